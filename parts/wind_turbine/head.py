"""All that turns on top of the tower: its parts' masses, and what the tower sees of it."""

import math

from ...core.items import Item, total_mass
from ...core.machine_elements import rounds
from ...core.units import Vector
from ..components.gears import drive as gear_drive
from ..components.rotor.cases import blade_loads
from ..components.rotor.checks import bent, tip_room
from ..tower import embedded as tower
from ..tower.head import BLADE_GAP, Head, Sweep
from .dimensions import BOUGHT, GRADE, STEEL, Turbine


def head_items(turbine: Turbine) -> dict[str, Item]:
    """The parts that are drawn."""
    n = turbine.nacelle
    bolt, (front, back), (left, right) = n.housing.bolt, n.span, n.sides
    holes = 4 * rounds.area(bolt.diameter) + rounds.area(n.opening)
    return {
        **turbine.rotor.items,
        **gear_drive.items(turbine.drive),
        "bedplate": Item(STEEL.density * ((back - front) * (right - left) - holes) * n.thickness),
        "bearing_housing": Item(STEEL.density * n.housing.volume, 2),
        "housing_bolt": Item(GRADE.density * bolt.volume(n.bolt_length), 4),
        "yaw_bearing": Item(BOUGHT.density * rounds.ring(n.yaw_diameter, n.opening, n.yaw_height)),
        "tail": Item(n.tail.mass),
        **({"generator": Item(n.generator.mass)} if n.generator_drawn else {}),
    }


def head_of(turbine: Turbine) -> Head:
    rotor, duty, n = turbine.rotor, turbine.rotor.duty, turbine.nacelle
    mass, centre, inertia = tower.rigid_body(_lumps(turbine), rotor)
    front = (n.sides[1] - n.sides[0]) * (n.seat_drop + n.housing.width / 2)
    corner = math.hypot(duty.radius, 0.6 * rotor.blade.tip_chord)
    deflection = max(bent(rotor, load)[0] for load in blade_loads(rotor))
    working = (duty.speed(duty.curve.cut_in), duty.rated_speed)
    return Head(
        mass,
        tower.rotor_loads(rotor, (-n.yaw_axis, 0.0, n.seat_drop), front),
        centre,
        inertia,
        # Without its load it may stay at any speed.
        tower.shaking_rotor(rotor, (0.0, duty.max_speed), working),
        Sweep(corner, n.yaw_axis - rotor.depth, n.seat_drop, BLADE_GAP + tip_room(deflection)),
        n.yaw_diameter,
        n.opening,
    )


def _lumps(turbine: Turbine) -> list[tuple[float, Vector]]:
    n, shaft = turbine.nacelle, turbine.drive.shaft
    of = {name: item.mass for name, item in head_items(turbine).items()}
    tail, drop, housing = n.tail, n.housing.drop, of["bearing_housing"] + 2 * of["housing_bolt"]
    boom = tail.mass * tail.tube_volume / tail.volume
    on_shaft = total_mass(gear_drive.items(turbine.drive)) - shaft.mass
    found = [  # a mass, downwind of the hub, to the side, and below the shaft
        (turbine.rotor.mass, 0.0, 0.0, 0.0),
        (shaft.mass, (shaft.start + shaft.end) / 2, 0.0, 0.0),
        (on_shaft, sum(shaft.duty.bearings) / 2, 0.0, 0.0),
        *((housing, at, 0.0, drop / 2) for at in shaft.duty.bearings),
        (of["bedplate"], sum(n.span) / 2, sum(n.sides) / 2, drop + n.thickness / 2),
        (of["yaw_bearing"], n.yaw_axis, 0.0, n.seat_drop - n.yaw_height / 2),
        (boom, (tail.start + tail.fin[1]) / 2, 0.0, drop - tail.tube / 2),
        (tail.mass - boom, sum(tail.fin) / 2, 0.0, drop - tail.tube / 2),
        (n.generator.mass, sum(n.generator.span) / 2, n.generator.side, 0.0),
    ]
    return [(mass, (x - n.yaw_axis, y, n.seat_drop - z)) for mass, x, y, z in found]
