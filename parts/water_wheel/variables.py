"""From the vanes outwards: the wheel and its drive, the frame, and what that floats on."""

from dataclasses import replace
from functools import partial

from ...core.machine_elements.tubes import TUBES, Tube
from ...core.sizing.driver import Driver
from ...core.sizing.problem import Problem, Size
from .check_frame import check_frame, rail_loads
from .dimensions import Plant
from .drive_variables import size_drive
from .duty import Duty
from .frame import Frame, on_ground
from .raft import Raft
from .raft_variables import size_raft
from .wheel_variables import size_vanes, size_weld

_USUAL_RAIL = 80.0  # the width that the drive leaves for a rail, unless the tube is wider


def size_plant(duty: Duty, driver: Driver) -> Plant:
    vanes, given = size_vanes(duty, driver), duty.given.frame.profile
    profile = Size("frame.profile", TUBES, given, {"*": 1}, lambda tube: tube.modulus)

    def iteration(tube: Tube) -> tuple[tuple[Frame, Raft | None], Tube]:
        """A wider tube moves the bearings apart, and a heavier one may need larger pontoons."""
        rail = max(tube.side, _USUAL_RAIL)
        drive = driver.once((duty.type, "drive", rail), partial(size_drive, vanes, rail, driver))
        raft = size_raft(drive, tube, driver) if duty.type == "undershot" else None
        frame = raft.frame if raft else on_ground(drive, tube)
        check = partial(check_frame, cases=rail_loads(drive))
        needed = driver.lightest(
            Problem([profile], lambda v: replace(frame, tube=v[profile.key]), [check])
        )
        return (frame, raft), max(tube, needed.tube, key=profile.measure)

    frame, raft = driver.converge(iteration, given or TUBES[0], "give frame.profile")
    return Plant(frame.drive, size_weld(frame.drive.wheel, driver), frame, raft)
