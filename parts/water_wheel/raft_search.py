"""The lightest pontoons that carry the frame and pass."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from ...core.choosing import first_passing
from ...core.elements import floating
from ...core.elements.series import next_size, round_up
from ...core.elements.tubes import Tube
from ...core.errors import InputError
from .balance import Placed, together
from .check_raft import check_raft
from .drive import Drive
from .frame import CLEARANCE, Frame
from .raft import LEAST_POST, Pontoon, Raft, hull_pressure

_SHEETS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12)
_WIDTHS = (*range(300, 800, 50), *range(800, 1601, 100))
_LEAST_GAP = 1200.0  # between the pontoons, so that a small raft bears a person
_END = 150.0  # the least of a pontoon beyond a post


def size_raft(drive: Drive, tube: Tube, load: Placed) -> Raft:
    fitting = (raft for raft in _rafts(drive, tube, load) if raft.carries_frame)
    if (first := next(fitting, None)) is not None:
        return first_passing(chain([first], fitting), check_raft)
    raft = next(_rafts(drive, tube, load))
    if (needed := 2 * raft.reach) > raft.pontoon.length:
        raise InputError(
            f"it does not reach under the posts; write at least {round_up(needed, 100):g} mm",
            "pontoon.length",
        )
    raise InputError(
        f"the deck would stand above the frame, with the shaft only {-raft.water:.0f} mm over the "
        "water; write a lower pontoon, a larger wheel.diameter or a smaller paddle.immersion",
        "pontoon.height",
    )


def _rafts(drive: Drive, tube: Tube, load: Placed) -> Iterator[Raft]:
    """From the lightest. `load` is all that the frame carries."""
    given, steel = drive.duty.given.pontoon, drive.duty.given.frame.material
    bare = Frame(drive, tube, (drive.rails[0], drive.rails[2]), 0.0)
    middle = (load.centre[0], sum(bare.ends) / 2)  # the centre of mass lies between these
    least = 2 * (max(abs(x - at) for x in bare.ends for at in middle) + _END)
    choices = set()
    sections = [(size, size) for size in _WIDTHS]
    # Under a low shaft there is no room for a deep hull, so a raft must be wide and shallow.
    room = drive.duty.radius - drive.duty.immersion
    sections += [(size, max(round_up(room, 50), 200)) for size in _WIDTHS if size > room + 50]
    for wide, deep in sections:
        width, height = given.width or wide, given.height or deep
        unit = floating.plating_stress(hull_pressure(drive, height), max(width, height), 1.0)
        thickness = given.thickness or next_size(math.sqrt(unit / steel.allowable), _SHEETS)
        for longer in (1, 1.2, 1.5, 2, 3):
            length = given.length or round_up(longer * least, 100)
            choices.add(Pontoon(length, width, height, thickness, steel.density))
    for pontoon in sorted(choices, key=lambda p: (p.mass, p.length, p.width)):
        raft = _floated(bare, pontoon, load)
        yield (
            raft
            if raft.frame.post >= LEAST_POST
            else _floated(replace(bare, hangs=True), pontoon, load)
        )


def _floated(frame: Frame, pontoon: Pontoon, load: Placed) -> Raft:
    """The posts and cross beams weigh little, so a few rounds settle their lengths."""
    drive, duty = frame.drive, frame.drive.duty
    # A deck that rises above the shafts must clear the generator too.
    far = drive.generator.face + drive.generator.length if frame.hangs else drive.generator.face
    near = drive.rails[0] - (CLEARANCE if frame.hangs else 0)
    far = max(far, drive.shafts[0].end)
    raft = None
    for _ in range(4):
        above = together([load, frame.item])
        x, _, z = above.centre
        half = round_up(max(far - z, z - near, _LEAST_GAP / 2) + pontoon.width / 2 + 10, 10)
        total = above.mass + 2 * pontoon.mass
        draught = floating.draught(total, duty.given.water.density, pontoon.length, pontoon.width)
        deck = duty.immersion - duty.radius - draught + pontoon.height
        frame = replace(frame, supports=(z - half, z + half), floor=deck)
        hulls = Placed(pontoon.mass, 2, (x, deck - pontoon.height / 2, z))
        raft = Raft(frame, pontoon, total, together([load, frame.item, hulls]).centre, draught)
    assert raft is not None
    return raft
