"""All that turns on top of the tower, as the tower sees it."""

from dataclasses import replace

from ...core.items import total_mass
from ...core.units import Vector
from ..components.rotor.cases import STORM
from ..components.shaft import sizing as shaft_sizing
from ..tower import embedded as tower
from ..tower.head import BLADE_GAP, Head, HeadLoad, Sweep
from .carriage_search import Carriage
from .head_frame import HeadFrame
from .poses import Poses

_HARMONICS = 2  # of the crank's speed, with which the pump shakes the tower


def head_of(carriage: Carriage, frame: HeadFrame) -> Head:
    rotor, links = carriage.rotor, carriage.links
    mass, centre, inertia = tower.rigid_body(_lumps(carriage, frame), rotor)
    front = 2 * (frame.seat.half + frame.cheek) * frame.height
    cases = {
        name: _with_rod(load, Poses({"": links.at_rest} if name == STORM else links.cases))
        for name, load in tower.rotor_loads(rotor, (-frame.axis, 0.0, frame.rise), front).items()
    }
    top, clearance = rotor.duty.max_speed, BLADE_GAP + links.duty.tip_room
    return Head(
        mass,
        cases,
        centre,
        inertia,
        tower.shaking_rotor(rotor, (0.0, _HARMONICS * top), None),
        Sweep(rotor.duty.radius, frame.axis - rotor.depth, frame.rise, clearance),
        frame.seat.diameter,
        frame.seat.opening,
    )


def _lumps(carriage: Carriage, frame: HeadFrame) -> list[tuple[float, Vector]]:
    shaft, tail = carriage.shaft, frame.tail
    found = [  # a mass, downwind of the hub, and above the shaft
        (carriage.rotor.mass, 0.0, 0.0),
        (total_mass(shaft_sizing.items(shaft)), (shaft.start + shaft.end) / 2, 0.0),
        (tail.mass, (tail.start + tail.fin[1]) / 2, frame.heights[1]),
        (carriage.links.crank.rigid_body[0], shaft.end, 0.0),
        *frame.lumps,
    ]
    return [(mass, (x - frame.axis, 0.0, z + frame.rise)) for mass, x, z in found]


def _with_rod(load: HeadLoad, poses: Poses) -> HeadLoad:
    """Its greatest pull acts on the yaw axis, and its side force tilts as the torque does."""
    pull = poses.most(lambda forces: forces.shaft.imag)
    side = poses.most(lambda forces: abs(forces.shaft.real))
    (x, _, z), (torque, tilt, _), hub = load.force, load.moment, load.at
    return replace(
        load,
        force=(x, side, z - pull),
        at=(0.0, 0.0, hub[2]),
        moment=(-torque, tilt - hub[0] * z, 0.0),
    )
