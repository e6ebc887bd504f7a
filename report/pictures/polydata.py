"""Surfaces as PyVista data. Nothing here opens a window."""

from collections.abc import Iterable
from typing import cast

import numpy as np
import pyvista as pv
from vtkmodules.vtkFiltersGeneral import vtkContourTriangulator

from ...core.arrays import Floats, Indices
from ..fields import QUARTERS
from .surfaces import PartSurface, StudySurface, merged, placed

CLOSED = "closed"  # in the field data of a surface whose back can never be seen


def face_view(surface: StudySurface) -> pv.PolyData:
    return _shaded(surface.points, surface.facets[:, QUARTERS].reshape(-1, 3))


def edge_view(surface: StudySurface, *, borders_only: bool) -> pv.PolyData:
    """The elements' curved edges, or only those that part one face from the next."""
    sides = surface.facets[:, [0, 3, 1, 1, 4, 2, 2, 5, 0]].reshape(-1, 3)
    _, first, uses = np.unique(sides[:, 1], return_index=True, return_counts=True)
    return _lines(surface.points, sides[first[uses == 1] if borders_only else first])


def part_view(part: PartSurface, placements: Iterable[Floats]) -> tuple[pv.PolyData, pv.PolyData]:
    """The faces and the edges of these copies of a part."""
    one = _shaded(part.points, part.triangles)
    copies = np.array(list(placements))
    points = np.concatenate([placed(part.points, placement) for placement in copies])
    offsets = len(part.points) * np.arange(len(copies))[:, None, None]
    faces = pv.PolyData.from_regular_faces(points, (part.triangles + offsets).reshape(-1, 3))
    faces.field_data.update(one.field_data)
    turned = np.asarray(one.point_data["Normals"]) @ copies[:, :3, :3].transpose(0, 2, 1)
    faces.point_data.active_normals = turned.reshape(-1, 3).astype(np.float32)
    return faces, _lines(points, (part.edges + offsets).reshape(-1, 2))


def section_view(
    faces: pv.PolyData, origin: Floats, normal: Floats
) -> tuple[pv.PolyData, pv.PolyData]:
    """The filled face that a plane cuts from a closed surface, and its outline."""
    outline = cast("pv.PolyData", faces.slice(normal=normal, origin=origin))
    if outline.n_cells == 0:
        return pv.PolyData(), pv.PolyData()
    outline = _joined(outline)
    filler = vtkContourTriangulator()
    filler.SetInputData(outline)
    filler.Update()
    return pv.PolyData(filler.GetOutput()), outline


def _joined(outline: pv.PolyData) -> pv.PolyData:
    """Faces have separate points. VTK's `clean` takes seconds to merge those of a flat outline."""
    points, ends = np.asarray(outline.points), outline.lines.reshape(-1, 3)[:, 1:]
    ends = merged(points, 1e-6 * outline.length)[ends]
    used, lines = np.unique(ends[ends[:, 0] != ends[:, 1]], return_inverse=True)
    return _lines(points[used], lines.reshape(-1, 2))


def _shaded(points: Floats, triangles: Indices) -> pv.PolyData:
    view = pv.PolyData.from_regular_faces(points, triangles)
    view.compute_normals(cell_normals=False, consistent_normals=False, inplace=True)
    if _encloses(points, triangles):
        view.field_data[CLOSED] = [1]
    return view


def _encloses(points: Floats, triangles: Indices) -> bool:
    """By the divergence theorem, which fails where a face is missing or faces inwards."""
    a, b, c = (points - points[0])[triangles.T]
    normals = np.cross(b - a, c - a)
    moments, volume = (a + b + c).T @ normals, np.vdot(a + b + c, normals) / 3
    balanced = np.abs(normals.sum(axis=0)).max() < 1e-6 * np.abs(normals).sum()
    return bool(balanced and np.abs(moments - volume * np.eye(3)).max() < 1e-4 * volume)


def _lines(points: Floats, rows: Indices) -> pv.PolyData:
    return pv.PolyData(points, lines=pv.CellArray.from_regular_cells(rows))
