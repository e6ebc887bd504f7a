"""Preconditioned conjugate gradients, for each field of a block on its own but in step.

The preconditioner works in single precision, so its rounding differs from step to step. The
flexible form of the method (Notay, 2000) allows for that.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ...core.arrays import Floats
from .compiled import in_parallel, kernel
from .lanes import load, store, zero
from .level import Held
from .vectors import GRAIN, Operator, Vectors, zeros_like


def conjugate_gradients(
    times: Operator, precondition: Operator, held: Held, moved: Vectors, residual: Vectors,
    targets: Floats,
) -> Iterator[Floats]:  # fmt: skip
    """Improves `moved` and `residual` in place, and yields the work that each step adds.

    A field stops at its target for the size of the recurrence's residual, which goes on falling
    when the true one has stalled. All stop if the matrix or the preconditioner proves not positive.
    """
    direction, rounded = zeros_like(moved), zeros_like(moved, np.float32)
    response, sizes = direction, norms(residual)
    going, stiffness, step = sizes > targets, np.ones_like(sizes), np.zeros_like(sizes)

    def advance() -> Floats:
        scale = _over(np.ones_like(sizes), sizes, going)  # into the range of single precision
        vectors = moved, residual, direction, response, rounded
        return np.sqrt(_run(_advance, vectors, step, scale)[0])

    advance()
    while going.any():
        estimate = precondition(rounded)
        work, overlap = _run(_products, (estimate, residual, response))
        _run(_turn, (direction, estimate), _over(-overlap, stiffness, going))
        held.remove_from(direction)
        response = times(direction)
        held.remove_from(response)
        stiffness = dots(direction, response)
        if not all(0 < own < np.inf for own in (*work[going], *stiffness[going])):
            return
        step = _over(work, stiffness, going)
        sizes = advance()
        going &= sizes > targets
        yield step * work


def dots(a: Vectors, b: Vectors) -> Floats:
    """One for each field."""
    return _run(_products, (a, b, b))[0]


def norms(vectors: Vectors) -> Floats:
    return np.sqrt(dots(vectors, vectors))


def _over(a: Floats, b: Floats, where: np.ndarray) -> Floats:
    return np.divide(a, b, out=np.zeros_like(a), where=where)


def _run(loop: Callable[..., None], vectors: tuple[Vectors, ...], *factors: Floats) -> Floats:
    """Four nodes of one field pass for a node of a block, so that each loop is compiled once.

    The loop is given each field's factors as lanes, and leaves its sums in their place.
    """
    wide = [own.reshape(-1, 4, 4) for own in vectors]

    def piece(start: int, stop: int) -> Floats:
        lanes = np.zeros((2, 4, 4))
        for row, factor in zip(lanes, factors, strict=False):
            row[:] = factor[:, None]
        loop(start, stop, lanes, *wide)
        return lanes

    sums = np.sum(in_parallel(piece, len(wide[0]), grain=GRAIN), axis=(0, 3))
    return sums.sum(axis=1, keepdims=True) if vectors[0].ndim == 2 else sums


@kernel
def _products(start: int, stop: int, sums: Floats, x: Vectors, a: Vectors, b: Vectors) -> None:
    first = second = zero(sums)
    for node in range(start, stop):
        own = load(x, node)
        first, second = first + load(a, node) * own, second + load(b, node) * own
    store(sums, 0, first)
    store(sums, 1, second)


@kernel
def _turn(start: int, stop: int, factors: Floats, direction: Vectors, estimate: Vectors) -> None:
    keep = load(factors, 0)
    for node in range(start, stop):
        store(direction, node, load(direction, node) * keep + load(estimate, node))


@kernel
def _advance(
    start: int, stop: int, factors: Floats, moved: Vectors, residual: Vectors, direction: Vectors,
    response: Vectors, rounded: Vectors,
) -> None:  # fmt: skip
    step, scale, squares = load(factors, 0), load(factors, 1), zero(factors)
    for node in range(start, stop):
        store(moved, node, load(moved, node) + load(direction, node) * step)
        left = load(residual, node) - load(response, node) * step
        store(residual, node, left)
        store(rounded, node, left * scale)
        squares = squares + left * left
    store(factors, 0, squares)
