"""Natural frequencies against their bands, and buckling factors against their limit."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...core.arrays import Flags
from ...core.checks import Check, governing
from ...core.formulas import figure
from ..model.study import Band, Study
from . import shells
from .imperfections import Imperfections
from .spectrum import Spectrum


def may_lie_in(band: Band, modes: Spectrum) -> Flags:
    return (modes.values > band.low) & (modes.lowest_possible < band.high)


def surely_in(band: Band, modes: Spectrum) -> bool:
    return bool(((modes.lowest_possible > band.low) & (modes.values < band.high)).any())


def band_is_close(band: Band, modes: Spectrum) -> bool:
    return bool(may_lie_in(band, modes).any()) and not surely_in(band, modes)


def buckling_is_close(needed: float, buckling: Spectrum) -> bool:
    if not len(buckling.values):
        return False
    return bool(buckling.lowest_possible.min() < needed <= buckling.values[0])


def buckling_is_clear(needed: float, buckling: Spectrum) -> bool:
    """Twice what is needed even at three times its error, so the exact factor cannot matter."""
    least = buckling.values.min(initial=np.inf) / (1 + 3 * buckling.error)
    return buckling.converged and buckling.error < 0.5 and least > 2 * needed


def worst_band_check(
    study: Study, band: Band, modes: Spectrum | None, loaded: Mapping[str, Spectrum]
) -> Check:
    """With no load, which may always happen, and under each case's."""
    checks = [band_check(study, band, modes)]
    for case, own in loaded.items():
        check = band_check(study, band, own)
        checks.append(replace(check, title=f"{check.title}, under the load {case}"))
    return governing(checks) or checks[0]


def band_check(study: Study, band: Band, modes: Spectrum | None, doubt: str = "") -> Check:
    """The mode that is deepest in the band, or else nearest to it, against the nearer end."""
    hertz, above, which = math.nan, True, "Natural frequencies"
    if modes:
        from_below = modes.values / band.low if band.low else np.full(len(modes.values), np.inf)
        from_above = band.high / modes.values
        worst = int(np.minimum(from_below, from_above).argmax())
        hertz, above = float(modes.values[worst]), bool(from_above[worst] <= from_below[worst])
        doubt, which = _band_doubt(band, modes), f"Natural frequency {worst + 1}"
    span = f"from {figure(band.low)} to" if band.low else "under"
    return Check(
        f"{study.part}.frequency.{band.name}",
        f"{which} of {study.part}, against {band.title}",
        hertz,
        band.high if above else band.low,
        "Hz",
        f"No mode {span} {figure(band.high)} Hz. {band.source}",
        "Stiffen the part or lighten what it carries, or change the speed that excites it.",
        at_least=above,
        doubt=doubt,
    )


def _band_doubt(band: Band, modes: Spectrum) -> str:
    # Any shape gives an upper bound, so a frequency under a minimum fails on any mesh.
    if surely_in(band, modes) and (modes.converged or not band.low):
        return ""
    if modes.doubt:
        return modes.doubt
    if band_is_close(band, modes):
        error = modes.errors[may_lie_in(band, modes)].max()
        return f"a frequency is nearer to the band's end than its error of {error:.2%}"
    if modes.ceiling < band.high:
        return f"the lowest {len(modes.values)} modes reach only {figure(modes.ceiling)} Hz"
    return ""


def accuracy_check(study: Study, modes: Spectrum | None, doubt: str = "") -> Check:
    """All that can be judged of a study that has neither a load nor a band."""
    return Check(
        f"{study.part}.modes",
        f"Estimated error of the natural frequencies of {study.part}",
        modes.error if modes else math.nan,
        modes.allowed if modes else math.nan,
        "",
        "The quality of the run. No frequency is judged, since no limit was given",
        "Ask for fewer modes, or let the mesh be finer.",
        doubt=modes.doubt if modes else doubt,
    )


def buckling_check(
    study: Study, case: str, buckling: Spectrum, flaws: Imperfections, doubt: str
) -> Check:
    found = len(buckling.values) > 0
    perfect = float(buckling.values[0]) if found else buckling.ceiling
    factor, needed = flaws.shells.real_factor(perfect), flaws.needed
    # Any shape gives an upper bound, so a factor under the limit fails on any mesh.
    if factor >= flaws.limit:
        doubt = doubt or buckling.coarse_wall
        doubt = doubt or ("" if buckling_is_clear(needed, buckling) else buckling.doubt)
        if not doubt and buckling_is_close(needed, buckling):
            doubt = f"the factor is nearer to its limit than its error of {buckling.error:.2%}"
    what = "at which {} buckles" if found else "up to which {} was searched and does not buckle"
    source = "Linear buckling of the perfect part; the limit allows for crookedness"
    if flaws.limit > study.buckling_limit:
        source = "Linear buckling; a stocky strut's limit is raised by curve c of EN 1993-1-1"
    if factor < perfect:
        source = (
            f"A thin shell with dents reaches {factor / perfect:.2g} of its perfect factor of "
            f"{perfect:.3g}. {shells.SOURCE}"
        )
    return Check(
        f"{study.part}.{case}.buckling",
        f"Multiple of the load {what.format(study.part)}, {case}",
        factor,
        flaws.limit,
        "",
        source,
        "Thicken or brace what is slender and in compression.",
        at_least=True,
        doubt=doubt,
    )
