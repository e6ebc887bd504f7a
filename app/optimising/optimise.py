"""`optimise` from start to end."""

import itertools
import time
from collections.abc import Sequence
from dataclasses import replace

from ...analysis.model.study import Quality
from ...core.errors import InputError
from ...core.messages import msg
from ...report.language.locale import Lang, Locale, using_locale
from ...report.wording import amount
from ..api import Folder, Progress, folder_for, require_quality
from ..cache.store import open_cache
from ..design import Source, blaming
from ..folder import RunFolder, run_folder
from ..plain_data import steps_of
from ..sweeps.axes import Vary, read_axes
from ..sweeps.columns import varied_column, write_table
from ..sweeps.journal import journal_at
from ..sweeps.subject import DesignSubject, Function, Parameters, Subject, fitted, subject_of
from ..sweeps.sweep import SIZING_BYTES, SIZING_SECONDS, STUDY_SECONDS, check_jobs, check_keys
from ..sweeps.variant import Depth, Options, Variant, summary
from ..sweeps.workers import judge_all, local_workers
from ..worker_pool import room_for
from .best import BEST, write_best
from .search import Optimum, confirming, search
from .space import Space, space_of
from .trials import Trials, is_open, mass

TABLE, CHART = "optimise.csv", "optimise.png"
_MANIFEST = ".kincir-optimise.json"


def optimise(
    design: Source | Function,
    vary: Vary,
    out: Folder | None = None,
    *,
    quality: Quality = "standard",
    minutes: float = 12,
    settings: Sequence[str] = (),
    jobs: int | None = None,
    lang: Lang = "en",
    cache: bool = True,
    progress: Progress | None = None,
) -> Optimum:
    """Search for the lightest design that passes every check, and write it as best.toml.

    `design` and `vary` are as for `sweep`: text like "5..20 mm" is a range, and a list is a choice.
    The search ends within about `minutes`, though one candidate is always studied and confirmed.
    `lang` is for the chart.
    """
    say, locale, began = progress or (lambda _: None), Locale(lang), time.monotonic()
    require_quality(quality)
    check_jobs(jobs)
    if not minutes > 0:
        raise InputError("write a time above 0", "--minutes")
    open_cache(cache, say)
    subject = subject_of(design, settings)
    with blaming(subject.file):
        space, place = _space(subject, vary), folder_for(subject.name, out)
        screening = Options("weigh", None, SIZING_SECONDS, cache)
        with (
            run_folder(place, [BEST, TABLE, CHART], _MANIFEST, inputs=subject.files) as folder,
            local_workers(jobs or room_for(SIZING_BYTES)) as workers,
            journal_at(place / ".kincir-optimise.db", say) as journal,
        ):
            slots = min(room_for(), jobs or room_for())
            studying = replace(screening, seconds=STUDY_SECONDS, slots=slots)

            def judge(variants: Sequence[Parameters], depth: Depth) -> list[Variant]:
                options = screening if depth == "weigh" else replace(studying, depth=depth)
                judged = judge_all(subject, variants, options, workers, journal)
                found = [one.variant for one in sorted(judged, key=lambda one: one.place)]
                if depth != "weigh":
                    say(msg("Studied {summary}", summary=summary(found[0])))
                elif len(found) > 1:
                    say(_screened([*trials.screened.values(), *found]))
                return found

            trials = Trials(space, judge, began + 60 * minutes)
            start = _start(subject, trials, quality, say)
            optimum = search(trials, quality, start)
            folder.protect(subject.files)
            with using_locale(locale):
                _deliver(folder, subject, space, optimum)
    for warning in folder.warnings:
        say(warning)
    return optimum


def _space(subject: Subject, vary: Vary) -> Space:
    axes = read_axes(vary)
    for key, values in vary.items():
        if isinstance(values, tuple) and len(values) == 2:
            low, high = values
            raise InputError(
                f'reads two ways; write "{low}..{high}" for a range, or a list for choices',
                f"--vary {key}",
            )
    check_keys(keys := [axis.key for axis in axes])
    space = space_of([fitted(axis, subject) for axis in axes])
    ends = itertools.product(*((0, len(scale.values) - 1) for scale in space.scales))
    samples = itertools.chain(itertools.islice(space.families(), 100), itertools.islice(ends, 100))
    subject.validate(map(space.parameters, samples), keys)
    _check_choices(subject, space)
    return space


def _check_choices(subject: Subject, space: Space) -> None:
    """A sweep shows a misspelt choice in its row. A search would only pass it over."""
    middle = space.parameters(next(space.families()))
    for scale in space.scales:
        for value in () if scale.smooth else scale.values:
            try:
                subject.task(middle | {scale.key: value})
            except InputError as error:
                if steps_of(error.key) == steps_of(scale.key):
                    raise


def _start(subject: Subject, trials: Trials, quality: Quality, say: Progress) -> Variant | None:
    """The design as it stands, which the winner must beat."""
    if not isinstance(subject, DesignSubject):
        return None
    (start,) = trials.judge([{}], "weigh")
    if is_open(start):
        say(msg("Studying the design as it stands"))
        return trials.timed({}, confirming(quality))
    return start if start.utilisations else None  # it may lack a key that is varied


def _screened(variants: Sequence[Variant]) -> str:
    left = [variant for variant in variants if is_open(variant)]
    line = msg("Screened {count} designs, of which {count2} are worth a study", count=len(variants),
               count2=len(left))  # fmt: skip
    line += msg(", from {left} up", left=amount(min(map(mass, left)), "kg", 4)) if left else ""
    refused = sum(variant.mass_kg is None for variant in variants)
    return (
        msg("{line}; {refused} could not be made", line=line, refused=refused) if refused else line
    )


def _deliver(folder: RunFolder, subject: Subject, space: Space, optimum: Optimum) -> None:
    from ...report.charts.sweeps import Mark, search_chart

    tried, best = optimum.tried, optimum.best
    columns = [varied_column(scale.key, subject, tried) for scale in space.scales]
    write_table(folder.stage / TABLE, columns, tried)
    pointed = {
        msg("the lightest"): best,
        msg("the nearest miss"): optimum.nearest,
        msg("the start"): optimum.start,
    }
    found = (
        msg("{mass_kg} at the lightest", mass_kg=amount(best.mass_kg, "kg", 4))
        if best
        else msg("none passes")
    )
    names = [*(write_best(folder, subject, best) if best else ()), TABLE]
    with folder.or_warning(msg("No chart of the search")):
        search_chart(
            folder.stage / CHART,
            msg("{name}: {count} designs tried, {found}", name=subject.name, count=len(tried),
                found=found),
            [variant.utilisation for variant in tried],
            [variant.mass_kg for variant in tried],
            [Mark(v.verdict, v.governing, v.quality is None) for v in tried],
            {name: tried.index(variant) for name, variant in pointed.items() if variant},
        )  # fmt: skip
        names.append(CHART)
    folder.deliver(names, keep_earlier=False)
