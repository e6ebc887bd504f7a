"""Natural frequencies or buckling factors on one mesh, with how far each can be believed.

A mesh is stiffer than the solid, so each value is too high, and by the share of its shape's strain
energy that is in error. That error also says where the next mesh must be finer.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import Floats
from ...core.materials import Material
from ...meshing.mesh import Mesh
from ..locating import carry_over
from ..model.study import Quality
from ..recovery import energy_errors
from ..refinement import Request, in_worst_elements
from ..solver.eigen import Pairs

_TOLERANCES = {"draft": 0.10, "standard": 0.01, "fine": 0.0025}
_COSTLY, _COSTLY_EASING = 40_000, 5  # nodes, and how much more error is then put up with
_CLOSE_CALL_MESHES = 4
_REFINED_SHARE = 0.7  # of the error


@dataclass(frozen=True, eq=False)
class Spectrum:
    mesh: Mesh
    values: Floats  # rising
    shapes: Floats  # (values, nodes, 3), each with a largest motion of 1
    errors: Floats  # the share by which each value may be too high
    ceiling: float  # no value under this is missing
    converged: bool  # the search, by its residuals
    estimates: Floats  # of `errors`, from this mesh alone
    element_errors: Floats
    meshes: int  # that it has been found on
    allowed: float = _TOLERANCES["draft"]  # error
    needs_second_mesh: bool = False
    coarse_wall: str = ""  # which hides its own modes, and their errors too
    done: bool = False

    @property
    def error(self) -> float:
        return float(self.errors.max(initial=0))

    @property
    def lowest_possible(self) -> Floats:
        return self.values / (1 + self.errors)

    @property
    def doubt(self) -> str:
        if not self.converged:
            return "the search for the shapes did not converge"
        if self.coarse_wall:
            return self.coarse_wall
        if not self.error <= self.allowed:
            return f"the mesh is too coarse for the shapes, and may be {self.error:.1%} too stiff"
        return "there is no second mesh to compare with" if self.needs_second_mesh else ""


def shapes_on(spectrum: Spectrum | None, mesh: Mesh) -> Floats:
    if spectrum is None or not len(spectrum.values):
        return np.empty((0, *mesh.points.shape))
    if mesh is spectrum.mesh:
        return spectrum.shapes
    carried = carry_over(spectrum.mesh, np.hstack(list(spectrum.shapes)), mesh.points)
    return carried.reshape(len(mesh.points), -1, 3).swapaxes(0, 1)


def spectrum_of(
    mesh: Mesh,
    material: Material,
    pairs: Pairs,
    values: Floats,
    count: int,
    power: float,
    ceiling: float,
    last: Spectrum | None,
) -> Spectrum:
    """`values` belong to the first of `pairs`, and go as the stiffness to `power`.

    The first `count` are kept. A later one with a large error may truly lie among them, as a local
    mode of a coarsely meshed wall does, and so adds to their errors.
    """
    by_element = np.zeros((len(values), len(mesh.tets)))
    for row, shape in zip(by_element, pairs.shapes, strict=False):
        row[:] = power * energy_errors(mesh, material, shape)
    estimates = by_element.sum(axis=1)
    lowest = values / (1 + (_with_evidence(values, estimates, last) if last else estimates))
    values, shapes = values[:count], pairs.shapes[: min(count, len(values))]
    rivals = lowest <= values.max(initial=0)
    return Spectrum(
        mesh,
        values,
        shapes / np.linalg.norm(shapes, axis=2).max(axis=1)[:, None, None],
        values / np.sort(lowest)[:count] - 1,
        ceiling,
        pairs.converged,
        estimates[:count],
        by_element[rivals].max(axis=0, initial=0),
        last.meshes + 1 if last else 1,
    )


def _with_evidence(values: Floats, estimates: Floats, last: Spectrum) -> Floats:
    """An error is at least the last change.

    In a twisted thin wall the estimate is several times too high. That shows when it falls by far
    more than the value does, and it is then eased, to a third at most.
    """
    both = slice(min(len(values), len(last.values)))
    change, now = abs(last.values[both] / values[both] - 1), estimates[both]
    fall = last.estimates[both] - now
    easing = np.where(fall > 0.2 * now, (2 * change / fall.clip(1e-12)).clip(1 / 3, 1), 1)
    return np.r_[np.maximum(change, easing * now), estimates[both.stop :]]


def reviewed(
    spectrum: Spectrum, quality: Quality, coarse_wall: str, close_call: bool, clear: bool = False
) -> Spectrum:
    """With the error that is allowed it, and whether a finer mesh is wanted.

    In a `close_call`, a limit lies within the error. A `clear` one is not worth a costly mesh.
    """
    costly = quality != "draft" and len(spectrum.mesh.points) > _COSTLY
    if costly and clear and quality == "standard" and not coarse_wall:
        return replace(spectrum, allowed=spectrum.error, done=True)
    spectrum = replace(
        spectrum,
        allowed=_TOLERANCES[quality] * (_COSTLY_EASING if costly else 1),
        needs_second_mesh=quality != "draft" and spectrum.meshes < 2 and len(spectrum.values) > 0,
        coarse_wall=coarse_wall,
    )
    again = bool(spectrum.doubt) or (close_call and spectrum.meshes < _CLOSE_CALL_MESHES)
    return replace(spectrum, done=not (again and (spectrum.converged or bool(coarse_wall))))


def worst_elements(spectrum: Spectrum) -> Request:
    mesh = spectrum.mesh
    # A costly mesh that only needs confirming is changed as little as will show something.
    confirming = len(mesh.points) > _COSTLY and spectrum.error <= spectrum.allowed
    count = len(mesh.tets)
    most, step = (count // 50 + 500, 0.7) if confirming else (count // 20 + 3000, 0.6)
    return in_worst_elements(mesh, spectrum.element_errors, _REFINED_SHARE, most, step)
