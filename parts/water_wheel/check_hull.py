"""The strength of a pontoon: its plating under the water's pressure, and the whole as a beam.

Along the beam, x runs downstream from its middle, and forces are upwards.
"""

from dataclasses import dataclass

from ...core.formulas import Working, highest
from ...core.machine_elements import floating, fluids
from ...core.machine_elements.beams import PointLoad
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import GRAVITY, TORQUE
from .duty import Duty
from .raft import Pontoon, Raft

_LEAST_BUCKLING = 2.0
_BUCKLING = msg("kincir's own least factor, for welded sheet that is not flat")
_THICKER = msg("Use a larger pontoon.thickness.")


@dataclass(frozen=True)
class HullLoads:
    """The greatest of each along the hull. They are taken to act at one section."""

    moment: float
    shear: float
    post: float  # that the harder pressed post puts on its bulkhead
    side_moment: float = 0.0
    side_shear: float = 0.0
    tension: float = 0.0


def hull_loads(raft: Raft) -> list[HullLoads]:
    """With the payload at the bow, amidships and at the stern; and in a flood."""
    half, person = raft.pontoon.length / 2, raft.duty.given.pontoon.payload * GRAVITY
    posts = _posts(raft, 0.0, 0.0)
    heaviest = person - min(post.force for post in posts)
    return [
        *(
            HullLoads(*floating.girder_actions(2 * half, [*posts, PointLoad(x, -person)]), heaviest)
            for x in (-half, 0.0, half)
        ),
        _in_flood(raft),
    ]


def _posts(raft: Raft, more: float, couple: float) -> list[PointLoad]:
    """Under half of what the raft carries and `more`, and a couple that presses the fore post."""
    fore, aft = raft.bulkheads
    down = (raft.mass / 2 - raft.pontoon.mass) * GRAVITY + more
    on_fore = (down * aft + couple) / (aft - fore)
    return [PointLoad(fore, -on_fore), PointLoad(aft, on_fore - down)]


def _in_flood(raft: Raft) -> HullLoads:
    """Factored, on the hull that is nearer the wheel and so takes more than half."""
    p, frame, duty = raft.pontoon, raft.frame, raft.duty
    factor, bow, deck = duty.given.flood.load_factor, -p.length / 2, p.height / 2
    share = factor * max(0.5, *(abs(z) / raft.spacing for z in frame.supports))
    wheel, hull = share * duty.flood.force[0], factor * raft.drag.result / 2
    fore, aft = _posts(raft, factor * raft.heeling / raft.spacing, share * raft.wheel_moment)
    down = share * raft.pull_down.result + factor * raft.wash.result / 2
    # A level force that acts off the hull's axis brings a couple with it.
    couple = (wheel + hull) * deck + hull * (p.height - min(raft.draught, p.height)) / 2
    loads = [
        PointLoad(bow, -down, couple),
        *(PointLoad(post.at, post.force, -wheel / 2 * deck) for post in (fore, aft)),
    ]
    sideways = share * raft.pull_aside
    return HullLoads(
        *floating.girder_actions(p.length, loads),
        post=-min(fore.force, aft.force),
        side_moment=sideways * (fore.at - bow),
        side_shear=sideways,
        tension=wheel,
    )


def check_plating(sheet: Sheet, raft: Raft) -> None:
    duty, p = raft.duty, raft.pontoon
    given, spans = duty.given, (min(p.width, p.height), max(p.width, p.height))
    hold(
        sheet, "pontoon.plating", "Plating of a pontoon, with its deck awash", _plating(duty, p),
        given.frame.material, _THICKER,
    )  # fmt: skip
    stream = fluids.dynamic_pressure(given.water.density, duty.sized["flood.speed"])
    pressure = _awash(duty, p) + given.flood.load_factor * stream
    hold(
        sheet, "pontoon.bow", "Bow of a pontoon, against the flood",
        work(floating.panel_stress, pressure, *spans, p.thickness), given.frame.material, _THICKER,
    )  # fmt: skip


def check_hull(sheet: Sheet, raft: Raft) -> None:
    duty, p, cases = raft.duty, raft.pontoon, hull_loads(raft)
    steel = duty.given.frame.material
    plate = steel.youngs_modulus, steel.poisson_ratio, p.thickness
    moment = max(loads.moment for loads in cases)
    sheet.state("pontoon.moment", "Greatest moment in a pontoon afloat", moment, TORQUE, "computed")
    area, across = p.area, _plating(duty, p).result
    stresses, factors = [], []
    for loads in cases:
        upright, level, in_side, in_deck = _stresses(p, loads)
        along = upright + level + loads.tension / area
        stresses.append(work(floating.hull_stress, along, across, max(in_side, in_deck)))
        factors += [
            work(floating.wall_buckling, upright, level, in_deck, *plate, p.width),
            work(floating.wall_buckling, level, upright, in_side, *plate, p.height),
        ]
    hold(
        sheet, "pontoon.bending", "Pontoon as a beam, with the pressure on its plating",
        highest(stresses), steel, _THICKER,
    )  # fmt: skip
    sheet.check(
        "pontoon.buckling", "Buckling factor of the plating, in bending afloat",
        min(factors, key=lambda factor: factor.result), _LEAST_BUCKLING, at_least=True,
        source=_BUCKLING, advice="Use a larger pontoon.thickness, or shorter pontoons.",
    )  # fmt: skip
    post = max(loads.post for loads in cases)
    sheet.check(
        "pontoon.bulkhead", "Buckling factor of a bulkhead under its post",
        work(floating.bulkhead_buckling, post, *plate, max(p.width, p.height)), _LEAST_BUCKLING,
        at_least=True, source=_BUCKLING, advice=_THICKER,
    )  # fmt: skip


def _awash(duty: Duty, p: Pontoon) -> float:
    """The pressure on the bottom."""
    return fluids.water_pressure(duty.given.water.density, p.height)


def _plating(duty: Duty, p: Pontoon) -> Working:
    return work(floating.plating_stress, _awash(duty, p), max(p.width, p.height), p.thickness)


def _stresses(p: Pontoon, loads: HullLoads) -> tuple[float, float, float, float]:
    """From bending upright and level; and the shear in the sides and in the deck."""
    return (
        loads.moment / floating.box_modulus(p.width, p.height, p.thickness),
        loads.side_moment / floating.box_modulus(p.height, p.width, p.thickness),
        # At most 1.5 times its mean in the two walls.
        0.75 * loads.shear / (p.height * p.thickness),
        0.75 * loads.side_shear / (p.width * p.thickness),
    )
