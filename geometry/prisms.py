"""One solid from prisms that are given by their corners, as a frame's joints are."""

from collections.abc import Mapping, Sequence

import cadquery as cq
import numpy as np

from ..core.arrays import Floats, vector
from ..core.materials import Material
from .body import Body, Disc
from .describe import describe
from .part import Part
from .shapes.turned import only_solid

_CLOSE = 1e-4  # mm


def welded(
    name: str, material: Material, prisms: Sequence[tuple[Floats, float]],
    patches: Mapping[str, Sequence[Floats | Disc]],
) -> Body:  # fmt: skip
    """A prism is the corners of its two ends, and the diameter of a hole between their middles.

    Each flat patch is cut into the surface, and names the faces that it covers.
    """
    first, *others = (_prism(*prism) for prism in prisms)
    solid = first.fuse(*others, tol=_CLOSE / 10) if others else first
    tools = {on: [_patch(own) for own in each] for on, each in patches.items()}
    solid = only_solid(solid.split(*(tool for each in tools.values() for tool in each)), name)
    faces = {on: [f for tool in each for f in _under(tool, solid)] for on, each in tools.items()}
    return describe(Part(name, solid, material, faces))


def _prism(ends: Floats, hole: float) -> cq.Shape:
    sides = np.concatenate([ends, np.roll(ends, -1, axis=1)[::-1]]).swapaxes(0, 1)
    solid = cq.Solid.makeSolid(cq.Shell.makeShell(map(_patch, (*ends, *sides))))
    if not hole:
        return solid
    start, end = (cq.Vector(vector(middle)) for middle in ends.mean(axis=1))
    run = end - start
    return solid.cut(cq.Solid.makeCylinder(hole / 2, 3 * run.Length, start - run, run))


def _patch(outline: Floats | Disc) -> cq.Face:
    if isinstance(outline, tuple):
        return cq.Face.makeFromWires(cq.Wire.makeCircle(outline[2] / 2, *outline[:2]))
    return cq.Face.makeFromWires(cq.Wire.makePolygon(map(vector, outline), close=True))


def _under(patch: cq.Face, solid: cq.Solid) -> list[cq.Face]:
    centre, normal = patch.Center(), patch.normalAt()
    reach = max((corner.Center() - centre).Length for corner in patch.Vertices())

    def inside(corner: cq.Vertex) -> bool:
        arm = cq.Vector(corner.toTuple()) - centre
        near = abs(arm.dot(normal)) < _CLOSE and arm.Length < reach + _CLOSE
        return near and patch.distance(corner) < _CLOSE

    return [face for face in solid.Faces() if all(map(inside, face.Vertices()))]
