"""A solid's faces as triangles, for pictures."""

import io
from dataclasses import dataclass
from operator import methodcaller
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Floats, Indices
from .body import Body

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True, eq=False)
class Triangles:
    """Faces share no points, so that shading breaks at their edges."""

    points: Floats  # (points, 3)
    corners: Indices  # (triangles, 3)
    face: Indices  # the number of each triangle's face; a face too faulty to cut up has none


def triangulate(
    shape: "cq.Shape", sag: float = 5e-4, angle: float = 0.3, *, rough: bool = False
) -> Triangles:
    """`sag` is a share of the shape's size, and `angle` that between neighbouring triangles.

    `rough` leaves a spline face as it is first divided, which gives a spring a third as many.
    """
    from OCP.Bnd import Bnd_Box
    from OCP.BRep import BRep_Tool
    from OCP.BRepBndLib import BRepBndLib
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.IMeshTools import IMeshTools_Parameters
    from OCP.TopAbs import TopAbs_REVERSED
    from OCP.TopLoc import TopLoc_Location

    shape = shape.copy()  # OpenCascade keeps triangles on the shape, where they spoil its box
    box = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, box, False)  # a tight box would take as long as the triangles
    wanted = IMeshTools_Parameters()
    wanted.Deflection, wanted.Angle = sag * box.SquareExtent() ** 0.5, angle
    wanted.ControlSurfaceDeflection = not rough
    BRepMesh_IncrementalMesh(shape.wrapped, wanted)
    points, corners, numbers, count = [np.empty((0, 3))], [np.empty((0, 3), int)], [], 0
    for number, face in enumerate(shape.Faces(), 1):
        location = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face.wrapped, location)
        if mesh is None or not mesh.NbTriangles():
            continue
        nodes = map(mesh.Node, range(1, mesh.NbNodes() + 1))
        if not location.IsIdentity():
            nodes = map(methodcaller("Transformed", location.Transformation()), nodes)
        points.append(np.array([node.Coord() for node in nodes]))
        own = np.array([mesh.Triangle(n).Get() for n in range(1, mesh.NbTriangles() + 1)])
        turn = -1 if face.wrapped.Orientation() == TopAbs_REVERSED else 1
        corners.append(own[:, ::turn] + count - 1)
        numbers += [number] * len(own)
        count += mesh.NbNodes()
    return Triangles(np.concatenate(points), np.concatenate(corners), np.array(numbers))


def triangulate_body(body: Body) -> Triangles:
    import cadquery as cq

    return triangulate(cq.Shape.importBrep(io.BytesIO(body.brep)))
