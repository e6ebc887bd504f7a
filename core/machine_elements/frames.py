"""A space frame of straight Euler-Bernoulli bars with rigid joints, by the stiffness method.

A bar's own x runs along it and its y is a principal axis. A node has six freedoms: three moves and
three turns. The matrices are dense, which serves up to a few hundred nodes and spares sizing the
import of scipy. The analysis keeps them sparse, in a subclass.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..materials import Material
from ..units import Vector

# For a sideways move and a slope times the length, at each end.
BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
BOWING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_STRETCHING = np.array([[1, -1], [-1, 1]])
_ALONG = np.array([1.0, 0.0, 0.0])


@dataclass(frozen=True)
class Bar:
    nodes: tuple[int, int]
    ends: tuple[Vector, Vector]  # on its centroid; each is tied rigidly to its node
    y_axis: Vector
    area: float
    inertias: tuple[float, float]  # about y and about z
    torsion_constant: float
    mass: float
    shear_centre: float = 0.0  # along y


@dataclass(frozen=True)
class PointMass:
    """A rigid body on a node."""

    node: int
    mass: float
    centre: Vector
    inertia: Vector = (0.0, 0.0, 0.0)


@dataclass(frozen=True, eq=False)
class Response:
    """The first index of each array is the load case."""

    displacements: Floats  # (cases, nodes, 6)
    reactions: Floats  # (cases, fixed nodes, 6)
    # (cases, bars, places, 6): tension, two shears, torque, and the moments about y and z
    sections: Floats


class Frame:
    def __init__(
        self, nodes: Sequence[Vector], bars: Sequence[Bar], fixed: Sequence[int], material: Material
    ) -> None:
        self.nodes, self.bars, self.fixed = np.array(nodes, float), bars, list(fixed)
        self._joints = np.array([bar.nodes for bar in bars])
        ends = np.array([bar.ends for bar in bars], float)
        self.lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        x = (ends[:, 1] - ends[:, 0]) / self.lengths[:, None]
        z = np.cross(x, np.array([bar.y_axis for bar in bars]))
        z /= np.linalg.norm(z, axis=1, keepdims=True)
        self.axes = np.stack([x, np.cross(z, x), z], axis=1)  # (bars, own axis, component)
        self._ties = self._tied(ends - self.nodes[self._joints])
        self._freedoms = (6 * self._joints[..., None] + np.arange(6)).reshape(-1, 12)
        self._free = np.repeat(~np.isin(np.arange(len(nodes)), self.fixed), 6)
        self._own = self._own_stiffness(material)
        self._whole = self._assembled(self._own)
        self._stiffness = self._whole[self._free][:, self._free]

    def force_at(self, node: int, point: Vector, forces: Floats) -> Floats:
        """The loads at the nodes, from one force a case at a point that is tied to `node`."""
        loads = np.zeros((len(forces), len(self.nodes), 6))
        loads[:, node] = np.hstack([forces, np.cross(point - self.nodes[node], forces)])
        return loads

    def solve(self, at_nodes: Floats, spread: Floats | None = None, places: int = 5) -> Response:
        """`at_nodes` is (cases, nodes, 6), and `spread` (cases, bars, 3) is a force per length.

        Sections are taken at even places along each bar, from end to end.
        """
        spread = np.zeros((len(at_nodes), len(self.bars), 3)) if spread is None else spread
        loads = at_nodes.reshape(len(at_nodes), -1).T.astype(float)
        np.add.at(loads, self._freedoms, self._ties.mT @ self._fixed_end_forces(spread))
        moves = np.zeros_like(loads)
        moves[self._free] = self._solved(loads[self._free])
        reactions = (self._whole @ moves - loads).T.reshape(at_nodes.shape)[:, self.fixed]
        displacements = moves.T.reshape(at_nodes.shape)
        return Response(displacements, reactions, self.sections(displacements, spread, places))

    def sections(self, displacements: Floats, spread: Floats, places: int) -> Floats:
        w = (self.axes @ spread.transpose(1, 2, 0)).transpose(2, 0, 1)
        start = self._own_end_forces(displacements, spread).transpose(2, 0, 1)
        push, turn = start[:, :, None, :3], start[:, :, None, 3:6]
        s = (self.lengths[:, None] * np.linspace(0, 1, places))[..., None]
        bending = s * np.cross(_ALONG, push) + s**2 / 2 * np.cross(_ALONG, w)[:, :, None] - turn
        return np.concatenate([-push - s * w[:, :, None], bending], axis=3)

    def frequencies(self, masses: Sequence[PointMass] = ()) -> Floats:
        """In Hz, rising."""
        root = self._mass_root(masses)
        softness = np.linalg.eigvalsh(root.T @ self._solved(root))[::-1]
        return 1 / (2 * np.pi * np.sqrt(softness[softness > 1e-12 * softness[0]]))

    def modes(self, masses: Sequence[PointMass], count: int) -> tuple[Floats, Floats]:
        """The first shapes, of unit modal mass, and the mass matrix times each: (modes, nodes, 6).

        In resonance, forces F strain the frame as a static load of Q (shape · F) times the second.
        """
        root = self._mass_root(masses)
        moved = self._solved(root)
        softness, vectors = np.linalg.eigh(root.T @ moved)
        softness, vectors = softness[::-1][:count], vectors[:, ::-1][:, :count]
        found = np.zeros((2, count, 6 * len(self.nodes)))
        found[..., self._free] = (moved @ vectors / softness).T, (root @ vectors).T
        return found[0].reshape(count, -1, 6), found[1].reshape(count, -1, 6)

    def _mass_root(self, masses: Sequence[PointMass]) -> Floats:
        """Times its own transpose, the mass matrix. Half of a bar's mass is at each end."""
        count = len(self.nodes)
        halves = np.repeat([bar.mass / 2 for bar in self.bars], 2)
        lumps = np.repeat(np.sqrt(np.bincount(self._joints.ravel(), halves, count)), 6)
        columns = [np.diag(lumps)[:, np.arange(6 * count) % 6 < 3]]
        for point in masses:
            columns.append(np.zeros((6 * count, 6)))
            columns[-1][6 * point.node : 6 * point.node + 6] = self._body_root(point)
        return np.hstack(columns)[self._free]

    def _body_root(self, point: PointMass) -> Floats:
        body = np.diag(np.sqrt([point.mass] * 3 + list(point.inertia)))
        body[3:, :3] = np.cross(point.centre - self.nodes[point.node], body[:3, :3]).T
        return body

    def buckling_factor(self, tensions: Floats) -> float:
        """The multiple of these forces, one a bar, at which the perfect frame buckles.

        A bar bows between its ends only as far as they turn, so cut a strut into several.
        """
        softening = self._assembled(self._bowing(-tensions))
        undo = np.linalg.inv(np.linalg.cholesky(self._stiffness))
        largest = np.linalg.eigvalsh(undo @ softening[self._free][:, self._free] @ undo.T)[-1]
        return float(1 / largest) if largest > 1e-12 else np.inf

    def _solved(self, loads: Floats) -> Floats:
        return np.linalg.solve(self._stiffness, loads)

    def _bowing(self, tensions: Floats) -> Floats:
        return self._bent(BOWING, *[tensions / self.lengths] * 2)

    def _fixed_end_forces(self, spread: Floats) -> Floats:
        """(bars, 12, cases), in each bar's own axes."""
        w = (self.axes @ spread.transpose(1, 2, 0)).transpose(2, 0, 1)
        force = w * self.lengths[:, None] / 2
        moment = np.cross(_ALONG, w) * self.lengths[:, None] ** 2 / 12
        return np.concatenate([force, moment, force, -moment], axis=2).transpose(1, 2, 0)

    def _own_end_forces(self, displacements: Floats, spread: Floats) -> Floats:
        moves = displacements.reshape(len(displacements), -1).T[self._freedoms]
        return self._own @ self._ties @ moves - self._fixed_end_forces(spread)

    def _tied(self, arms: Floats) -> Floats:
        """From the nodes' motion to a bar's own: along it at its centroid, across at its shear
        centre."""
        ties = np.zeros((len(self.bars), 12, 12))
        shear_centres = np.array([bar.shear_centre for bar in self.bars])
        for end, at in enumerate((0, 6)):
            move, turn = slice(at, at + 3), slice(at + 3, at + 6)
            ties[:, move, move] = ties[:, turn, turn] = self.axes
            ties[:, move, turn] = np.cross(arms[:, end, None], self.axes)
            ties[:, at + 2, turn] += shear_centres[:, None] * self.axes[:, 0]
        return ties

    def _own_stiffness(self, material: Material) -> Floats:
        modulus, length = material.youngs_modulus, self.lengths
        area, about_y, about_z, torsion = np.array(
            [(bar.area, *bar.inertias, bar.torsion_constant) for bar in self.bars]
        ).T
        own = self._bent(BENDING, modulus * about_z / length**3, modulus * about_y / length**3)
        twisting = material.shear_modulus * torsion / length
        own[:, 0::6, 0::6] = (modulus * area / length)[:, None, None] * _STRETCHING
        own[:, 3::6, 3::6] = twisting[:, None, None] * _STRETCHING
        return own

    def _bent(self, pattern: Floats, along_y: Floats, along_z: Floats) -> Floats:
        own, one = np.zeros((len(self.bars), 12, 12)), np.ones_like(self.lengths)
        for rows, slope, size in (
            (np.array([1, 5, 7, 11]), self.lengths, along_y),
            (np.array([2, 4, 8, 10]), -self.lengths, along_z),
        ):
            scale = np.stack([one, slope, one, slope], axis=1)
            shaped = pattern * scale[:, :, None] * scale[:, None, :]
            own[:, rows[:, None], rows] = size[:, None, None] * shaped
        return own

    def _assembled(self, own: Floats) -> Floats:
        size = 6 * len(self.nodes)
        cells = self._freedoms[:, :, None] * size + self._freedoms[:, None, :]
        blocks = self._ties.mT @ own @ self._ties
        summed = np.bincount(cells.ravel(), blocks.ravel(), size * size)
        return np.asarray(summed, float).reshape(size, size)
