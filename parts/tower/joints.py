"""How a lattice is held on its footing."""

from ...core.joints import GROUND, Joint
from ...core.messages import msg


def footed(part: str, *checks: str) -> Joint:
    by = msg("Four anchor bolts to each foot, cast into the footing")
    ids = (*checks, "foot.bending", "anchor.*", "footing.*")
    return Joint(part, GROUND, by, ids, through=("anchor_bolt",))
