"""The same workers on a Dask cluster. Each of its threads keeps a child process, as here."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from ...core.errors import InputError, KincirError, SetupError
from ...core.messages import msg
from ...report.wording import one_line
from ..cache.fingerprint import source_digest
from .subject import Parameters
from .variant import Answer, Options, Task, no_answer
from .workers import ProcessPool, Workers

_CONNECT_SECONDS = 15
_PROCESSES = ProcessPool()  # a worker's own


def judge(task: Task, options: Options) -> Answer:
    return _PROCESSES.judge(task, options)


def _close_idle() -> None:
    _PROCESSES.close_idle()


class _Cluster:
    def __init__(self, client: Any, threads: int) -> None:
        self._executor = client.get_executor(pure=False)
        self.window = max(4 * threads, 32)  # with some for workers that join later

    def submit(self, parameters: Parameters, task: Task, options: Options) -> Future[Answer]:
        try:
            return self._executor.submit(judge, task, replace(options, source=source_digest()))
        except Exception as error:
            raise _lost(error) from error

    def answer(self, future: Future[Answer]) -> Answer:
        from distributed import KilledWorker

        try:
            return future.result()
        except KilledWorker:
            return no_answer(msg("each worker that took this variant died"))
        except KincirError:
            raise
        except Exception as error:
            raise _lost(error) from error


def _lost(error: Exception) -> KincirError:
    return KincirError(
        f"the cluster failed ({type(error).__name__}: {one_line(error)[:200]}). See that the "
        "scheduler runs and has this kincir, as each worker must; the sweep goes on when run again"
    )


@contextmanager
def cluster_workers(address: str, say: Callable[[str], None]) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError as error:
        raise SetupError("--scheduler needs Dask: pip install distributed") from error
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        problem = f'no scheduler answers at "{address}"; write its address, like tcp://host:8786'
        raise InputError(problem, "--scheduler") from error
    try:
        threads = sum(client.nthreads().values())
        taken = msg("The cluster takes {threads} variants at once", threads=threads)
        say(taken if threads else msg("Waiting for a worker"))
        yield _Cluster(client, threads)
        client.run(_close_idle, on_error="ignore")  # only to give their memory back
    finally:
        client.close()
