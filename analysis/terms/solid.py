"""The linear elastic solid."""

import numpy as np
from skfem.models.elasticity import lame_parameters

from ...core.arrays import Floats, Indices
from ...core.materials import Material
from ..arrays import scatter
from ..discretisation.discretisation import Discretisation, MeshedRegion
from ..discretisation.gradients import element_forces, gradients
from ..solver.stiffness import Stiffness
from .term import Term


def hooke(gradient: Floats, material: Material) -> Floats:
    """The stress tensors (..., 3, 3) for displacement gradients."""
    lame, shear = lame_parameters(material.youngs_modulus, material.poisson_ratio)
    stress = shear * (gradient + gradient.swapaxes(-1, -2))
    stress[..., range(3), range(3)] += lame * np.einsum("...ii", gradient)[..., None]
    return stress


def element_stresses(
    discretisation: Discretisation, slopes: Floats, elements: Indices | None = None
) -> Floats:
    """Hooke's law with each element's own material. `slopes` are those of all, or of `elements`."""
    if len(discretisation.regions) == 1:
        return hooke(slopes, discretisation.regions[0].material)
    stress, numbers = (
        np.empty_like(slopes),
        np.arange(len(slopes)) if elements is None else elements,
    )
    for region in discretisation.regions:
        own = region.has(numbers)
        stress[own] = hooke(slopes[own], region.material)
    return stress


class ElasticSolid(Term):
    def __init__(self, region: MeshedRegion) -> None:
        self._region = region

    def residual(self, displacement: Floats) -> Floats:
        if not displacement.any():
            return np.zeros_like(displacement)
        region, mesh = self._region, self._region.mesh
        slopes, volumes = gradients(mesh, displacement[region.nodes])
        forces = element_forces(mesh, hooke(slopes, region.material), volumes)
        return -scatter(region.nodes[mesh.tets], forces, len(displacement))

    def tangent(self, displacement: Floats) -> Stiffness:
        return Stiffness(elastic=((self._region.elements, self._region.material),))
