"""Meshing a body in a child process, with one of gmsh's algorithms after another."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from ..geometry.body import Body
from ..system.child import Child, ChildFailedError, ChildLateError
from .errors import MeshError, MeshTooLargeError
from .mesh import Mesh
from .size_field import SizeField, expected_nodes

_MESH_ADAPT, _DELAUNAY, _FRONTAL = 1, 5, 6
_DELAUNAY_3D, _HXT = 1, 10


@dataclass(frozen=True)
class Method:
    surface: int  # gmsh's numbers for its algorithms
    volume: int
    scale: float = 1.0  # of the largest size
    on_curves: float = 1.0  # times as many elements to a circle
    least_share: float = 0.0  # see `SizeField`; tiny elements at a flaw in a face can stall gmsh
    patience: float = 1.0  # times the usual time limit


# Fastest first. A finer mesh cures a common fault: coarse triangles through a thin curved wall.
METHODS = (
    Method(_FRONTAL, _HXT),
    Method(_DELAUNAY, _DELAUNAY_3D, least_share=0.05),
    Method(_FRONTAL, _HXT, 0.7, on_curves=2),
    Method(_MESH_ADAPT, _DELAUNAY_3D, 0.7, on_curves=1.5, least_share=0.1),
    Method(_FRONTAL, _DELAUNAY_3D, 0.35, on_curves=6, least_share=0.05, patience=3),
)


def make_mesh(
    body: Body,
    sizes: SizeField,
    child: Child,
    most_nodes: float = math.inf,
    progress: Callable[[str], None] = lambda _: None,
    methods: list[Method] | None = None,
) -> Mesh:
    """Raises `MeshTooLargeError` past `most_nodes`, before the work where that can be foreseen.

    A method that stalls or crashes is moved to the end of `methods`, for the next mesh.
    """
    failures: list[MeshError] = []
    methods = list(METHODS) if methods is None else methods
    for method in tuple(methods):
        tried = _sizes_for(method, sizes)
        nodes = expected_nodes(body, tried)
        if nodes > most_nodes:
            if failures:
                continue
            raise MeshTooLargeError(nodes)
        asked = (body, tried, method.surface, method.volume, most_nodes)
        seconds = method.patience * _seconds(body, nodes)
        try:
            return child.call("meshing.attempt:attempt", *asked, seconds=seconds)
        except MeshError as error:
            failures.append(error)
        except ChildFailedError as error:
            failures.append(MeshError(str(error), _face_in_hand(error.log)))
            if isinstance(error, ChildLateError):
                progress(f"the mesher stalled, and was given up after {seconds:.0f} s")
            methods.append(methods.pop(methods.index(method)))
    worst = next((failure for failure in failures if failure.face), failures[0])
    where = f" at {body.faces[worst.face - 1]}" if worst.face else ""
    raise MeshError(
        f"{body.name} could not be meshed{where} by any of {len(failures)} methods "
        f"({worst.problem}). That is a limit of the mesher, and shows no fault in the part. "
        "Another mesh.size, or a simpler shape there, may get past it.",
        worst.face,
    )


def _sizes_for(method: Method, sizes: SizeField) -> SizeField:
    return replace(
        sizes,
        largest=sizes.largest * method.scale,
        per_circle=round(sizes.per_circle * method.on_curves),
        least_share=max(sizes.least_share, method.least_share),
    )


def _seconds(body: Body, nodes: float) -> float:
    """Some ten times what gmsh takes. It is slow to find its way about a free-form face."""
    plain = ("plane", "cylinder", "cone", "sphere", "torus")
    free_form = [face.area for face in body.faces if face.kind not in plain]
    slowness = 1 + 3 * sum(free_form) / body.area
    return slowness * (12 + nodes / 4000) + len(body.faces) / 25 + len(free_form) / 5


def _face_in_hand(log: str) -> int | None:
    """The face that gmsh was meshing when it hung or crashed."""
    tags = re.search(r"face tags: (.*)", log)
    steps = re.findall(r"Meshing (surface \d+|3D)|Done meshing 2D", log)
    if tags is None or not steps or not steps[-1].startswith("surface"):
        return None
    return tags[1].split().index(steps[-1].split()[1]) + 1
