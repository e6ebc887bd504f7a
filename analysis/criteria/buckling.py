"""The lowest buckling factor against its limit, with an allowance for imperfections."""

import math

import numpy as np

from ...core.checks import Check
from ...core.materials import Material
from ...core.messages import msg
from ..model.study import Study
from ..solution import shells
from ..solution.buckling import SEARCHED
from .criterion import Assessment, Case
from .modal_accuracy import accuracy_of

_CROOKEDNESS = 0.49  # α of curve c in EN 1993-1-1, which covers solid, welded and formed sections
_STOCKY = 0.2  # the slenderness under which that curve takes no strength away
_CLEAR = 2.0  # times what is needed; so high a factor passes without its exact figure
_CLEAR_ERRORS = 3  # times its error, by which it must still be so high
_CLEAR_MOST_ERROR = 0.5  # a larger estimate says only that the mesh cannot show the shape
_ROUGH = 0.05  # a reported factor with a larger error gets a warning


def assess(case: Case) -> Assessment:
    if (found := case.solved.buckling) is None:
        return Assessment()
    study, modes, regions = case.study, found.modes, case.discretisation.regions
    struts = zip(regions, found.compressions, strict=False)
    limit = max([study.buckling_limit, *(strut_limit(study, r.material, c) for r, c in struts)])
    needed, lowest = found.shells.perfect_factor(limit), modes.values.min(initial=np.inf)
    possible = modes.lowest_possible.min(initial=np.inf)
    highest = modes.highest_possible.min(initial=np.inf)
    close = bool(possible < needed <= highest)
    clear = modes.converged and modes.error < _CLEAR_MOST_ERROR
    clear = clear and bool(lowest / (1 + _CLEAR_ERRORS * modes.error) > _CLEAR * needed)
    accuracy = accuracy_of(modes, case.quality, close, clear)

    perfect = float(lowest) if len(modes.values) else modes.ceiling
    factor, doubt = found.shells.real_factor(perfect), ""
    # Any shape gives an upper bound, so a factor under the limit fails unless sheets are too soft.
    if factor >= limit or close:
        doubt = modes.coarse_wall or ("" if clear else accuracy.doubt)
        if close and not doubt:
            doubt = msg(
                "the factor is nearer to its limit than its error of {error:.2%}", error=modes.error
            )
    check = buckling_check(study, case.name, perfect, factor, limit, len(modes.values) > 0, doubt)
    rough = msg("a buckling factor may be {error:.0%} too high on this mesh.", error=modes.error)
    return Assessment(
        checks=(check,) if study.buckling or len(modes.values) or not modes.converged else (),
        requests=accuracy.requests,
        shortfalls={"buckling": limit / found.shells.real_factor(possible)},
        warnings=(rough,) if modes.error > _ROUGH else (),
        final=() if accuracy.requests else (modes,),
        static=False,
    )


def buckling_check(
    study: Study, case: str, perfect: float, factor: float, limit: float, buckles: bool,
    doubt: str = "",
) -> Check:  # fmt: skip
    return Check(
        f"{study.part}.{case}.buckling",
        _title(study.part, case, buckles),
        factor,
        limit,
        "",
        _source(perfect, factor, stocky=limit > study.buckling_limit),
        msg("Thicken or brace what is slender and in compression."),
        at_least=True,
        doubt=doubt,
    )


def strut_limit(study: Study, material: Material, compression: float) -> float:
    """The study's limit; or more for a stocky strut, whose crookedness makes it yield first.

    By the column curve, such a strut keeps the margin against collapse that a stress keeps against
    yield. The limit stops at the highest factor that is searched for: a strut that passes the check
    of stress has then a margin of at least 1.12.
    """
    share = compression / max(material.allowable, study.limit(material))
    if not (material.yields and share > 0):
        return study.buckling_limit
    needed = SEARCHED * Study.buckling_limit
    if share < 1:
        # Perry's (1 - χ)(1 - χ λ²) = χ α (λ - 0.2), for the slenderness λ at which χ is this share.
        a, b = (1 - share) * share, share * _CROOKEDNESS
        slenderness = (math.sqrt(b**2 + 4 * a * (1 - share + b * _STOCKY)) - b) / (2 * a)
        needed = min(material.yield_strength / (slenderness**2 * compression), needed)
    # A user who lowers the limit lowers this margin with it.
    return max(study.buckling_limit, needed * min(study.buckling_limit / Study.buckling_limit, 1))


def _title(part: str, case: str, buckles: bool) -> str:
    if buckles:
        return msg("Multiple of the load at which {part} buckles, {case}", part=part, case=case)
    return msg(
        "Multiple of the load up to which {part} was searched and does not buckle, {case}",
        part=part,
        case=case,
    )


def _source(perfect: float, factor: float, stocky: bool) -> str:
    if factor < perfect:
        return msg(
            "A thin shell with dents reaches {share:.2g} of its perfect factor of {perfect:.3g}. "
            "{source}",
            share=factor / perfect,
            perfect=perfect,
            source=shells.SOURCE,
        )
    if stocky:
        return msg("Linear buckling; a stocky strut's limit is raised by curve c of EN 1993-1-1")
    return msg("Linear buckling of the perfect part; the limit allows for crookedness")
