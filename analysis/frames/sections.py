"""A member's cross-section: its properties, and its stress by beam theory."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, unit
from ..model.frame import Member


@dataclass(frozen=True, eq=False)
class Section:
    """A station is a distance along the member's axis, from the plane through the origin."""

    member: Member
    axes: Floats  # rows: along the member, along the axis of symmetry, and across it
    centroid: Floats  # at station 0
    corners: Floats  # (corners, 2), from the centroid
    area: float
    inertias: tuple[float, float]  # about y and about z
    shear_centre: float  # along y
    wagner: Floats  # ∫ σ r² dA about the shear centre, for a unit of each section force

    @property
    def torsion_constant(self) -> float:
        return self.area * self.member.wall**2 / 3

    @property
    def depth(self) -> float:
        """The greatest distance between two corners."""
        return float(np.linalg.norm(self.corners - self.corners[:, None], axis=2).max())

    @property
    def ends(self) -> Floats:
        """(2, corners): the stations of the corners at each end."""
        return np.array(self.member.ends) @ self.axes[0]

    def centre(self, station: float) -> Floats:
        return self.centroid + station * self.axes[0]

    def outline(self, station: float) -> Floats:
        """Square to the axis; but past an end, that end."""
        stations = np.clip(station, *self.ends)
        return self.centroid + np.c_[stations, self.corners] @ self.axes

    def stresses(self, forces: Floats) -> tuple[Floats, Floats]:
        """From section forces (..., 6): the normal stress at each corner, and the greatest shear.

        One flange may carry all of the shear force.
        """
        normal = forces @ _unit_stresses(self.corners, self.area, self.inertias)
        twisting = np.abs(forces[..., 3]) * self.member.wall / self.torsion_constant
        shearing = (
            np.hypot(forces[..., 1], forces[..., 2]) / self.member.outstand / self.member.wall
        )
        return normal, (twisting + shearing)[..., None]

    def von_mises(self, forces: Floats) -> Floats:
        normal, shear = self.stresses(forces)
        return np.sqrt(normal**2 + 3 * shear**2)


def section_of(member: Member) -> Section:
    start, end = np.array(member.ends)
    x = unit(end[0] - start[0])
    flat = start - np.outer(start @ x, x)
    triangles = flat[np.array(member.triangles)]
    areas = np.abs(np.cross(*np.diff(triangles, axis=1).swapaxes(0, 1)) @ x) / 2
    # Strang and Fix's four points, which integrate a cubic exactly.
    points = (np.vstack([np.full(3, 1 / 3), 0.2 + 0.4 * np.eye(3)]) @ triangles).reshape(-1, 3)
    weights = np.outer(areas, [-27, 25, 25, 25]).ravel() / 48
    area = float(areas.sum())
    centroid = weights @ points / area
    offset = member.shear_centre - centroid
    offset -= (offset @ x) * x
    y = -unit(offset)
    axes, shear_centre = np.array([x, y, np.cross(x, y)]), float(offset @ y)
    inside = (points - centroid) @ axes[1:].T
    about_z, about_y = (weights @ inside**2).tolist()
    squared = ((inside - (shear_centre, 0)) ** 2).sum(axis=1)
    wagner = _unit_stresses(inside, area, (about_y, about_z)) @ (weights * squared)
    corners = (flat - centroid) @ axes[1:].T
    return Section(member, axes, centroid, corners, area, (about_y, about_z), shear_centre, wagner)


def _unit_stresses(points: Floats, area: float, inertias: tuple[float, float]) -> Floats:
    """(6, points): the normal stress under a unit of each section force."""
    stresses = np.zeros((6, len(points)))
    stresses[0], stresses[4:] = 1 / area, (points[:, 1] / inertias[0], -points[:, 0] / inertias[1])
    return stresses
