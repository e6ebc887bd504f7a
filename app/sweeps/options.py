"""The options of a sweep, some of which a search has too: their defaults, and their refusals."""

import itertools
from collections.abc import Sequence

from ...core.errors import InputError
from ...core.limits import MOST_JOBS
from ..api import require_quality
from ..settings import steps_of

SIZING_SECONDS, STUDY_SECONDS = 300, 3600
SIZING_BYTES = 0.5e9
_MOST_SECONDS = 1e6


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
