"""The stress that is held against the limit, on one mesh."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, vector
from ...core.formulas import figure
from ...core.materials import Material
from ...core.units import Vector
from ...geometry.body import place
from ...meshing.mesh import Mesh
from ..recovery import Recovery
from .hot_spots import HotSpots
from .singular_edges import INSIDE_CORNER, LINE_SUPPORT, PATCH_EDGE, SUPPORT_EDGE, TIP

_CAUSES = {
    INSIDE_CORNER: "a sharp inside corner",
    SUPPORT_EDGE: "the edge of a rigid support",
    LINE_SUPPORT: "an edge that a support holds",
    PATCH_EDGE: "the edge of a patch that carries a load",
    TIP: "the point of a hollow cone",
}
_CURES = {
    INSIDE_CORNER: "A fillet there would settle it",
    SUPPORT_EDGE: "Drawing the real joint with its fillet, or an elastic support, would settle it",
    LINE_SUPPORT: "Holding a face instead, with a fillet beside it, would settle it",
    PATCH_EDGE: "Drawing what is joined there, with its fillet, would settle it",
    TIP: "Rounding that point would settle it",
}
_IDLE = 0.2  # of the limit: beside a sharp edge, a brittle part may carry no more


@dataclass(frozen=True, eq=False)
class Judgement:
    recovery: Recovery  # the field that was judged
    stress: float
    at: Vector
    readings: Floats  # each hot-spot stress
    least_nominal: float  # the nominal stress less its error, where that is judged; else 0
    peak_at: Vector
    singular: bool
    at_clamp: bool  # it is the hot-spot stress beside a rigid support
    note: str
    doubt: str  # why this stress cannot pass the part


def judge(
    mesh: Mesh, recovery: Recovery, spots: HotSpots, material: Material, limit: float
) -> Judgement:
    """The largest of the nodal stresses away from singular edges, and their two measures."""
    nodal, readings = recovery.judged, spots.stresses(recovery.stress, recovery.measure)
    peak, edges = int(nodal.argmax()), spots.edges
    # A part so small that every node is masked is judged on its peak.
    clear = int(np.where(spots.clear, nodal, -1).argmax()) if spots.clear.any() else peak
    stress, at, edge = float(nodal[clear]), _point(mesh, clear), int(spots.masked_by[peak])
    what = f"the largest stress clear of such edges, {figure(stress)} MPa at {place(at)}"
    # In an even stress, rounding alone would otherwise decide whether the peak is singular.
    hidden, at_clamp, least = nodal[peak] > 1.001 * stress, False, 0.0
    edge = edge if hidden else -1
    if readings.max(initial=0) > stress:
        best = int(readings.argmax())
        stress, at = float(readings[best]), _point(mesh, edges.nodes[spots.edge[best], 2])
        what = (
            f"the hot-spot stress, {figure(stress)} MPa at {place(at)}, extrapolated from 0.5 t "
            f"and 1.5 t away with t = {spots.thickness[best]:.3g} mm"
        )
        edge = edge if edge >= 0 else int(spots.edge[best])
        at_clamp = bool(edges.clamped[spots.edge[best]].any())
    # In an even stress the two are equal, and it is the nodal one that is judged.
    if nominal := spots.sections.above(1.001 * stress, limit, material, recovery):
        stress, at = nominal.stress, _point(mesh, nominal.node)
        what = (
            f"the nominal stress F / A + M / Z, {figure(stress)} MPa at {place(at)}, in a section "
            f"of {nominal.area:.3g} mm² there"
        )
        edge = edge if edge >= 0 else nominal.edge
        at_clamp, least = False, stress * (1 - nominal.error)
    note = f"The peak of {figure(float(nodal[peak]))} MPa at {place(_point(mesh, peak))} is judged."
    if edge >= 0:
        note = _singular_note(edges.cause[edge], _point(mesh, edges.nodes[edge, 2]), what, material)
    elif hidden:
        note = _singular_note(TIP, _point(mesh, peak), what, material)
    cracks = edge
    if edge < 0 and readings.max(initial=0) > _IDLE * limit:
        cracks = int(spots.edge[readings.argmax()])
    places = [(edges.cause[cracks], edges.nodes[cracks, 2])] if cracks >= 0 else []
    places += [(TIP, tip) for tip in spots.tips if nodal[tip] > _IDLE * limit]
    doubt = ""
    if material.brittle and places:
        cause, node = places[0]
        doubt = (
            f"{material.name} is brittle, and may crack at {_CAUSES[cause]} at "
            f"{place(_point(mesh, node))}, where the stress is singular. {_CURES[cause]}"
        )
    peak_at, singular = _point(mesh, peak), bool(edge >= 0 or hidden)
    return Judgement(
        recovery, stress, at, readings, least, peak_at, singular, at_clamp, note, doubt
    )


def _singular_note(cause: int, at: Vector, what: str, material: Material) -> str:
    use = "can fail a brittle part, and never pass it"
    if not material.brittle:
        use = "serves for static strength in ductile metal, and not for fatigue"
    return (
        f"At {place(at)} is {_CAUSES[cause]}, where the stress "
        f"is singular: it grows with every refinement. {_CURES[cause]}. Judged instead is "
        f"{what}. That {use}."
    )


def _point(mesh: Mesh, node: int) -> Vector:
    return vector(mesh.points[node])
