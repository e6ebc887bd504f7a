"""Natural frequencies or buckling factors on one mesh, with how far each can be believed.

A mesh is stiffer than the solid, so each value is too high, and by the share of its shape's strain
energy that is in error. That error also says where the next mesh must be finer.
"""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from ...meshing.mesh import Mesh
from ..discretisation.discretisation import Discretisation
from ..discretisation.locating import carry_over
from ..solver.eigen import Pairs
from .recovery import energy_errors

LEAST_EASING = 1 / 3  # of an estimated error; a second mesh shows it two to five times too high
_FALLING = 0.2  # of an estimate; a smaller fall between two meshes says nothing of its excess
_EASING_MARGIN = 2  # on the true error over the estimated one, which two meshes show only roughly


@dataclass(frozen=True, eq=False)
class Modes:
    mesh: Mesh
    values: Floats  # rising
    shapes: Floats  # (values, nodes, 3), each with a largest motion of 1
    errors: Floats  # the share by which each value may be too high
    ceiling: float  # no value under this is missing
    converged: bool  # the search, by its residuals
    estimates: Floats  # of `errors`, from this mesh alone
    element_errors: Floats
    meshes: int  # that it has been found on
    coarse_wall: str  # which hides its own modes, and their errors too
    softened: bool = False  # the mesh has sheets, and so may also be softer than the solid

    @property
    def error(self) -> float:
        return float(self.errors.max(initial=0))

    @property
    def lowest_possible(self) -> Floats:
        return self.values / (1 + self.errors)

    @property
    def highest_possible(self) -> Floats:
        return self.values * (1 + self.softened * self.errors)


def shapes_on(modes: Modes | None, mesh: Mesh) -> Floats:
    if modes is None or not len(modes.values):
        return np.empty((0, *mesh.points.shape))
    if mesh is modes.mesh:
        return modes.shapes
    carried = carry_over(modes.mesh, np.hstack(list(modes.shapes)), mesh)
    return carried.reshape(len(mesh.points), -1, 3).swapaxes(0, 1)


def modes_of(
    discretisation: Discretisation,
    pairs: Pairs,
    values: Floats,
    count: int,
    power: float,
    ceiling: float,
    last: Modes | None,
) -> Modes:
    """`values` belong to the first of `pairs`, and go as the stiffness to `power`.

    The first `count` are kept. A later one with a large error may truly lie among them, as a local
    mode of a coarsely meshed wall does, and so adds to their errors.
    """
    by_element = np.zeros((len(values), len(discretisation.mesh.tets)))
    for row, shape in zip(by_element, pairs.shapes, strict=False):
        row[:] = power * energy_errors(discretisation, shape)
    estimates = by_element.sum(axis=1)
    lowest = values / (1 + (_with_evidence(values, estimates, last) if last else estimates))
    values, shapes = values[:count], pairs.shapes[: min(count, len(values))]
    rivals = lowest <= values.max(initial=0)
    return Modes(
        discretisation.mesh,
        values,
        shapes / np.linalg.norm(shapes, axis=2).max(axis=1)[:, None, None],
        values / np.sort(lowest)[:count] - 1,
        ceiling,
        pairs.converged,
        estimates[:count],
        by_element[rivals].max(axis=0, initial=0),
        last.meshes + 1 if last else 1,
        discretisation.coarse_wall,
        softened=len(discretisation.sheets.elements) > 0,
    )


def _with_evidence(values: Floats, estimates: Floats, last: Modes) -> Floats:
    """An error is at least the last change.

    In a twisted thin wall the estimate is several times too high. That shows when it falls by far
    more than the value does, and it is then eased, to a third at most.
    """
    both = slice(min(len(values), len(last.values)))
    change, now = abs(last.values[both] / values[both] - 1), estimates[both]
    fall = last.estimates[both] - now
    shown = _EASING_MARGIN * change / fall.clip(1e-12)
    easing = np.where(fall > _FALLING * now, shown, 1).clip(LEAST_EASING, 1)
    return np.r_[np.maximum(change, easing * now), estimates[both.stop :]]
