"""Natural frequencies against their bands: with no load, which may always happen, and with each."""

import math
from dataclasses import replace

import numpy as np

from ...core.arrays import Flags
from ...core.checks import Check, governing
from ...core.formulas import figure
from ...core.messages import msg
from ..model.study import Band, Study
from ..solution.modes import Modes
from .criterion import Assessment, Case
from .modal_accuracy import Accuracy, accuracy_of


def assess(case: Case) -> Assessment:
    """The study's first case carries the checks for all of them."""
    study, unloaded = case.study, case.solution.modes
    if unloaded is None:
        return Assessment()
    loaded = {own.modes: name for name, own in case.solution.cases.items() if own.modes}
    accuracies = {
        modes: accuracy_of(modes, case.quality, any(_is_close(b, modes) for b in study.bands))
        for modes in (unloaded, *loaded)
    }

    def worst(band: Band) -> Check:
        checks = []
        for modes, accuracy in accuracies.items():
            check = band_check(study, band, modes, _doubt(band, modes, accuracy))
            under = msg(", under the load {case}", case=loaded[modes]) if modes in loaded else ""
            checks.append(replace(check, title=check.title + under))
        return governing(checks) or checks[0]

    own, first = case.solved.modes or unloaded, case.name == next(iter(study.cases))
    checks, doubt = tuple(map(worst, study.bands if first else ())), accuracies[own].doubt
    if not (checks or study.loaded):
        checks = (accuracy_check(study, own.error, accuracies[own].allowed, doubt),)
    shortfalls = [
        band.high / hertz
        for modes in (unloaded, own)
        for band in study.bands
        for hertz in modes.lowest_possible[_may_lie_in(band, modes)]
    ]
    return Assessment(
        checks=checks,
        requests=(*accuracies[unloaded].requests, *accuracies[own].requests),
        shortfalls={"frequency": float(max(shortfalls, default=0))},
        warnings=(doubt + ".",) if first and doubt else (),
        final=tuple(modes for modes in (unloaded, own) if not accuracies[modes].requests),
        static=False,
    )


def _may_lie_in(band: Band, modes: Modes) -> Flags:
    return (modes.values > band.low) & (modes.lowest_possible < band.high)


def _surely_in(band: Band, modes: Modes) -> bool:
    return bool(((modes.lowest_possible > band.low) & (modes.values < band.high)).any())


def _is_close(band: Band, modes: Modes) -> bool:
    return bool(_may_lie_in(band, modes).any()) and not _surely_in(band, modes)


def _doubt(band: Band, modes: Modes, accuracy: Accuracy) -> str:
    # Any shape gives an upper bound, so a frequency under a minimum fails on any mesh.
    if _surely_in(band, modes) and (modes.converged or not band.low):
        return ""
    if accuracy.doubt:
        return accuracy.doubt
    if _is_close(band, modes):
        return msg(
            "a frequency is nearer to the band's end than its error of {error:.2%}",
            error=float(modes.errors[_may_lie_in(band, modes)].max()),
        )
    if modes.ceiling < band.high:
        count, top = len(modes.values), figure(modes.ceiling)
        return msg("the lowest {count} modes reach only {top} Hz", count=count, top=top)
    return ""


def band_check(study: Study, band: Band, modes: Modes | None, doubt: str) -> Check:
    """The mode that is deepest in the band, or else nearest to it, against the nearer end."""
    hertz, above, which = math.nan, True, msg("Natural frequencies")
    if modes:
        from_below = modes.values / band.low if band.low else np.full(len(modes.values), np.inf)
        from_above = band.high / modes.values
        worst = int(np.minimum(from_below, from_above).argmax())
        hertz, above = float(modes.values[worst]), bool(from_above[worst] <= from_below[worst])
        which = msg("Natural frequency {number}", number=worst + 1)
    rule = msg("No mode under {high} Hz.", high=figure(band.high))
    if band.low:
        rule = msg("No mode from {low} to {high} Hz.", low=figure(band.low), high=figure(band.high))
    return Check(
        f"{study.part}.frequency.{band.name}",
        msg("{which} of {part}, against {band}", which=which, part=study.part,
            band=msg(band.title)),
        hertz, band.high if above else band.low, "Hz", rule + " " + msg(band.source),
        msg("Stiffen the part or lighten what it carries, or change the speed that excites it."),
        at_least=above, doubt=doubt,
    )  # fmt: skip


def accuracy_check(study: Study, error: float, allowed: float, doubt: str) -> Check:
    """All that can be judged of a study that has neither a load nor a band."""
    return Check(
        f"{study.part}.modes",
        msg("Estimated error of the natural frequencies of {part}", part=study.part),
        error,
        allowed,
        "",
        msg("The quality of the run. No frequency is judged, since no limit was given"),
        msg("Ask for fewer modes, or let the mesh be finer."),
        doubt=doubt,
    )
