"""A helical compression spring.

Its skin is written down as a B-spline surface, a turn at a time. A sweep along a helix whose pitch
changes is slow and twists, and one long face makes the grinding of the ends unreliable.
"""

import math
from itertools import pairwise

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from ...core.errors import NoVerdictError
from ...core.machine_elements.springs import Coil
from ..kept import kept
from .boxes import block
from .turned import only_solid

_ROUND_WIRE, _ROUND_COIL = 12, 16  # control points
_DAYLIGHT = 1.02  # closed coils stand this many wires apart, since a solid may not touch itself


@kept
def spring(coil: Coil, length: float) -> cq.Solid:
    """Right-handed, standing on z = 0 and pressed to `length`."""
    wire, turns, ends = coil.wire_diameter, coil.total_coils, coil.ends
    # Cut by a plane through the axis, a sloping wire is this much taller than it is wide.
    tall = wire * coil.wire_length(length) / (math.pi * coil.mean_diameter * turns)
    start = 0.0 if ends.ground else tall / 2
    dead, closed = ends.dead_coils / 2, _DAYLIGHT * tall
    pitch = (length - 2 * start - 2 * dead * closed) / coil.active_coils
    if pitch < closed:
        raise NoVerdictError(f"spring: its coils touch at a length of {length:g} mm")

    def height(turn: float) -> float:
        active = min(max(turn - dead, 0), coil.active_coils) if dead else turn
        return start + active * pitch + (turn - active) * closed

    steps = math.ceil(turns * _ROUND_COIL)
    heights = [height(turns * step / steps) for step in range(-1, steps + 2)]
    skin = _skin(coil, tall, heights, 2 * math.pi * turns / steps)
    cuts = [*range(0, steps - _ROUND_COIL // 2, _ROUND_COIL), steps]
    faces = []
    for first, last in pairwise(cuts):
        piece = skin.Copy()
        assert isinstance(piece, Geom_BSplineSurface)
        piece.Segment(0, _ROUND_WIRE, first, last)
        faces.append(cq.Face(BRepBuilderAPI_MakeFace(piece, 1e-7).Face()))
    shell = cq.Shell.makeShell(faces)
    rings = [edge for edge in shell.Edges() if len(edge.Vertices()) == 1]
    tips = [ring for ring in rings if len(ring.ancestors(shell, "Face").Faces()) == 1]
    caps = [cq.Face.makeFromWires(cq.Wire.assembleEdges([tip])) for tip in tips]
    solid = cq.Solid.makeSolid(cq.Shell.makeShell([*shell.Faces(), *caps]))
    if ends.ground:
        reach = coil.mean_diameter + wire
        solid = solid.intersect(block((-reach, reach), 2 * reach, (0, length)))
    return only_solid(solid, "spring")


def _skin(coil: Coil, tall: float, heights: list[float], step: float) -> Geom_BSplineSurface:
    """Uniform and cubic both ways: u runs round the wire, and v along it, one unit a step."""
    around = 2 * math.pi / _ROUND_WIRE
    # Such a spline runs inside the circle of its control points, by these factors.
    wire_scale, coil_scale = 3 / (2 + math.cos(around)), 3 / (2 + math.cos(step))
    poles = TColgp_Array2OfPnt(1, _ROUND_WIRE, 1, len(heights))
    for i in range(_ROUND_WIRE):
        out, up = (wire_scale / 2 * f((i + 0.5) * around) for f in (math.cos, math.sin))
        radius = coil_scale * (coil.mean_diameter / 2 + out * coil.wire_diameter)
        for j, z in enumerate(heights):
            angle = (j - 1) * step
            point = gp_Pnt(radius * math.cos(angle), radius * math.sin(angle), z + up * tall)
            poles.SetValue(i + 1, j + 1, point)
    u_knots, u_counts = _knots(range(_ROUND_WIRE + 1))
    v_knots, v_counts = _knots(range(-3, len(heights) + 1))
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, 3, 3, True, False)


def _knots(places: range) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    knots, counts = TColStd_Array1OfReal(1, len(places)), TColStd_Array1OfInteger(1, len(places))
    counts.Init(1)
    for number, place in enumerate(places, 1):
        knots.SetValue(number, place)
    return knots, counts
