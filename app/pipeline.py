"""The run: size, build, study, thicken what fails and study that again, picture, report."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ..analysis.model.study import Quality
from ..core.messages import msg
from ..parts.machine import Sizing
from ..report.records.checks import judged
from ..report.results import Results, Thickening
from .deliverables import Deliverables, files_of
from .design import Design
from .fabrication import mass_kg
from .folder import REPORT, RunFolder
from .reports import with_reports
from .studies import Outcome, jobs_of, solved
from .thickening import Attempt, built, part_of, shortfalls, thickened
from .worker_pool import WorkerPool
from .workshop import Extras, with_workshop_files, workshop_files

ROUNDS = 4
_LIBRARIES = ("cadquery", "gmsh", "scikit-fem", "numba", "numpy", "scipy", "pyvista")


@dataclass(frozen=True)
class Settled:
    attempt: Attempt
    outcomes: list[Outcome]
    thickened: tuple[Thickening, ...]
    warnings: tuple[str, ...]


def run_design(
    design: Design,
    sizing: Sizing[Any],
    folder: RunFolder,
    pool: WorkerPool,
    quality: Quality,
    only: str | None,
    extras: Extras,
) -> Results:
    files = Deliverables(design.record.name, folder, pool, extras.inp, extras.locale)
    settled = settle(design, built(design, sizing, {}, only), files, pool, quality, only)
    cases = [result for outcome in settled.outcomes for result in outcome.results]
    made, drawing = files.assembly(settled.attempt)
    staged = [files.case(result) for result in cases]

    left_out = tuple(left_out_of(settled.attempt))
    warnings = (
        *left_out,
        *settled.warnings,
        *(warning for result in cases for warning in result.warnings),
        *made.warnings,
    )
    checks = [check for outcome in settled.outcomes for check in outcome.checks]
    results = replace(
        made.added_to(judged(design.record, settled.attempt.sizing, checks, warnings, _LIBRARIES)),
        quality=quality,
        studies=tuple(record for record, _ in staged),
        thickened=settled.thickened,
    )
    marks = [files.bad_face(o.job.body, o.bad_face) for o in settled.outcomes if o.bad_face]

    pool.say(msg("Making the drawings and the pictures"))
    parts = settled.attempt.model.parts
    results = with_workshop_files(results, parts, folder, extras, whole=not left_out)
    pictures = drawing.drawn(folder.warnings)
    studies = tuple(replace(record, pictures=d.drawn(folder.warnings)) for record, d in staged)
    faults = tuple(name for mark in marks for name in mark.drawn(folder.warnings))
    results = replace(results, pictures=pictures, fault_pictures=faults, studies=studies)
    pool.say(msg("Writing the report"))
    results = with_reports(results, folder, files.part_surfaces, cases, pool.draws, extras.locale)
    study_files = (name for study in studies for name in files_of(study))
    workshop = (*made.files, *workshop_files(results))
    reports = filter(None, (REPORT, results.pdf))
    folder.publish(results, (*workshop, *pictures, *faults, *study_files, *reports))
    return results


def settle(
    design: Design,
    first: Attempt,
    files: Deliverables | None,
    pool: WorkerPool,
    quality: Quality,
    only: str | None,
) -> Settled:
    attempt, outcomes, warnings = first, [], ()
    first_failed: dict[str, float] = {}
    for round_ in range(1, ROUNDS + 1):
        outcomes = _study(attempt, outcomes, files, pool, quality)
        failed = shortfalls(result for outcome in outcomes for result in outcome.results)
        if not failed:
            break
        first_failed = failed | first_failed
        names = ", ".join(dict.fromkeys(map(part_of, failed)))
        if round_ == ROUNDS:
            warnings = (
                msg("Still over a limit after {rounds} rounds of sizing: {names}.", rounds=ROUNDS,
                    names=names),
            )  # fmt: skip
            break
        following = thickened(design, attempt, failed, only)
        if isinstance(following, str):
            warnings = (
                (msg("Could not thicken {names}: {following}", names=names, following=following),)
                if following
                else ()
            )
            break
        pool.say(msg("Over a limit, so thickening: {names}", names=names))
        attempt = following
    return Settled(attempt, outcomes, tuple(_changes(first, attempt, first_failed)), warnings)


def _study(
    attempt: Attempt,
    earlier: list[Outcome],
    files: Deliverables | None,
    pool: WorkerPool,
    quality: Quality,
) -> list[Outcome]:
    """The outcome of each of the attempt's studies, in their order."""
    jobs = jobs_of(attempt)
    outcomes = [outcome for outcome in earlier if outcome.job in jobs]
    new = [job for job in jobs if all(outcome.job != job for outcome in outcomes)]
    for left, outcome in enumerate(solved(new, quality, pool), 1 - len(new)):
        outcomes.append(outcome)
        # Files are made early only while it looks as if these dimensions will stand.
        if files and not shortfalls(result for done in outcomes for result in done.results):
            for result in outcome.results:
                files.case(result)
            if -left < pool.slots:
                files.assembly(attempt)
    return sorted(outcomes, key=lambda outcome: jobs.index(outcome.job))


def _changes(first: Attempt, last: Attempt, failed: dict[str, float]) -> Iterator[Thickening]:
    for name in dict.fromkeys(map(part_of, last.reserves)):
        if first.bodies[name] != last.bodies[name]:
            key = max(
                (key for key in last.reserves if part_of(key) == name), key=failed.__getitem__
            )
            before, after = (mass_kg(a.part(name), a.bodies[name].volume) for a in (first, last))
            yield Thickening(name, failed[key], last.reserves[key], before, after)


def left_out_of(attempt: Attempt) -> Iterator[str]:
    others = dict.fromkeys(s.part for s in attempt.model.studies if s.part not in attempt.bodies)
    if others:
        yield msg("Only {studied} had its stress study. The verdict says nothing of the stress in "
                  "{others}.", studied=", ".join(attempt.bodies),
                  others=", ".join(others))  # fmt: skip
