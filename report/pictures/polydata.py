"""Surfaces as PyVista data. Nothing here opens a window."""

from collections.abc import Iterable
from typing import cast

import numpy as np
import pyvista as pv
from vtkmodules.vtkFiltersGeneral import vtkContourTriangulator

from ...core.arrays import Floats, Indices
from ..fields import QUARTERS
from .surfaces import PartSurface, StudySurface, placed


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
    turned = np.einsum("cij,pj->cpi", copies[:, :3, :3], one.point_data["Normals"])
    faces.point_data.active_normals = turned.reshape(-1, 3).astype(np.float32)
    return faces, _lines(points, (part.edges + offsets).reshape(-1, 2))


def section_view(
    faces: pv.PolyData, origin: Floats, normal: Floats
) -> tuple[pv.PolyData, pv.PolyData]:
    """The filled face that a plane cuts from a closed surface, and its outline."""
    outline = cast("pv.PolyData", faces.slice(normal=normal, origin=origin))
    if outline.n_cells == 0:
        return pv.PolyData(), pv.PolyData()
    outline.clean(tolerance=1e-6, absolute=False, inplace=True)  # joins the faces' separate points
    outline.clear_data()
    filler = vtkContourTriangulator()
    filler.SetInputData(outline)
    filler.Update()
    return pv.PolyData(filler.GetOutput()), outline


def _shaded(points: Floats, triangles: Indices) -> pv.PolyData:
    view = pv.PolyData.from_regular_faces(points, triangles)
    view.compute_normals(cell_normals=False, consistent_normals=False, inplace=True)
    return view


def _lines(points: Floats, rows: Indices) -> pv.PolyData:
    return pv.PolyData(points, lines=pv.CellArray.from_regular_cells(rows))
