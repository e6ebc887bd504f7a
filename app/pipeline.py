"""A run, stage by stage."""

from typing import Any

from ..analysis.model.study import Quality
from ..core.messages import msg
from ..parts.machine import Sizing
from ..report.results import Results
from .deliverables import Deliverables, with_reports
from .design import Design
from .folder import RunFolder
from .iterations import Iterations
from .worker_pool import WorkerPool
from .workshop import OutputOptions, with_workshop_files


def run_design(
    design: Design,
    sizing: Sizing[Any],
    folder: RunFolder,
    pool: WorkerPool,
    quality: Quality,
    only: str | None,
    output: OutputOptions,
) -> Results:
    files = Deliverables(design.record.name, folder, pool, output.inp, output.locale)
    final, results = Iterations(design, pool, quality, only, files.begin).run(sizing)
    results = files.with_solids_and_fields(results, final)
    pool.say(msg("Making the drawings and the pictures"))
    parts, whole = final.candidate.model.parts, not final.candidate.left_out
    results = with_workshop_files(results, parts, folder, output, whole=whole)
    results = files.with_pictures(results, final)
    pool.say(msg("Writing the report"))
    surfaces = files.part_surfaces
    results = with_reports(results, folder, surfaces, final.cases, pool.draws, output.locale)
    folder.publish(results)
    return results
