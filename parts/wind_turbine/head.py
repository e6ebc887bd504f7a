"""What the tower sees of all that turns on top of it."""

import math

from ...core.items import total_mass
from ...core.units import Vector
from ..components.gears import drive as gear_drive
from ..components.rotor.checks import tip_deflection, tip_room
from ..tower import embedded as tower
from ..tower.head import BLADE_GAP, Head, Sweep
from .dimensions import Nacelle


def head_of(n: Nacelle) -> Head:
    rotor, duty = n.on.rotor, n.on.rotor.duty
    mass, centre, inertia = tower.rigid_body(_lumps(n), rotor)
    front = (n.sides[1] - n.sides[0]) * (n.seat_drop + n.housing.width / 2)
    corner = math.hypot(duty.radius, 0.6 * rotor.blade.tip_chord)
    clearance = BLADE_GAP + tip_room(tip_deflection(rotor))
    working = (duty.speed(duty.curve.cut_in), duty.rated_speed)
    return Head(
        mass,
        tower.rotor_loads(rotor, (-n.yaw_axis, 0.0, n.seat_drop), front),
        centre,
        inertia,
        # Without its load it may stay at any speed, and no tower stands its unbalance in resonance.
        tower.shaking_rotor(rotor, (0.0, duty.max_speed), working),
        Sweep(corner, n.yaw_axis - rotor.depth, n.seat_drop, clearance),
        n.ring.diameter,
        n.opening,
        fixing=n.ring.fixing,
    )


def _lumps(n: Nacelle) -> list[tuple[float, Vector]]:
    on, shaft, tail, drop = n.on, n.on.drive.shaft, n.tail, n.housing.drop
    boom = tail.mass * tail.tube_volume / tail.volume
    on_shaft = total_mass(gear_drive.items(on.drive)) - shaft.mass
    found = [  # a mass, downwind of the hub, to the side, and below the shaft
        (on.rotor.mass, 0.0, 0.0, 0.0),
        *([(on.brake.mass, on.brake.at, 0.0, 0.0)] if on.brake else []),
        (shaft.mass, (shaft.start + shaft.end) / 2, 0.0, 0.0),
        (on_shaft, sum(shaft.duty.bearings) / 2, 0.0, 0.0),
        *(
            (total_mass(housing.items) / 2, at, housing.borne.side, drop / 2)
            for housing in on.housings
            for at in housing.borne.places
        ),
        (n.mass, sum(n.span) / 2, sum(n.sides) / 2, drop + n.thickness / 2),
        (total_mass(n.ring.items), n.yaw_axis, 0.0, n.seat_drop - n.ring.height / 2),
        (boom, (tail.start + tail.fin[1]) / 2, 0.0, drop - tail.tube / 2),
        (tail.mass - boom, sum(tail.fin) / 2, 0.0, drop - tail.tube / 2),
        (total_mass(on.generator.items), sum(on.generator.span) / 2, on.generator.side, 0.0),
    ]
    return [(mass, (x - n.yaw_axis, y, n.seat_drop - z)) for mass, x, y, z in found]
