"""A run, stage by stage."""

from typing import Any

import numpy as np

from ..analysis.discretisation.rays import Skin
from ..analysis.model.study import Quality
from ..core.messages import msg
from ..parts.machine import Sizing
from ..report.results import Results
from .deliverables import Deliverables
from .design import Design
from .folder import RunFolder
from .iterations import Iterations
from .reports import load_report, with_reports
from .worker_pool import WorkerPool
from .workshop import OutputOptions


def run_design(
    design: Design,
    sizing: Sizing[Any],
    folder: RunFolder,
    pool: WorkerPool,
    quality: Quality,
    only: str | None,
    output: OutputOptions,
) -> Results:
    pool.start_renderer()
    pool.aside(_load_compiler)
    pool.aside(lambda: load_report(pool.draws, output.locale))
    files = Deliverables(design.record.name, folder, pool, output)
    final, results = Iterations(design, pool, quality, only, files.begin).run(sizing)
    pool.say(msg("Making the drawings and the pictures"))
    results = files.with_files(results, final)
    scenes = files.scenes(results, final)  # while the renderer draws the last study
    results = files.with_pictures(results, final)
    pool.say(msg("Writing the report"))
    results = with_reports(results, folder, scenes, pool.draws, output.locale, files.images)
    files.memo.keep()
    folder.publish(results)
    return results


def _load_compiler() -> None:
    """Numba takes half a second over its first kernel, so call one while the solids are built."""
    Skin(np.eye(3)[None]).exit_distances(np.zeros((1, 3)), np.ones((1, 3)))
