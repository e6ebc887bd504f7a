"""Compiled kernels, and a way to share one kernel's work among the cores.

Kernels release the GIL and run on plain threads. Unlike numba's own `parallel=True`, that is
safe from several callers at once, and waits without spinning when another process has a core.
"""

import gc
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import pairwise
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils, config, event
from numba.extending import intrinsic

from .kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

# The cores that this process may use, unless NUMBA_NUM_THREADS says otherwise.
CORES: int = vars(config)["NUMBA_NUM_THREADS"]
_PIECES_A_CORE = 4  # so that a core which is taken away holds little of the work up
_POOL = ThreadPoolExecutor(CORES, "kincir-kernel")
# Full fastmath would assume that there is no NaN, and it vectorises 3x3 blocks badly.
_OPTIONS: dict[str, Any] = {
    "nogil": True, "fastmath": {"contract"}, "error_model": "numpy", "no_cfunc_wrapper": True,
}  # fmt: skip


class _Uncollected(event.Listener):
    """Compiling makes so many objects that the search for cycles would take a tenth of its time."""

    def __init__(self) -> None:
        self._was_collecting: list[bool] = []  # numba compiles on one thread at a time

    def on_start(self, event: object) -> None:
        self._was_collecting.append(gc.isenabled())
        gc.disable()

    def on_end(self, event: object) -> None:
        if self._was_collecting.pop():
            gc.enable()


event.register("numba:compile", _Uncollected())


def inner(function: Function) -> Function:
    """For what only kernels call, and so needs no way in from Python."""
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the result beside the source or in the user's cache folder."""
    compiled: Any = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError):  # numba found no folder at all to write to: compile in every run
        compiled._cache = KernelCache(function)  # as cache=True would set its own
    return compiled


def in_parallel(
    work: Callable[..., Result], count: int, *args: object, grain: int = 2000
) -> list[Result]:
    """Call `work(start, stop, *args)` on pieces of `range(count)`, none smaller than `grain`.

    The pieces run at the same time, so each must write only to its own part of the output. What
    they return is given in their order.
    """
    pieces = min(count // grain, _PIECES_A_CORE * CORES)
    if pieces < 2:
        return [work(0, count, *args)]
    bounds = pairwise(count * piece // pieces for piece in range(pieces + 1))
    waiting, results = list(enumerate(bounds))[::-1], dict[int, Result]()

    def drain() -> None:
        while True:
            try:
                piece, (start, stop) = waiting.pop()
            except IndexError:
                return
            results[piece] = work(start, stop, *args)

    helpers = [_POOL.submit(drain) for _ in range(min(CORES, pieces) - 1)]
    drain()
    for helper in helpers:
        if not helper.cancel():
            helper.result()
    return [results[piece] for piece in range(pieces)]


@intrinsic
def _prefetch(_typing: Any, array: Any, index: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        number = cgutils.int32_t
        kind = ir.FunctionType(ir.VoidType(), [address.type, number, number, number])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(function, [address, number(0), number(3), number(1)])  # read, keep, data

    return numba.void(array, numba.intp), build


# In a kernel, `prefetch(array, index)` starts that item on its way from memory. It is only a
# hint to the processor, so the index may lie outside the array.
prefetch = cast(Callable[[Any, Any], None], _prefetch)


@intrinsic
def _no_unrolling(_typing: Any) -> Any:
    def build(_context: Any, builder: Any, _signature: Any, _arguments: Any) -> None:
        builder.asm(ir.FunctionType(ir.VoidType(), []), "", "", [], side_effect=True)

    return numba.void(), build


# In a short loop whose length varies. Unrolled, it would end in two mispredicted branches, not one.
no_unrolling = cast(Callable[[], None], _no_unrolling)
