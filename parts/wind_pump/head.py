"""All that turns on top of the tower: the sizing of its frame, and the loads on the tower."""

import math
from dataclasses import replace

from ...core.items import total_mass
from ...core.machine_elements.series import round_up
from ...core.sizing.driver import Driver
from ...core.sizing.problem import Choice, Problem, Size, Values
from ...core.units import Vector
from ..components.rotor.cases import STORM
from ..components.rotor.tail import size_tail
from ..components.shaft import sizing as shaft_sizing
from ..tower import embedded as tower
from ..tower.head import BLADE_GAP, Head, HeadLoad, Sweep
from .check_head import check_cheeks, wall_stress
from .dimensions import Drive
from .head_frame import STEEL, HeadFrame, seating
from .poses import Poses

HARMONICS = 2  # of the crank's speed, with which the pump shakes the tower


def size_frame(drive: Drive, driver: Driver) -> HeadFrame:
    rotor, shaft, links = drive.rotor, drive.shaft, drive.links
    crank, width, axis, seat = links.crank, shaft.bearing.width, drive.overhang, seating(links)
    behind = axis + max(crank.pin_length - crank.lever, links.rod.widest / 2) + 30
    first, second = ((at - width / 2, at + width / 2) for at in shaft.duty.bearings)
    tail = size_tail(rotor, behind, shaft.end, driver)
    frame = HeadFrame(seat, axis, links.rise, shaft.bearing.outside, (first, second), 0.0, tail)
    # The second wall grows away from the crank, and no further than the middle of the span.
    needed = round_up(width * math.sqrt(wall_stress(rotor, frame).result / STEEL.allowable), 1)
    walls = (first, (second[1] - min(max(needed, width), (second[1] - first[1]) / 2), second[1]))
    # A thicker cheek stands on less of the base ring, so at last the ring must grow.
    rings = [seat.diameter + more for more in range(0, 81, 20)]
    cheeks = range(min(max(5, math.ceil(frame.height / 40)), 40), 41)
    variables = (
        Choice("head.seat_diameter", rings, None),
        Size("head.cheek_thickness", cheeks, None, {"head.cheeks": 1}),
    )

    def design(v: Values) -> HeadFrame:
        ring = replace(seat, diameter=v["head.seat_diameter"])
        return replace(frame, seat=ring, walls=walls, cheek=v["head.cheek_thickness"])

    checks = [lambda sheet, tried: check_cheeks(sheet, rotor, shaft, tried)]
    return driver.lightest(Problem(variables, design, checks))


def head_of(drive: Drive, frame: HeadFrame) -> Head:
    rotor, links = drive.rotor, drive.links
    mass, centre, inertia = tower.rigid_body(_lumps(drive, frame), rotor)
    front = 2 * (frame.seat.half + frame.cheek) * frame.height
    cases = {
        name: _with_rod(load, Poses({"": links.at_rest} if name == STORM else links.cases))
        for name, load in tower.rotor_loads(rotor, (-frame.axis, 0.0, frame.rise), front).items()
    }
    top, clearance = rotor.duty.max_speed, BLADE_GAP + links.duty.tip_room
    shaking = tower.shaking_rotor(rotor, (0.0, HARMONICS * top), None)
    sweep = Sweep(rotor.duty.radius, frame.axis - rotor.depth, frame.rise, clearance)
    return Head(
        mass, cases, centre, inertia, shaking, sweep, frame.seat.diameter, frame.seat.opening
    )


def _lumps(drive: Drive, frame: HeadFrame) -> list[tuple[float, Vector]]:
    shaft, tail = drive.shaft, frame.tail
    found = [  # a mass, downwind of the hub, and above the shaft
        (drive.rotor.mass, 0.0, 0.0),
        (total_mass(shaft_sizing.items(shaft)), (shaft.start + shaft.end) / 2, 0.0),
        (tail.mass, (tail.start + tail.fin[1]) / 2, frame.heights[1]),
        (drive.links.crank.rigid_body[0], shaft.end, 0.0),
        *frame.lumps,
    ]
    return [(mass, (x - frame.axis, 0.0, z + frame.rise)) for mass, x, z in found]


def _with_rod(load: HeadLoad, poses: Poses) -> HeadLoad:
    """Its greatest pull acts on the yaw axis, and its side force tilts as the torque does."""
    pull = poses.most(lambda forces: forces.shaft.imag)
    side = poses.most(lambda forces: abs(forces.shaft.real))
    (x, _, z), (torque, tilt, _), hub = load.force, load.moment, load.at
    moment = (-torque, tilt - hub[0] * z, 0.0)
    return replace(load, force=(x, side, z - pull), at=(0.0, 0.0, hub[2]), moment=moment)
