"""The space frame with sparse matrices, and with the geometric stiffness of thin open sections."""

import copy
from collections.abc import Sequence
from typing import Any, Self, cast

import numpy as np
from scipy.sparse import block_diag, csc_array, linalg

from ...core.arrays import Floats, Indices
from ...core.errors import NoVerdictError
from ...core.machine_elements.frames import Frame, PointMass
from ...core.messages import msg

_SPARE_SHAPES = 2  # so that the search does not end between two equal values


class SparseFrame(Frame):
    _factor: Any = None

    def with_plate(self, nodes: Indices, stiffness: Floats) -> Self:
        """The matrix has the six freedoms of each of these nodes."""
        freedoms = (6 * nodes[:, None] + np.arange(6)).ravel()
        entries = (
            stiffness.ravel(),
            (freedoms.repeat(len(freedoms)), np.tile(freedoms, len(freedoms))),
        )
        return self._plus(csc_array(entries, shape=self._whole.shape))

    def with_stiffness(self, added: Floats) -> Self:
        """`added` is (bars, 12, 12), in each bar's own axes."""
        frame = self._plus(self._assembled(added))
        frame._own = self._own + added
        return frame

    def _plus(self, matrix: Any) -> Self:
        frame = copy.copy(self)
        frame._whole, frame._factor = self._whole + matrix, None
        frame._stiffness = frame._whole[self._free][:, self._free]
        return frame

    def end_forces(self, displacements: Floats, spread: Floats) -> Floats:
        """(bars, 2, 6): what each bar puts on its two nodes, in one case."""
        own = self._own_end_forces(displacements[None], spread[None])
        return -(self._ties.mT @ own).reshape(-1, 2, 6)

    def geometric_stiffness(self, sections: Floats, wagner: Floats) -> Floats:
        """From the section forces (bars, 3, 6) at the ends and the middle, by Simpson's rule.

        It is the work of the stresses on the squared slopes of sections that stay rigid, and so
        holds flexural, torsional and lateral buckling. Warping, which only stiffens, is left out.
        """
        tension, shear_y, shear_z, torque, about_y, about_z = np.moveaxis(sections, 2, 0)
        centres = np.array([bar.shear_centre for bar in self.bars])
        # The first moments of the normal stress about the shear centre.
        along_y, along_z = -about_z - tension * centres[:, None], about_y
        twist, rate, slopes, bends = self._shapes()
        half = np.zeros((len(self.bars), 12, 12))
        for force, left, right in (
            (along_y, rate, slopes[1]),
            (-along_z, rate, slopes[0]),
            (shear_y, twist, slopes[1]),
            (-shear_z, twist, slopes[0]),
            ((sections * wagner[:, None]).sum(axis=2) / 2, rate, rate),
            (torque / 2, bends[0], slopes[1]),
            (-torque / 2, bends[1], slopes[0]),
        ):
            weights = force * np.outer(self.lengths, [1, 4, 1]) / 6
            half += (weights[..., None] * left).mT @ right
        # The rigid ties to the nodes are stressed too.
        for end, place, sign in ((0, 0, 1), (1, 2, -1)):
            arms = np.array([bar.ends[end] for bar in self.bars]) - self.nodes[self._joints[:, end]]
            arms = (self.axes @ arms[..., None])[..., 0] + np.outer(centres, [0, 1, 0])
            stress = arms[:, :, None] * sections[:, place, None, :3]
            stress[:, 1:, 0] += np.c_[along_y[:, place], along_z[:, place]]
            turns = slice(6 * end + 3, 6 * end + 6)
            trace = np.einsum("bii->b", stress)[:, None, None] * np.eye(3)
            half[:, turns, turns] += sign * (trace - stress) / 2
        return self._bowing(tension[:, 1]) + half + half.mT

    def buckling(self, geometric: Floats, count: int) -> tuple[Floats, Floats]:
        """The lowest factors, and their shapes (factors, nodes, 6)."""
        quotients, shapes = self._largest(self._assembled(-geometric), count)
        return 1 / quotients, shapes

    def vibration(
        self, masses: Sequence[PointMass], polar: Floats, count: int
    ) -> tuple[Floats, Floats]:
        """The lowest frequencies and their shapes. `polar` is each bar's inertia about its axis."""
        blocks, halves = np.zeros((len(self.nodes), 6, 6)), np.zeros((len(self.bars), 6, 6))
        halves[:, :3, :3] = np.multiply.outer([bar.mass / 2 for bar in self.bars], np.eye(3))
        halves[:, 3:, 3:] = np.einsum("b,bi,bj->bij", polar / 2, *[self.axes[:, 0]] * 2)
        np.add.at(blocks, self._joints, halves[:, None])
        for point in masses:
            blocks[point.node] += self._body_root(point) @ self._body_root(point).T
        quotients, shapes = self._largest(csc_array(block_diag(blocks)), count)
        return quotients**-0.5 / (2 * np.pi), shapes

    def _largest(self, matrix: Any, count: int) -> tuple[Floats, Floats]:
        """The largest positive quotients of this matrix over the stiffness."""
        stiffness, matrix = self._stiffness, matrix[self._free][:, self._free]
        size, scipy = matrix.shape[0], cast(Any, linalg)  # whose annotations are too narrow
        inverse = scipy.LinearOperator(matrix.shape, self._solved, dtype=float)
        options = {"which": "LA", "v0": np.random.default_rng(0).random(size), "tol": 1e-8}
        try:
            sought = min(count + _SPARE_SHAPES, size - 1)
            found = scipy.eigsh(matrix, sought, stiffness, Minv=inverse, **options)
        except linalg.ArpackError:
            raise NoVerdictError(msg("the search for the shapes did not converge")) from None
        order = np.argsort(-found[0])[: min(count, np.count_nonzero(found[0] > 0))]
        shapes = np.zeros((len(order), self._free.size))
        shapes[:, self._free] = found[1].T[order]
        return found[0][order], shapes.reshape(len(order), len(self.nodes), 6)

    def _shapes(self) -> tuple[Floats, Floats, Floats, Floats]:
        """The twist and its rate, and the slopes and curvatures along y and z: (bars, 3, 12)."""
        s, length = np.array([0, 0.5, 1]), self.lengths[:, None, None]
        twist, rate = np.zeros((2, len(self.bars), 3, 12))
        twist[..., 3::6], rate[..., 3::6] = np.c_[1 - s, s], np.array([-1, 1]) / length
        slope = np.c_[6 * s**2 - 6 * s, 3 * s**2 - 4 * s + 1, 6 * s - 6 * s**2, 3 * s**2 - 2 * s]
        bend = np.c_[12 * s - 6, 6 * s - 4, 6 - 12 * s, 6 * s - 2]
        slopes, bends = np.zeros((2, 2, *twist.shape))
        for way, (rows, sign) in enumerate((([1, 5, 7, 11], 1), ([2, 4, 8, 10], -1))):
            scale = np.where([0, 1, 0, 1], sign, 1 / length)
            slopes[way][..., rows], bends[way][..., rows] = slope * scale, bend * scale / length
        return twist, rate, slopes, bends

    def _solved(self, loads: Floats) -> Floats:
        if self._factor is None:
            try:
                self._factor = linalg.splu(self._stiffness, "MMD_AT_PLUS_A", diag_pivot_thresh=0)
            except RuntimeError:
                raise NoVerdictError(msg("the frame is a mechanism")) from None
        return self._factor.solve(loads)

    def _assembled(self, own: Floats) -> Any:
        rows, columns = np.repeat(self._freedoms, 12, axis=1), np.tile(self._freedoms, 12)
        entries = (self._ties.mT @ own @ self._ties).ravel(), (rows.ravel(), columns.ravel())
        return csc_array(entries, shape=(self._free.size,) * 2)
