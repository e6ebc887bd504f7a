"""Digests of shapes, and solids that the cache keeps by the digest of what they are made from."""

import hashlib
import io
import pickle
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec

import cadquery as cq
import numpy as np
from OCP.BinTools import BinTools, BinTools_FormatVersion

from ..core.arrays import Floats

P = ParamSpec("P")
# It is given a piece of work and all that the work depends on, and may remember the answer.
MEMO = ContextVar[Callable[..., bytes]]("memo", default=lambda work, *_: work())


def kept(make: Callable[P, cq.Solid]) -> Callable[P, cq.Solid]:
    """For a slow function that depends on its arguments alone.

    Its solid is always written and read back, so that it is the same to the last digit whether or
    not it was kept. It shares no face with the arguments.
    """

    @wraps(make)
    def made(*arguments: P.args, **options: P.kwargs) -> cq.Solid:
        given = (make.__module__, make.__qualname__, digest_of((arguments, options)))
        return pickle.loads(MEMO.get()(lambda: pickle.dumps(make(*arguments, **options)), *given))

    return made


def matrix_of(place: cq.Location) -> Floats:
    move = place.wrapped.Transformation()
    rows = [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return np.array([*rows, [0, 0, 0, 1]])


def digest_of(thing: object) -> str:
    """Its shapes are written as one compound, which records which of them are faces of others."""
    shapes: list[cq.Shape] = []

    class Pickler(pickle.Pickler):
        def persistent_id(self, obj: object) -> object:
            if isinstance(obj, cq.Shape):
                shapes.append(obj)
                return len(shapes)
            return matrix_of(obj).tobytes() if isinstance(obj, cq.Location) else None

    fields, brep = io.BytesIO(), io.BytesIO()
    pickler = Pickler(fields)
    pickler.fast = True  # so that equal values read alike, whether or not they are one object
    pickler.dump(thing)
    version = BinTools_FormatVersion.BinTools_FormatVersion_CURRENT
    BinTools.Write_s(cq.Compound.makeCompound(shapes).wrapped, brep, False, False, version)
    return hashlib.sha256(fields.getvalue() + brep.getvalue()).hexdigest()
