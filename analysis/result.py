"""What the analysis answers, for one part in one load case."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ..core.arrays import Floats, Indices
from ..core.checks import Check
from ..core.materials import Material
from ..core.units import Vector
from ..meshing.mesh import Mesh
from .model.loads import Load
from .model.study import AddedMass
from .model.supports import Support

StressStatus = Literal["converged", "singular", "unconverged", "unchecked"]
COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")


@dataclass(frozen=True, eq=False)
class Restraints:
    """The supports, as the solver sees them."""

    nodes: Indices  # (held,), each once
    projectors: Floats  # (held, 3, 3), each onto the directions in which its node is held
    imposed: Floats  # (held, 3), the displacement in those directions
    spring_pairs: Indices  # (blocks, 2), row node and column node; a pair may repeat, and adds up
    spring_blocks: Floats  # (blocks, 3, 3), the stiffness of elastic supports, symmetric as a whole


@dataclass(frozen=True, eq=False)
class Fields:
    """The final mesh, what was put on it, and the solution at its nodes."""

    mesh: Mesh
    restraints: Restraints
    supported: tuple[tuple[Support, Indices], ...]  # each support, with its nodes
    loaded: tuple[tuple[Load, Indices, Floats], ...]  # each load, its nodes and their forces
    displacement: Floats  # (nodes, 3)
    stress: Floats  # (nodes, 6), in the order of COMPONENTS
    von_mises: Floats  # (nodes,)
    judged: Floats  # (nodes,): the same, or in a brittle part the largest principal stress
    # (shapes, nodes, 3), each with a largest motion of 1. Only a study's first case has the modes.
    mode_shapes: Floats
    buckling_shapes: Floats


@dataclass(frozen=True)
class Spread:
    """A field's range. The mean is by volume."""

    min: float
    mean: float
    max: float


@dataclass(frozen=True)
class Refinement:
    """One mesh on the way to a settled stress."""

    nodes: int
    max_von_mises: float
    judged_von_mises: float
    max_displacement: float


@dataclass(frozen=True)
class Probe:
    at: Vector
    displacement: Vector
    von_mises: float
    stress: Mapping[str, float]  # by COMPONENTS


@dataclass(frozen=True)
class Eigenvalue:
    """A natural frequency in Hz, or a buckling factor."""

    value: float
    error: float  # the share by which it may be too high


@dataclass(frozen=True, eq=False)
class CaseResult:
    part: str
    case: str
    material: Material
    fields: Fields
    von_mises: Spread
    equivalent_strain: Spread
    displacement: Spread
    peak_at: Vector
    judged_von_mises: float
    judged_at: Vector
    stress_limit: float
    stress_status: StressStatus
    stress_note: str  # the status in a sentence or two: what was judged, and where
    history: tuple[Refinement, ...]
    reaction_force: Vector  # what the supports put on the part
    reaction_moment: Vector  # about the origin
    imbalance: float  # of loads and reactions, as a share of their size
    probes: Mapping[str, Probe]
    frequencies: tuple[Eigenvalue, ...]  # under this case's load
    buckling_factors: tuple[Eigenvalue, ...]
    masses: tuple[AddedMass, ...]
    checks: tuple[Check, ...]
    shortfalls: Mapping[str, float]  # by "stress", "displacement", "buckling" and "frequency"
    warnings: tuple[str, ...]
    notes: tuple[str, ...]  # the study's own, and what its supports pull or grip
    seconds: Mapping[str, float]  # "mesh", "assemble" and "solve", over all its meshes
