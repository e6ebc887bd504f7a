"""Frame theory's results on the sheet: frequencies, reactions and the forces in the legs."""

from itertools import pairwise

from ...core.machine_elements import beams
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.units import FORCE, FREQUENCY, GRAVITY, LENGTH, TORQUE
from .loading import Loaded

_MODES_SHOWN = 3


def state_response(sheet: Sheet, frame: Loaded) -> None:
    for mode, frequency in enumerate(frame.frequencies[:_MODES_SHOWN], 1):
        id = f"{frame.duty.prefix}frequency.mode_{mode}"
        title = msg("Natural frequency {mode} with the head, by frame theory", mode=mode)
        sheet.state(id, title, frequency, FREQUENCY, "computed")
    _state_decks(sheet, frame)
    _state_reactions(sheet, frame)
    _draw_legs(sheet, frame)


def _state_decks(sheet: Sheet, frame: Loaded) -> None:
    """For comparison with a calculation that takes each member alone. The checks use the frame."""
    duty, outline = frame.duty, frame.lattice.outline
    for level in outline.decks:
        shelf = duty.given.shelf if level < outline.bays else None
        name, weight = "shelf" if shelf else "top", GRAVITY * (shelf or duty.head).mass
        for member, axis in (("cross_member", 1), ("side", 0)):
            sheet.value(
                f"{duty.prefix}{name}.{member}_moment",
                msg("The {name}'s whole weight on its {member}, as a simple beam", name=msg(name),
                    member=msg(member.replace("_", "-"))),
                work(beams.midspan_moment, weight, outline.width(outline.levels[level], axis)),
            )  # fmt: skip


def _state_reactions(sheet: Sheet, frame: Loaded) -> None:
    feet, prefix = frame.ultimate.response.reactions, frame.duty.prefix
    for id, title, numbers, kind in (
        ("uplift", "Greatest uplift of one foot", -feet[..., 2], FORCE),
        ("thrust", "Greatest downward force of one foot", feet[..., 2], FORCE),
        ("shear", "Greatest level force of one foot", (feet[..., :2] ** 2).sum(2) ** 0.5, FORCE),
        ("moment", "Greatest moment of one foot", (feet[..., 3:5] ** 2).sum(2) ** 0.5, TORQUE),
    ):
        number = max(0.0, float(numbers.max()))
        sheet.state(
            f"{prefix}foot.{id}", msg("{title}, factored", title=msg(title)), number, kind,
            "computed",
        )  # fmt: skip


def _draw_legs(sheet: Sheet, frame: Loaded) -> None:
    bars, heights, pulls, pushes = frame.bars(legs=True), [], [], []
    tensions = frame.response.sections[..., 0][:, bars]
    spans = [[end[2] for end in frame.model.frame.bars[bar].ends] for bar in bars]
    levels = frame.lattice.outline.levels
    for low, high in pairwise(levels):
        within = tensions[:, [start < (low + high) / 2 <= end for start, end in spans]]
        heights += [low, high]
        pulls += [float(within.max())] * 2
        pushes += [float(-within.min())] * 2
    sheet.diagram(
        f"{frame.duty.prefix}leg.force", "Greatest factored force in a leg, in any wind",
        (msg("Height"), LENGTH), (msg("Force"), FORCE), heights,
        {"compression": pushes, "tension": pulls},
    )  # fmt: skip
