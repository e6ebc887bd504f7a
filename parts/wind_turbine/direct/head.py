"""All that turns on top of the tower: its parts' masses, and what the yaw pipe sees of it."""

from ....core.items import Item, total_mass
from ...components.yaw.dimensions import Carried
from ...tower import embedded as tower
from ...tower.furling_head import furling_head
from ...tower.head import Head
from ..inputs import Inputs
from .dimensions import DirectTurbine, Frame
from .loads import front_area


def head_items(turbine: DirectTurbine) -> dict[str, Item]:
    yaw = turbine.yaw
    return {
        **turbine.drive.items,
        **turbine.frame.items(yaw.pipe.outside),
        **yaw.items(tower.top_thickness(turbine.tower)),
    }


def carried_by(frame: Frame, given: Inputs, tower_radius: float, wall: float) -> Carried:
    drive, rotor, generator, arm = frame.drive, frame.drive.rotor, frame.drive.generator, frame.arm
    rest = total_mass(drive.items) - rotor.mass - generator.mass
    along_axis = (
        (rotor.mass, 0.0),
        (generator.mass, rotor.disc_back + generator.start + generator.length / 2),
        (rest, drive.hub_end),
        (total_mass(frame.items(arm.outside)), frame.back),
    )
    return Carried(
        rotor,
        given.furling,
        (-frame.overhang, frame.offset, 0.0),
        tuple((mass, (z - frame.overhang, frame.offset, 0.0)) for mass, z in along_axis),
        front_area(drive),
        generator.diameter * frame.back + 4 * arm.outside * frame.arm_length,
        arm.outside + 2 * frame.weld,
        tower_radius,
        least_pipe=1.1 * arm.outside,
        vane=0.0,
        least_wall=wall,
    )


def head_of(turbine: DirectTurbine) -> Head:
    duty = turbine.rotor.duty
    working = (duty.speed(duty.curve.cut_in), duty.speed(duty.peak_wind))
    return furling_head(turbine.yaw, working, working)
