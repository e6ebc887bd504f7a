"""Many variants through the workers, a few at a time, so that memory holds only their rows."""

from collections.abc import Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ...core.errors import InputError
from .journal import Journal
from .subject import Parameters, Subject
from .task import Answer, Options, no_answer
from .variant import Variant, variant_of
from .workers import Workers


@dataclass(frozen=True)
class Judged:
    place: int  # among the variants that were asked for
    variant: Variant
    by: Literal["worker", "journal", "refusal"]


def judge_all(
    subject: Subject,
    variants: Iterable[Parameters],
    options: Options,
    workers: Workers,
    kept: Journal,
) -> Generator[Judged, None, None]:
    """Each as it comes."""
    waiting: dict[Future[Answer], tuple[int, Parameters, str | None]] = {}

    def down_to(most: int) -> Generator[Judged, None, None]:
        while len(waiting) > most:
            # Windows delivers Ctrl-C only between waits.
            for future in wait(waiting, timeout=0.5, return_when=FIRST_COMPLETED).done:
                place, parameters, key = waiting.pop(future)
                kept.put(key, answer := workers.answer(future))
                subject.files.update(map(Path, answer.get("files", ())))
                yield Judged(place, variant_of(parameters, answer), "worker")

    for place, parameters in enumerate(variants):
        try:
            task = subject.task(parameters)
        except InputError as error:
            yield Judged(place, variant_of(parameters, no_answer(error)), "refusal")
            continue
        key = kept.key(task, options)
        if options.cache and (answer := kept.get(key)):
            yield Judged(place, variant_of(parameters, answer), "journal")
        else:
            waiting[workers.submit(parameters, task, options)] = (place, parameters, key)
            yield from down_to(workers.window - 1)
    yield from down_to(0)
