"""What the buckling factor of the perfect part must reach, for the real part to be safe."""

import math
from dataclasses import dataclass

from ...core.materials import Material
from ..model.study import Study
from .shells import Shells

WATCHED = 2.5  # times the limit: a factor under this is reported even if none was asked for
_CROOKEDNESS, _STOCKY = (
    0.49,
    0.2,
)  # of EN 1993-1-1's curve c: α, and the slenderness where it begins


@dataclass(frozen=True)
class Imperfections:
    shells: Shells
    limit: float  # on the factor, once the shells' loss is taken off

    @property
    def needed(self) -> float:
        return self.shells.perfect_factor(self.limit)


def strut_limit(study: Study, material: Material, compression: float) -> float:
    """The study's limit; or more for a stocky strut, whose crookedness makes it yield first.

    By the column curve, such a strut keeps the margin against collapse that a stress keeps against
    yield. The limit stops at the highest factor that is watched for: a strut that passes the check
    of stress has then a margin of at least 1.12.
    """
    share, usual = (
        compression / max(material.allowable, study.limit(material)),
        Study.buckling_limit,
    )
    if not (material.yields and share > 0):
        return study.buckling_limit
    needed = WATCHED * usual
    if share < 1:
        # Perry's (1 - χ)(1 - χ λ²) = χ α (λ - 0.2), for the slenderness λ at which χ is this share.
        a, b = (1 - share) * share, share * _CROOKEDNESS
        slenderness = (math.sqrt(b**2 + 4 * a * (1 - share + b * _STOCKY)) - b) / (2 * a)
        needed = min(material.yield_strength / (slenderness**2 * compression), needed)
    # A user who lowers the limit lowers this margin with it.
    return max(study.buckling_limit, needed * min(study.buckling_limit / usual, 1))
