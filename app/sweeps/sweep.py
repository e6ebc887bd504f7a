"""A sweep from start to end."""

import difflib
import itertools
import math
import os
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...analysis.model.study import Quality
from ...core.errors import InputError
from ...core.limits import MOST_JOBS, MOST_VARIANTS
from ...core.messages import msg
from ...report.language.locale import Lang, Locale, using_locale
from ..api import Folder, Progress, folder_for, require_quality
from ..cache.store import open_cache
from ..design import Source, blaming
from ..folder import RunFolder, run_folder, safe_name
from ..plain_data import steps_of
from ..worker_pool import room_for
from .axes import Vary, read_axes, read_variants
from .cluster import cluster_workers
from .columns import heading, varied_column, write_table
from .journal import journal_at
from .subject import Function, Parameters, Subject, fitted, subject_of
from .variant import Options, Variant, described
from .workers import Judged, judge_all, local_workers

TABLE = "sweep.csv"
SIZING_SECONDS, STUDY_SECONDS = 300, 3600
SIZING_BYTES = 0.5e9
_MOST_SECONDS = 1e6


def sweep(
    design: Source | Function,
    vary: Vary | None = None,
    out: Folder | None = None,
    *,
    variants: str | os.PathLike[str] | None = None,
    size_only: bool = False,
    quality: Quality = "standard",
    only: str | None = None,
    chart: Sequence[str] = (),
    settings: Sequence[str] = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    lang: Lang = "en",
    cache: bool = True,
    progress: Progress | None = None,
) -> tuple[Variant, ...]:
    """Judge every combination, and write sweep.csv and its charts.

    `design` is as for `run`, or a function from the varied parameters to a design's dict. `vary`
    gives each key a list of values, or text as `--vary` takes it. `variants` is a CSV file.
    `lang` is for the charts.
    """
    say, locale = progress or (lambda _: None), Locale(lang)
    check_options(quality, size_only, only, jobs, scheduler, timeout)
    open_cache(cache, say)  # a wrong limit is refused once, and not by every variant
    subject, chart = subject_of(design, settings), [chart] if isinstance(chart, str) else chart
    listed = read_variants(Path(variants)) if variants is not None else [{}]
    with blaming(subject.file):
        lists = {axis.key: fitted(axis, subject).values for axis in read_axes(vary or {})}
        keys = [*dict.fromkeys(key for line in listed for key in line), *lists]
        total = len(listed) * math.prod(map(len, lists.values()))
        check_keys(keys)
        if total > MOST_VARIANTS:
            raise InputError(f"makes {total:,} variants; take at most {MOST_VARIANTS:,}", "--vary")

        def every() -> Iterator[Parameters]:
            for line, *values in itertools.product(listed, *lists.values()):
                yield line | dict(zip(lists, values, strict=True))

        subject.validate(every(), keys)
        jobs = min(jobs or (room_for(SIZING_BYTES) if size_only else room_for()), total)
        seconds = timeout or (SIZING_SECONDS if size_only else STUDY_SECONDS)
        slots = 1 if scheduler else max(1, room_for() // jobs)
        options = Options("size" if size_only else quality, only, seconds, cache, slots)
        place = folder_for(subject.name, out)
        inputs = [*subject.files, *([] if variants is None else [Path(variants)])]
        with (
            run_folder(place, [TABLE], ".kincir-sweep.json", inputs=inputs) as folder,
            cluster_workers(scheduler, say) if scheduler else local_workers(jobs) as workers,
            journal_at(place / ".kincir-sweep.db", say) as journal,
        ):
            judged = judge_all(subject, every(), options, workers, journal)
            rows = _gathered(judged, total, chart, say)
            folder.protect(subject.files)
            say(msg("Writing the table and the charts"))
            with using_locale(locale):
                _deliver(folder, subject, keys, rows, chart)
    for warning in folder.warnings:
        say(warning)
    return rows


def _gathered(
    judged: Iterator[Judged], total: int, chart: Sequence[str], say: Progress
) -> tuple[Variant, ...]:
    rows: dict[int, Variant] = {}
    counts, start, said = Counter[str](), time.monotonic(), -math.inf
    say(msg("Judging {total:,} variants", total=total))
    for one in judged:
        rows[one.place], now = one.variant, time.monotonic()
        counts[one.by] += 1
        if one.variant.verdict == "unresolved":
            say(msg("No verdict for {described}: {note}",
                    described=described(one.variant.parameters),
                    note=one.variant.note))  # fmt: skip
        elif chart:
            _check_chart(chart, one.variant)
            chart = ()
        # A line each tenth of the time so far, and between 2 s and a minute apart.
        due = now - said > min(max(2, (now - start) / 10), 60)
        if due and one.by == "worker" and len(rows) < total:
            said, left = now, (now - start) / counts["worker"] * (total - len(rows))
            say(msg("{count:,} of {total:,} done, about {left} left", count=len(rows), total=total,
                    left=_duration(left)))  # fmt: skip
    if counts["journal"]:
        say(msg("{counts:,} of the {total:,} were kept from the last sweep",
                counts=counts["journal"], total=total))  # fmt: skip
    return tuple(rows[place] for place in range(total))


def _check_chart(ids: Sequence[str], first: Variant) -> None:
    for id in ids:
        if id not in first.values:
            near = difflib.get_close_matches(id, first.values, 1)
            mend = f'did you mean "{near[0]}"?' if near else "`kincir size` lists them"
            raise InputError(f"is not among the values or the checks; {mend}", f"--chart {id}")


def _duration(seconds: float) -> str:
    """In symbols that read the same in every language."""
    return f"{seconds:.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"


def _deliver(
    folder: RunFolder,
    subject: Subject,
    keys: Sequence[str],
    rows: Sequence[Variant],
    chart: Sequence[str],
) -> None:
    from ...report.charts.sweeps import Mark, sweep_chart

    varied = [varied_column(key, subject, rows) for key in keys]
    write_table(folder.stage / TABLE, varied, rows)
    measures: dict[str, list[float | None]] = {msg("mass [kg]"): [row.mass_kg for row in rows]}
    measures[msg("utilisation")] = [row.utilisation for row in rows]
    for id in chart:
        unit = next((row.values.units[id] for row in rows if id in row.values), "")
        measures[heading(id, unit)] = [row.values.get(id) for row in rows]
    marks, names = [Mark(row.verdict, row.governing) for row in rows], [TABLE]
    for column in varied:
        others = [other.cells for other in varied if other is not column]
        lines = list(zip(*others, strict=True)) if others else [()] * len(rows)
        name = folder.name(f"sweep-{safe_name(column.key)}.png", column.key)
        title = msg("{name}: {count:,} variants, {basis}", name=subject.name, count=len(rows),
                    basis=_basis(rows))  # fmt: skip
        across = heading(column.key, column.unit), column.cells
        with folder.or_warning(msg("No chart of {key}", key=column.key)):
            sweep_chart(folder.stage / name, title, across, measures, marks, lines)
            names.append(name)
    folder.deliver(names, keep_earlier=False)


def _basis(rows: Sequence[Variant]) -> str:
    quality = next((row.quality for row in rows if row.quality), None)
    if quality is None:
        return msg("by hand checks alone")
    return msg("studied at {quality} quality", quality=quality)


def check_keys(keys: Sequence[str]) -> None:
    if not keys:
        raise InputError("nothing is varied; write it like --vary ball.count=30,36,40", "--vary")
    paths = [steps_of(key) for key in keys]
    for (key, steps), (other, others) in itertools.permutations(zip(keys, paths, strict=True), 2):
        if steps[: len(others)] == others:
            raise InputError(f"is varied twice, also by {other}; keep one", f"--vary {key}")


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= MOST_JOBS):
        raise InputError(f"write a whole number from 1 to {MOST_JOBS}", "--jobs")


def check_options(
    quality: str,
    size_only: bool,
    only: str | None,
    jobs: int | None,
    scheduler: str | None,
    timeout: float | None,
) -> None:
    require_quality(quality)
    check_jobs(jobs)
    if timeout is not None and not 0 < timeout <= _MOST_SECONDS:
        raise InputError(f"write seconds, above 0 and up to {_MOST_SECONDS:.0f}", "--timeout")
    if size_only and only is not None:
        raise InputError("chooses a study, and --size-only makes none; leave one out", "--only")
    if scheduler is not None and not scheduler.strip():
        raise InputError("is empty; write an address, like tcp://host:8786", "--scheduler")
    if scheduler is not None and jobs is not None:
        raise InputError("is for this computer; with --scheduler, leave it out", "--jobs")
