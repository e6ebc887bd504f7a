"""Waiting for another thread. Windows delivers Ctrl-C only between waits."""

from concurrent.futures import Future, wait
from typing import TypeVar

T = TypeVar("T")


def result_of(future: Future[T]) -> T:
    while not future.done():
        wait([future], timeout=0.5)
    return future.result()
