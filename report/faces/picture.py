"""Asking the renderer for a picture of numbered faces, or of one marked face."""

from pathlib import Path

from ...geometry.body import Body
from ...geometry.triangles import triangulate
from ...system.child import Child
from .table import FaceList

_SECONDS = 300


def draw_faces(picture: Path, faces: FaceList, renderer: Child) -> tuple[int, ...]:
    """Write a PNG of several views. Returns the numbers of the faces that none of them shows."""
    solids = faces.imported
    arguments = (picture.absolute(), triangulate(solids.shape), solids.solid_of)
    return renderer.call("report.faces.labelling:draw_numbered", *arguments, seconds=_SECONDS)


def draw_marked_face(picture: Path, body: Body, number: int, renderer: Child) -> None:
    """Write a PNG that shows where `body.faces[number - 1]` is, however small or hidden."""
    arguments = (picture.absolute(), body, number)
    renderer.call("report.faces.labelling:draw_marked", *arguments, seconds=_SECONDS)
