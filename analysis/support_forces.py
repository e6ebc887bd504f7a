"""Where a support does what the real bolts, floor or pin could not."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Indices
from ..core.formulas import rounded
from ..geometry.body import Body, Face
from ..meshing.mesh import FACET_EDGES, Mesh
from .arrays import scatter, unit
from .bores import Bore, bores
from .discretisation.rays import Skin
from .load_case import Equilibrium
from .model.supports import Cylindrical, Support
from .problem import Problem

_NOTABLE = 0.05  # of all that a face carries
_OVERHANG = 0.15  # of a face's area, which is enough to make it a foot
_IDLE = 1e-3  # of all that the supports carry
_LIFTS = (
    "A face that is bolted or only rests there would lift, and may bend several times as much as "
    "this study shows. Hold the part at its bolts instead, unless that face is welded, glued or a "
    "plane of symmetry."
)
_PUSHES = (
    "A loose pin or bolt can only push, so the real stress may be much higher. Unless the bore is "
    "welded or pressed on, load it with a bearing force and hold the part elsewhere."
)


@dataclass(frozen=True, order=True)
class Finding:
    force: float
    text: str
    advice: str


def doubtful_reactions(
    body: Body, problem: Problem, skin: Skin, state: Equilibrium
) -> list[Finding]:
    mesh, findings = problem.mesh, []
    least = _IDLE * np.linalg.norm(state.reactions, axis=1).sum()
    for support, _ in problem.supported:
        faces = body.faces_called(support.on) if support.on in body.named_faces else ()
        found = [
            *(_lifting(body, mesh, skin, state.reactions, f, least) for f in _flat(faces)),
            *(_gripping(mesh, state.reactions, bore, least) for bore in _bores(support, faces)),
        ]
        # One for each support, since a flange may have fifty bolt holes.
        if worst := max(filter(None, found), default=None):
            findings.append(worst)
    return findings


def _flat(faces: tuple[Face, ...]) -> Iterator[Face]:
    return (face for face in faces if face.kind == "plane")


def _bores(support: Support, faces: tuple[Face, ...]) -> list[Bore]:
    if isinstance(support, Cylindrical) and "radial" not in support.hold:
        return []
    return bores((f for f in faces if f.radius and np.isfinite(f.hollow_radius)), support.on)


def _at_corners(mesh: Mesh, facets: Indices, reactions: Floats) -> tuple[Floats, Floats, Floats]:
    """Points, outward normals and forces. A ten-node element's own forces change sign by node."""
    nodes = mesh.facets[facets]
    corners, first = np.unique(nodes[:, :3], return_index=True)
    middles, own = np.unique(nodes[:, 3:], return_index=True)
    ends = np.searchsorted(corners, nodes[:, FACET_EDGES].reshape(-1, 2)[own])
    halves = np.repeat(reactions[middles, None] / 2, 2, axis=1)
    forces = reactions[corners] + scatter(ends, halves, len(corners))
    return mesh.points[corners], mesh.facet_normals[facets, :3].reshape(-1, 3)[first], forces


def _lifting(
    body: Body, mesh: Mesh, skin: Skin, reactions: Floats, face: Face, least: float
) -> Finding | None:
    """Only a plate or a foot. The end of a bar is taken to be welded, or cut from a longer one."""
    facets = mesh.facets_on([face.number])
    points, normals, forces = _at_corners(mesh, facets, reactions)
    pulls = (forces * normals).sum(axis=1)
    pull = float(pulls.clip(min=0).sum())
    if not pull > max(_NOTABLE * np.linalg.norm(forces, axis=1).sum(), least):
        return None
    arms = points - points.mean(axis=0)
    width = np.ptp(arms @ np.linalg.svd(arms, full_matrices=False)[2][1])
    centres = mesh.points[mesh.facets[facets, 3:]].mean(axis=1)
    depths = skin.exit_distances(centres, -mesh.facet_normals[facets, 3])
    areas = mesh.facet_sizes[facets] ** 2
    depth = np.quantile(depths, _OVERHANG, weights=areas, method="inverted_cdf")
    if not (depth < 0.99 * width or _has_bolt_holes(body, mesh, facets, face, width)):
        return None
    return Finding(pull, f"the support pulls on {face} with {rounded(pull)} N.", _LIFTS)


def _has_bolt_holes(body: Body, mesh: Mesh, facets: Indices, face: Face, width: float) -> bool:
    beside = np.unique(
        mesh.facet_face[np.isin(mesh.facets[:, 3:], mesh.facets[facets]).any(axis=1)]
    )
    return any(
        other.radius is not None
        and other.hollow_radius < width / 6
        and abs(np.dot(other.axis or 0, face.axis or 0)) > 0.999
        and _sweeps_half(mesh, other)
        for other in (body.faces[number - 1] for number in beside)
    )


def _sweeps_half(mesh: Mesh, face: Face) -> bool:
    """As a hole does, or either half of one, and no fillet."""
    normals = mesh.facet_normals[mesh.facets_on([face.number]), 3:].reshape(-1, 3)
    return bool(np.linalg.norm(normals.mean(axis=0)) < 0.75)


def _gripping(mesh: Mesh, reactions: Floats, bore: Bore, least: float) -> Finding | None:
    facets = mesh.facets_on(face.number for face in bore.faces)
    points, normals, forces = _at_corners(mesh, facets, reactions)
    pull = float((forces * unit(normals)).sum(axis=1).clip(min=0).sum())
    thrust = abs(float(forces.sum(axis=0) @ bore.axis))
    torque = abs(float(np.cross(points - bore.origin, forces).sum(axis=0) @ bore.axis))
    notable = max(_NOTABLE * np.linalg.norm(forces, axis=1).sum(), least)
    if not (most := max(pull, thrust, torque / bore.radius)) > notable:
        return None
    pull, thrust = (force * (force > notable) for force in (pull, thrust))
    torque *= torque / bore.radius > notable
    text = (
        f"the support grips {bore.faces[0]} with a pull of {rounded(pull)} N on its wall, a force "
        f"of {rounded(thrust)} N along it and a torque of {rounded(torque / 1000)} N·m about it."
    )
    return Finding(most, text, _PUSHES)
