"""The bending stiffness of a plate between the members and the seats that it joins.

It is Kirchhoff's plate, by Ritz's method with cubic splines. A member holds it along the outline of
its section. A seat only spreads its load, and so follows the mean motion of its area.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline
from scipy.sparse import csr_array, kron

from ...core.arrays import Floats, Indices
from ...core.materials import Material
from ..model.frame import Framework, Plate, Seat

_SPANS = 8  # of the splines, along each side; and at least half as many across each contact
_SAMPLES = 8  # along each side of a section, and each radius of a seat
_HOLD = 1e3  # times the plate's rigidity over the squared size of a contact: as good as rigid


def plate_stiffness(plate: Plate, frame: Framework, material: Material) -> tuple[Indices, Floats]:
    """The nodes that it joins, and the matrix of their six freedoms each."""
    first, second = np.array(plate.faces)
    edges = np.array([first[1], first[3], second[0]]) - first[0]
    sides = np.linalg.norm(edges, axis=1)
    axes, centre = edges / sides[:, None], first[0] + edges.sum(axis=0) / 2
    contacts = list(_contacts(plate, frame, axes))
    flat = [(points - centre) @ axes[:2].T for _, points, _ in contacts]
    along = [_splines(sides[way], [own[:, way] for own in flat]) for way in (0, 1)]
    inner, size = _bending(along, plate.hole, material.poisson_ratio), 6 * len(contacts)
    whole = np.pad(inner, (size, 0))
    for number, ((node, points, weights), at) in enumerate(zip(contacts, flat, strict=True)):
        x, y = (along[way](at[:, way]) for way in (0, 1))
        gaps = np.pad((x[:, :, None] * y[:, None]).reshape(len(at), -1), ((0, 0), (size, 0)))
        gaps[:, 6 * number : 6 * number + 3] = -axes[2]
        gaps[:, 6 * number + 3 : 6 * number + 6] = np.cross(axes[2], points - frame.nodes[node])
        if weights is not None:  # only the plane that fits them best
            planes = np.linalg.qr(weights[:, None] ** 0.5 * np.c_[np.ones(len(at)), at])[0]
            gaps = planes.T @ (gaps * (weights / weights.mean())[:, None] ** 0.5)
        whole += _HOLD / np.var(at, axis=0).sum() / len(at) * gaps.T @ gaps
    coupling = whole[size:, :size]
    condensed = whole[:size, :size] - coupling.T @ np.linalg.solve(whole[size:, size:], coupling)
    rigidity = material.youngs_modulus * sides[2] ** 3 / (12 * (1 - material.poisson_ratio**2))
    return np.array([node for node, _, _ in contacts]), rigidity * condensed


def _contacts(
    plate: Plate, frame: Framework, axes: Floats
) -> Iterator[tuple[int, Floats, Floats | None]]:
    """Each node with the points that follow it; and for a seat, the area of each."""
    connections = [own for own in frame.connections if own.plate == plate]
    shares = np.arange(_SAMPLES)[:, None, None] / _SAMPLES
    for own in connections:
        corners = np.array(own.contact)
        points = (corners + shares * (np.roll(corners, 1, axis=0) - corners)).reshape(-1, 3)
        for member in own.members:
            nodes = frame.members[member].nodes
            gaps = np.linalg.norm([frame.nodes[n] - points.mean(axis=0) for n in nodes], axis=1)
            yield nodes[gaps.argmin()], points, None
    for name in dict.fromkeys(own.seat for own in connections if own.seat):
        yield frame.seats[name].node, *_ring(frame.seats[name], plate.hole, axes)


def _ring(seat: Seat, hole: float, axes: Floats) -> tuple[Floats, Floats]:
    radii = np.linspace(hole, seat.diameter, 2 * _SAMPLES + 1)[1::2] / 2
    angles = np.linspace(0, 2 * np.pi, 4 * _SAMPLES, endpoint=False)
    arms = radii[:, None, None] * (np.c_[np.cos(angles), np.sin(angles)] @ axes[:2])
    return seat.centre + arms.reshape(-1, 3), radii.repeat(len(angles))


def _splines(side: float, contacts: list[Floats]) -> BSpline:
    """All the basis functions along one side, whose middle is at zero."""
    ends = np.r_[-side / 2, side / 2, [end for own in contacts for end in (own.min(), own.max())]]
    least, knots = min(map(np.ptp, contacts)) / _SPANS, [-side / 2]
    for low, high in pairwise(np.unique(ends.clip(-side / 2, side / 2).round(6))):
        widths = [np.ptp(own) / 2 for own in contacts if own.min() < (low + high) / 2 < own.max()]
        count = int(np.ceil((high - low) / min([side, *(4 * own for own in widths)]) * _SPANS))
        knots += np.linspace(low, high, count + 1)[1:].tolist() if high - low > least else []
    knots[-1] = side / 2
    return BSpline(np.pad(knots, 3, "edge"), np.eye(len(knots) + 2), 3)


def _bending(along: list[BSpline], hole: float, poisson_ratio: float) -> Floats:
    """Over the plate's rigidity."""
    places, weights = np.polynomial.legendre.leggauss(4)
    knots = [np.unique(own.t) for own in along]
    x, y = (((k[:-1] + k[1:])[:, None] + np.outer(np.diff(k), places)).ravel() / 2 for k in knots)
    areas = np.outer(*(np.outer(np.diff(own), weights / 2) for own in knots))
    areas[np.hypot(x[:, None], y) < hole / 2] *= 1e-6  # a spline within the hole must still be held
    xx, xy, yy = (
        kron(csr_array(along[0](x, 2 - order)), csr_array(along[1](y, order)), "csr")
        for order in range(3)
    )
    moments = xx + poisson_ratio * yy, 2 * (1 - poisson_ratio) * xy, yy + poisson_ratio * xx
    pairs = zip((xx, xy, yy), moments, strict=True)
    return np.sum([((bend.T * areas.ravel()) @ moment).toarray() for bend, moment in pairs], axis=0)
