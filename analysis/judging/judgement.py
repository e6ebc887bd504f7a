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
from .singular_edges import INSIDE_CORNER, LINE_SUPPORT, PATCH_EDGE, SUPPORT_EDGE, SingularEdges

_CAUSES = {
    INSIDE_CORNER: "a sharp inside corner",
    SUPPORT_EDGE: "the edge of a rigid support",
    LINE_SUPPORT: "an edge that a support holds",
    PATCH_EDGE: "the edge of a patch that carries a load",
}
_CURES = {
    INSIDE_CORNER: "A fillet there would settle it",
    SUPPORT_EDGE: "Drawing the real joint with its fillet, or an elastic support, would settle it",
    LINE_SUPPORT: "Holding a face instead, with a fillet beside it, would settle it",
    PATCH_EDGE: "Drawing what is joined there, with its fillet, would settle it",
}
_IDLE = 0.2  # of the limit: beside a sharp edge, a brittle part may carry no more


@dataclass(frozen=True, eq=False)
class Judgement:
    recovery: Recovery  # the field that was judged
    stress: float
    at: Vector
    readings: Floats  # each hot-spot stress
    peak_at: Vector
    singular: bool
    note: str
    doubt: str  # why this stress cannot pass the part


def judge(
    mesh: Mesh, recovery: Recovery, spots: HotSpots, material: Material, limit: float
) -> Judgement:
    """The largest of the nodal stresses away from singular edges, and their two measures."""
    nodal, readings = recovery.judged, spots.stresses(recovery.stress, recovery.measure)
    peak, edges = int(nodal.argmax()), spots.edges
    # A part so small that every node is masked is judged on its peak.
    clear = (
        int(np.where(spots.masked_by < 0, nodal, -1).argmax())
        if spots.masked_by.min() < 0
        else peak
    )
    stress, at, edge = float(nodal[clear]), _point(mesh, clear), int(spots.masked_by[peak])
    what = f"the largest stress clear of such edges, {figure(stress)} MPa at {place(at)}"
    # In an even stress, rounding alone would otherwise decide whether the peak is singular.
    if nodal[peak] <= 1.001 * stress:
        edge = -1
    if readings.max(initial=0) > stress:
        best = int(readings.argmax())
        stress, at = float(readings[best]), _point(mesh, edges.nodes[spots.edge[best], 2])
        what = (
            f"the hot-spot stress, {figure(stress)} MPa at {place(at)}, extrapolated from 0.5 t "
            f"and 1.5 t away with t = {spots.thickness[best]:.3g} mm"
        )
        edge = edge if edge >= 0 else int(spots.edge[best])
    # In an even stress the two are equal, and it is the nodal one that is judged.
    if nominal := spots.sections.above(1.001 * stress, limit, material, recovery):
        stress, at = nominal.stress, _point(mesh, nominal.node)
        what = (
            f"the nominal stress F / A + M / Z, {figure(stress)} MPa at {place(at)}, in a section "
            f"of {nominal.area:.3g} mm² there"
        )
        edge = edge if edge >= 0 else nominal.edge
    note = f"The peak of {figure(float(nodal[peak]))} MPa at {place(_point(mesh, peak))} is judged."
    if edge >= 0:
        note = _singular_note(mesh, edges, edge, what, material)
    cracks = edge
    if edge < 0 and readings.max(initial=0) > _IDLE * limit:
        cracks = int(spots.edge[readings.argmax()])
    doubt = ""
    if material.brittle and cracks >= 0:
        cause, where = edges.cause[cracks], place(_point(mesh, edges.nodes[cracks, 2]))
        doubt = (
            f"{material.name} is brittle, and may crack at {_CAUSES[cause]} at {where}, where the "
            f"stress is singular. {_CURES[cause]}"
        )
    peak_at = _point(mesh, peak)
    return Judgement(recovery, stress, at, readings, peak_at, edge >= 0, note, doubt)


def _singular_note(
    mesh: Mesh, edges: SingularEdges, edge: int, what: str, material: Material
) -> str:
    cause, use = edges.cause[edge], "can fail a brittle part, and never pass it"
    if not material.brittle:
        use = "serves for static strength in ductile metal, and not for fatigue"
    return (
        f"At {place(_point(mesh, edges.nodes[edge, 2]))} is {_CAUSES[cause]}, where the stress "
        f"is singular: it grows with every refinement. {_CURES[cause]}. Judged instead is "
        f"{what}. That {use}."
    )


def _point(mesh: Mesh, node: int) -> Vector:
    return vector(mesh.points[node])
