"""Where the eye stands, and where a point then lies in the picture."""

from dataclasses import dataclass

import numpy as np
from PIL import Image

from ...core.arrays import Floats, unit

ISOMETRIC = np.array([0.9, -1.2, 0.9])


def frame(toward: Floats, up: Floats | None = None) -> Floats:
    """The directions right, up and toward the eye. Up is z where that can be."""
    toward = unit(toward)
    usual = np.eye(3)[2 if abs(toward[2]) < 0.99 else 1]
    right = unit(np.cross(usual if up is None else up, toward))
    return np.array([right, np.cross(toward, right), toward])


@dataclass(frozen=True, eq=False)
class Shot:
    image: Image.Image
    axes: Floats  # as `frame` gives them
    centre: Floats
    scale: float  # pixels a millimetre

    def pixels(self, points: Floats) -> Floats:
        """From the bottom left corner."""
        return (points - self.centre) @ self.axes[:2].T * self.scale + np.array(self.image.size) / 2
