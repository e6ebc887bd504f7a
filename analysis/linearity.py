"""Whether a deflection is small enough for linear theory."""

from collections.abc import Callable

import numpy as np

from ..core.arrays import Floats
from ..core.materials import Material
from ..meshing.mesh import Mesh
from .arrays import scatter
from .gradients import element_forces, gradients
from .recovery import Recovery, hooke
from .solver.blocks import cells_at_nodes

LARGEST_TURN = 0.2  # rad; a cantilever's tip has then dropped by 13 % of its length
LARGEST_STIFFENING = 0.25  # a clamped plate has then sagged by some 0.7 of its thickness
# Of its rotation, what a shallow arch gains by flattening. It has then half the load that snaps it.
LARGEST_FLATTENING = 0.05
_TURNING = 0.01  # of a face's strain, under which half its squared rotation cannot matter
_IDLE = 0.02  # of the limit, under which a stretching stress cannot matter
_TAUT = 1.5  # what stretching adds to a beam's stress, with the sharper bend at its clamps


def linear_share(
    mesh: Mesh,
    material: Material,
    recovery: Recovery,
    solve: Callable[[Floats], Floats],
    softens: bool,
    limit: float,
    room: float,
) -> tuple[float, str]:
    """The multiple of the load up to which linear theory holds, and what ends it.

    `solve` gives the displacement under nodal forces, with the supports at rest. A load that
    `softens` the part may also snap it through. Stretching may add only `room` to the stress.
    """
    slopes, volumes = recovery.gradients, recovery.volumes
    sizes = volumes.sum(axis=1)
    spin = np.linalg.norm(_rotations(slopes), axis=2)
    # By volume, since one element at a singular edge may turn as far as it likes.
    turn = float(np.quantile(spin, 0.99, weights=volumes, method="inverted_cdf"))
    share = LARGEST_TURN / max(turn, 1e-300)
    reason = f"the part turns by {np.degrees(turn):.0f}°"

    def squares(gradient: Floats) -> Floats:
        """Each element's mean square stress, as that of a bar with the same strain energy."""
        work = np.einsum("eqij,eqij,eq->e", hooke(gradient, material), gradient, volumes)
        return material.youngs_modulus * work / sizes

    # Linear theory drops this term of the strain. A beam sheds it by drawing its ends together; a
    # plate that is held all round cannot, and is stretched. One more solve tells them apart.
    dropped = 0.5 * slopes.swapaxes(2, 3) @ slopes
    linear, most, idle = squares(slopes), squares(dropped), (_IDLE * limit) ** 2
    stretches = 2 * sizes @ most > LARGEST_STIFFENING * sizes @ linear or most.max() > idle
    if share < 1 or not (softens or stretches):
        return share, reason
    pulls = element_forces(mesh, hooke(dropped, material), volumes)
    relief = gradients(mesh, solve(-scatter(mesh.tets, pulls, len(mesh.points))))[0]
    stretch = squares(dropped + relief)
    # Over the whole part, and where it is stretched, since a loaded block would hide a thin leaf.
    local = sizes * stretch / max(sizes @ stretch, 1e-300)
    floor = 2 * idle / LARGEST_STIFFENING  # so that an idle stretch stays under that
    stiffening = 2 * max(
        sizes @ stretch / (sizes @ linear), local @ stretch / (local @ linear + floor)
    )
    added = _TAUT * (local @ stretch) ** 0.5
    flattening = _flattening(mesh, slopes, relief, sizes) if softens else 0
    return min(
        (share, reason),
        (
            min(LARGEST_STIFFENING / max(stiffening, 1e-300), room / max(added, 1e-300)) ** 0.5,
            "the part sags so far that it stretches like a membrane",
        ),
        (
            LARGEST_FLATTENING / max(flattening, 1e-300),
            "the part flattens like a shallow arch, which may snap through",
        ),
    )


def _flattening(mesh: Mesh, slopes: Floats, relief: Floats, weights: Floats) -> float:
    """The share by which the dropped strain adds to the rotation: in the whole part, or any face.

    A face counts apart from its mean rotation, so that a small dome on a long arm still shows.
    """
    turns, added = (_rotations(own).mean(axis=1) for own in (slopes, relief))
    strains = np.linalg.norm((slopes + slopes.mT).mean(axis=1), axis=(1, 2)) / 2
    shares = [weights @ (turns * added).sum(axis=1) / (weights @ (turns**2).sum(axis=1) + 1e-300)]
    around = cells_at_nodes(mesh.tets[:, 4:], len(mesh.points))
    for face in np.unique(mesh.facet_face):
        own = np.unique(around[mesh.facets[mesh.facet_face == face, 3]].indices)
        share = weights[own] / weights[own].sum()
        turn = turns[own] - share @ turns[own]
        if (squared := share @ (turn**2).sum(axis=1)) / 2 > _TURNING * (share @ strains[own]):
            shares.append(share @ (turn * added[own]).sum(axis=1) / squared)
    return float(max(shares))


def _rotations(slopes: Floats) -> Floats:
    return (slopes - slopes.mT)[..., [2, 0, 1], [1, 2, 0]] / 2
