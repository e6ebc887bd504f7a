"""Names for the kinds of array, and two small operations on vectors."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from .units import Vector

Floats = NDArray[np.floating]
Indices = NDArray[np.integer]
Flags = NDArray[np.bool]


def vector(components: Iterable[float]) -> Vector:
    x, y, z = map(float, components)
    return x, y, z


def unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
