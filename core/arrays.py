"""Names for the kinds of array, and the way from one to a plain vector."""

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
