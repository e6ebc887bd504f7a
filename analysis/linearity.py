"""Whether a deflection is small enough for linear theory."""

from collections.abc import Callable

import numpy as np

from ..core.arrays import Floats
from ..core.materials import Material
from ..meshing.mesh import Mesh
from .arrays import scatter
from .gradients import element_forces, gradients
from .recovery import Recovery, hooke

LARGEST_TURN = 0.2  # rad; a cantilever's tip has then dropped by 13 % of its length
LARGEST_STIFFENING = 0.25  # a clamped plate has then sagged by some 0.7 of its thickness


def linear_share(
    mesh: Mesh, material: Material, recovery: Recovery, solve: Callable[[Floats], Floats]
) -> tuple[float, str]:
    """The multiple of the load up to which linear theory holds, and what ends it.

    `solve` gives the displacement under nodal forces, with the supports at rest.
    """
    slopes, volumes = recovery.gradients, recovery.volumes
    spin = np.sqrt(((slopes - slopes.swapaxes(2, 3)) ** 2).sum(axis=(2, 3)) / 8)
    # By volume, since one element at a singular edge may turn as far as it likes.
    turn = float(np.quantile(spin, 0.99, weights=volumes, method="inverted_cdf"))
    share = LARGEST_TURN / max(turn, 1e-300)
    reason = f"the part turns by {np.degrees(turn):.0f}°"

    def energy(gradient: Floats) -> float:
        return float(np.einsum("eqij,eqij,eq->", hooke(gradient, material), gradient, volumes))

    # Linear theory drops this term of the strain. A beam sheds it by drawing its ends together; a
    # plate that is held all round cannot, and is stretched. One more solve tells them apart.
    dropped = 0.5 * slopes.swapaxes(2, 3) @ slopes
    linear = energy(slopes)
    if share >= 1 and 2 * energy(dropped) > LARGEST_STIFFENING * linear:
        pulls = element_forces(mesh, hooke(dropped, material), volumes)
        relief = solve(-scatter(mesh.tets, pulls, len(mesh.points)))
        stiffening = 2 * energy(dropped + gradients(mesh, relief)[0]) / linear
        if (stretch_share := (LARGEST_STIFFENING / max(stiffening, 1e-300)) ** 0.5) < share:
            return stretch_share, "the part sags so far that it stretches like a membrane"
    return share, reason
