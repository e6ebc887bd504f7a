"""One pontoon as a beam on the water. x runs downstream from its middle, and forces are upwards."""

from dataclasses import dataclass

from ...core.machine_elements import floating
from ...core.machine_elements.beams import PointLoad
from ...core.units import GRAVITY
from .raft import Raft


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
    half, person = raft.pontoon.length / 2, raft.frame.drive.duty.given.pontoon.payload * GRAVITY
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
    p, frame, duty = raft.pontoon, raft.frame, raft.frame.drive.duty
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
