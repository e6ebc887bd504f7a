"""The lightest pontoons that carry the frame and pass."""

import heapq
from collections.abc import Iterator
from dataclasses import replace

from ...core.choosing import first_passing, usage
from ...core.errors import InputError
from ...core.machine_elements import floating
from ...core.machine_elements.series import round_up
from ...core.machine_elements.tubes import Tube
from ...core.sheet import Sheet
from .check_hull import check_hull, check_plating
from .check_raft import LEAST_RESERVE, check_raft
from .drive import Drive
from .frame import CLEARANCE, Frame
from .masses import Placed, together
from .raft import LEAST_POST, Pontoon, Raft

_SHEETS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12)
_WIDTHS = (*range(300, 800, 50), *range(800, 1601, 100))
_LENGTHS = (1, 1.2, 1.4, 1.7, 2, 2.5, 3, 4)  # over the least that reaches under the posts
_SLENDER = 14.0  # length over height. Waves bend a longer hull, so it is a last resort.
_LEAST_GAP = 1200.0  # between the pontoons, so that a small raft bears a person
_END = 150.0  # the least of a pontoon beyond a post


def size_raft(drive: Drive, tube: Tube, load: Placed) -> Raft:
    """`load` is all that the frame carries."""
    bare = Frame(drive, tube, (drive.rails[0], drive.rails[2]), 0.0)
    queue = sorted(map(_ranked, set(_pontoons(bare, load))))
    given, tried = drive.duty.given, []
    while queue:
        tried.append(p := heapq.heappop(queue)[-1])
        # Most sit too deep even without the frame, which is quicker to find than their places.
        draught = floating.draught(load.mass + 2 * p.mass, given.water.density, p.length, p.width)
        if floating.reserve_buoyancy(p.height, draught) < LEAST_RESERVE:
            continue
        if (raft := _placed(bare, p, load)).carries_frame and usage(check_raft, raft) <= 1:
            if usage(check_hull, raft) <= 1:
                return raft
            # Only one that floats well is worth a thicker sheet.
            thicker = [sheet for sheet in _SHEETS if sheet > p.thickness]
            if thicker and not given.pontoon.thickness:
                heapq.heappush(queue, _ranked(replace(p, thickness=thicker[0])))
    # Of those that miss alike, as when each dips its bow, the largest comes nearest.
    rafts = [_placed(bare, p, load) for p in sorted(tried, key=lambda p: -p.mass)]
    if fitting := [raft for raft in rafts if raft.carries_frame]:
        return first_passing(fitting, _check)
    raise _refusal(rafts[-1])


def _check(sheet: Sheet, raft: Raft) -> None:
    check_raft(sheet, raft)
    check_hull(sheet, raft)


def _ranked(p: Pontoon) -> tuple[bool, float, float, float, float, Pontoon]:
    return p.length > _SLENDER * p.height, p.mass, p.length, p.width, p.height, p


def _refusal(raft: Raft) -> InputError:
    if (needed := 2 * raft.reach) > raft.pontoon.length:
        return InputError(
            f"it does not reach under the posts; write at least {round_up(needed, 100):g} mm",
            "pontoon.length",
        )
    return InputError(
        f"the deck would stand above the frame, with the shaft only {-raft.water:.0f} mm over the "
        "water; write a lower pontoon, a larger wheel.diameter or a smaller paddle.immersion",
        "pontoon.height",
    )


def _pontoons(bare: Frame, load: Placed) -> Iterator[Pontoon]:
    """Each of the thinnest sheet that bears the water's pressure."""
    duty = bare.drive.duty
    given, density = duty.given.pontoon, duty.given.frame.material.density
    middle = (load.centre[0], sum(bare.ends) / 2)  # the centre of mass lies between these
    least = 2 * (max(abs(x - at) for x in bare.ends for at in middle) + _END)
    sections = [(size, size) for size in _WIDTHS]
    # Under a low shaft there is no room for a deep hull, so a raft must be wide and shallow.
    room = duty.radius - duty.immersion
    sections += [(size, max(round_up(room, 50), 200)) for size in _WIDTHS if size > room + 50]
    sheets = [given.thickness] if given.thickness else _SHEETS
    for wide, deep in sections:
        boxes = (
            Pontoon(least, given.width or wide, given.height or deep, sheet, density)
            for sheet in sheets
        )
        box = first_passing(boxes, lambda sheet, p: check_plating(sheet, duty, p))
        for longer in _LENGTHS:
            yield replace(box, length=given.length or round_up(longer * least, 100))


def _placed(bare: Frame, pontoon: Pontoon, load: Placed) -> Raft:
    raft = _floated(bare, pontoon, load)
    if raft.frame.post >= LEAST_POST:
        return raft
    return _floated(replace(bare, hangs=True), pontoon, load)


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
