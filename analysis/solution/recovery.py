"""Stress at the nodes, and an estimate of its error from how far the elements disagree."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, Indices
from ...core.errors import NoVerdictError
from ...core.messages import msg
from ..arrays import COLUMNS, ROWS, von_mises
from ..discretisation.discretisation import Discretisation, MeshedRegion
from ..discretisation.gradients import element_forces, gradients
from ..discretisation.shapes import TET_NODES, TET_POINTS
from ..solver.compiled import kernel
from ..terms.solid import element_stresses, hooke
from ..terms.term import Action
from .surface_stress import matched_to_traction, smoothed

# The linear field through the four quadrature points, read at the ten nodes.
_TO_NODES = np.c_[np.ones(10), TET_NODES] @ np.linalg.inv(np.c_[np.ones(4), TET_POINTS])
_ENERGY_PER_DEPARTURE = 1.5  # the true ratio is 0.2 to 1.5, on bars, angles and blocks


@dataclass(frozen=True, eq=False)
class NodalStress:
    """At the nodes of one region. Stress jumps at an interface, so none is averaged across it."""

    stress: Floats  # (nodes, 6)
    von_mises: Floats
    scatter: Floats  # the root mean square of the elements' departures from `stress`


@dataclass(frozen=True, eq=False)
class StressField:
    discretisation: Discretisation
    gradients: Floats  # (elements, 4, 3, 3), of the displacement
    volumes: Floats  # (elements, 4)
    regions: tuple[NodalStress, ...]
    element_means: Floats  # of the von Mises stress
    element_errors: Floats  # each one's departure, squared and integrated, over its modulus
    relative_error: float  # of the whole field, in energy

    def forces_on(self, elements: Indices) -> Floats:
        """(elements, 10, 3): what its nodes put on each element."""
        stress = element_stresses(self.discretisation, self.gradients[elements], elements)
        return element_forces(self.discretisation.mesh, stress, self.volumes[elements], elements)


def recover(
    discretisation: Discretisation,
    displacement: Floats,
    actions: Sequence[Action],
    singular: Sequence[Indices],
) -> StressField:
    """Each element's tensor is carried to its nodes and averaged there, before any invariant.

    `actions` are the case's supports and loads, and `singular` has such nodes for each region.
    """
    slopes, volumes = gradients(discretisation.mesh, displacement)
    pressures = np.zeros(len(discretisation.mesh.facets))
    for action in actions:
        pressures[action.facets] += action.pressure
    regions, inside, errors = [], np.empty_like(volumes), np.empty(len(volumes))
    for region, nodes in zip(discretisation.regions, singular, strict=True):
        tensors, stress, scatter, errors[region.elements] = _averaged(region, slopes, volumes)
        inside[region.elements] = von_mises(tensors)
        known = region.on_facets(pressures, np.nan), region.material.poisson_ratio
        stress = matched_to_traction(region.mesh, smoothed(region.mesh, stress, nodes), *known)
        if not np.isfinite(stress).all():
            raise NoVerdictError(msg("the solve gave stresses that are not numbers"))
        regions.append(NodalStress(stress, von_mises(stress), scatter))
    energy = (inside**2 * volumes).sum(axis=1) @ (1 / discretisation.moduli)
    relative = float(np.sqrt(errors.sum() / max(energy, 1e-300)))
    means = np.average(inside, axis=1, weights=volumes)
    return StressField(discretisation, slopes, volumes, tuple(regions), means, errors, relative)


def energy_errors(discretisation: Discretisation, displacement: Floats) -> Floats:
    """Each element's share of the error in xᵀ K x, from how far it departs from its neighbours."""
    field = gradients(discretisation.mesh, displacement)
    errors = [_averaged(region, *field)[3] for region in discretisation.regions]
    return _ENERGY_PER_DEPARTURE * np.concatenate(errors)


def _averaged(
    region: MeshedRegion, slopes: Floats, volumes: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """The stress inside the elements and at the nodes, its scatter, and each element's error."""
    mesh, material, sizes = region.mesh, region.material, volumes[region.elements].sum(axis=1)
    inside = np.ascontiguousarray(hooke(slopes[region.elements], material)[..., ROWS, COLUMNS])
    # Weighing by shape keeps a sliver's noise out, without favouring the coarser elements.
    weights = sizes / mesh.element_sizes**3
    stress, scatter, departures = _average(mesh.tets, inside, weights, _TO_NODES, len(mesh.points))
    return inside, stress, scatter, departures * sizes / material.youngs_modulus


@kernel
def _average(
    tets: Indices, inside: Floats, weights: Floats, to_nodes: Floats, count: int
) -> tuple[Floats, Floats, Floats]:
    stress, total = np.zeros((count, 6)), np.zeros(count)
    scatter, departures, own = np.zeros(count), np.zeros(len(tets)), np.empty(6)
    for element in range(len(tets)):
        for node in range(10):
            total[tets[element, node]] += weights[element]
    for averaged in (False, True):
        for element in range(len(tets)):
            for local in range(10):
                node = tets[element, local]
                share = weights[element] / total[node]
                for c in range(6):
                    own[c] = 0.0
                    for point in range(4):
                        own[c] += to_nodes[local, point] * inside[element, point, c]
                    if averaged:
                        own[c] -= stress[node, c]
                    else:
                        stress[node, c] += share * own[c]
                if averaged:
                    squared = 0.0  # von Mises
                    for c in range(3):
                        squared += (own[c] - own[(c + 1) % 3]) ** 2 / 2 + 3 * own[c + 3] ** 2
                    scatter[node] += share * squared
                    departures[element] += squared / 10
    return stress, np.sqrt(scatter), departures
