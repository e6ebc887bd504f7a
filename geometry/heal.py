"""Mend the faults that solids pick up between CAD systems, without changing their shape."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.ShapeFix import ShapeFix_FixSmallFace, ShapeFix_Shape, ShapeFix_Solid, ShapeFix_Wireframe
from OCP.Standard import Standard_Failure
from OCP.TopoDS import TopoDS_Solid

from ..core.errors import InputError
from ..core.formulas import figure
from ..core.messages import msg
from .body import place

_DRIFT = 1e-3  # the share of its volume by which healing may change a solid


@dataclass(frozen=True)
class Healed:
    """Remarks and the fault each continue a sentence that begins "The solid"."""

    solid: cq.Solid
    remarks: tuple[str, ...] = ()
    fault: str = ""  # why it cannot be studied


def negligible(shape: cq.Shape) -> float:
    """A length that is noise from CAD, and not a feature or a gap that anyone designed."""
    return min(0.005, 1e-4 * shape.BoundingBox().DiagonalLength)


def heal(solid: cq.Solid) -> list[Healed]:
    """One solid, unless it turns out to be several separate lumps."""
    if _sound(solid):
        return [_without_slivers(solid, ())]
    if solid.Faces():
        for mend in (_fix, _resew):
            mended = _attempt(mend, solid)
            if mended and all(map(_sound, mended)) and _same_body(solid, mended):
                what = (
                    msg("was inside out")
                    if solid.Volume() < 0
                    else msg("had faulty faces or edges")
                )
                return [
                    _without_slivers(one, (msg("{what}, and was healed", what=what),))
                    for one in mended
                ]
    return [Healed(solid, fault=f"{_fault(solid)}, and healing cannot mend it as it stands")]


def sew(faces: Sequence[cq.Face]) -> list[cq.Solid]:
    """The solids that loose surfaces enclose. Any opening refuses them all."""
    mend = "export the part as a solid body (B-rep)"
    if not faces:
        raise InputError(f"there is no solid and no surface, at most curves or a mesh; {mend}")
    surfaces = cq.Compound.makeCompound(faces)
    sewn = _sewn(surfaces, negligible(surfaces))
    if gaps := _unpaired(sewn):
        raise InputError(
            f"there is no solid, only {len(faces)} surface{'s' * (len(faces) > 1)}, which cannot "
            f"be sewn watertight: {len(gaps)} edges do not join just two of them, one at "
            f"{_middle(gaps[0])}. A surface has no thickness to carry a load; close or thicken "
            f"them in CAD, and {mend}"
        )
    return _enclosed(sewn).Solids()


def _sound(solid: cq.Solid) -> bool:
    if not (solid.Faces() and solid.isValid()) or _unpaired(solid, lambda uses: uses % 2 == 1):
        return False
    lumps = sum(filled([shell]).Volume() > 0 for shell in solid.Shells())
    return lumps == 1 and solid.Volume() > 0


def _attempt(mend: Callable[[cq.Shape, float], cq.Shape], solid: cq.Solid) -> list[cq.Solid]:
    try:
        return mend(solid.copy(), negligible(solid)).Solids()
    except (Standard_Failure, ValueError):  # the caller tries another way, or tells the user
        return []


def _same_body(solid: cq.Solid, mended: Sequence[cq.Solid]) -> bool:
    """Where faces pointed the wrong way the volume meant nothing, but the area still does."""
    volume, area = sum(one.Volume() for one in mended), sum(one.Area() for one in mended)
    return math.isclose(volume, abs(solid.Volume()), rel_tol=_DRIFT) or math.isclose(
        area, solid.Area(), rel_tol=1e-5
    )


def _fix(shape: cq.Shape, tolerance: float) -> cq.Shape:
    fixer = ShapeFix_Shape(shape.wrapped)
    fixer.SetMaxTolerance(10 * tolerance)
    fixer.Perform()
    return cq.Shape.cast(fixer.Shape())


def _resew(shape: cq.Shape, tolerance: float) -> cq.Shape:
    return _fix(_enclosed(_sewn(shape, 10 * tolerance)), tolerance)


def _sewn(shape: cq.Shape, tolerance: float) -> cq.Shape:
    sewing = BRepBuilderAPI_Sewing(tolerance)
    for face in shape.Faces():
        sewing.Add(face.copy().wrapped)
    sewing.Perform()
    return cq.Shape.cast(sewing.SewedShape())


def filled(shells: Sequence[cq.Shell]) -> cq.Solid:
    """The solid that the shells bound, taken as they are."""
    solid, builder = TopoDS_Solid(), BRep_Builder()
    builder.MakeSolid(solid)
    for shell in shells:
        builder.Add(solid, shell.wrapped)
    return cq.Solid(solid)


def _enclosed(sewn: cq.Shape) -> cq.Shape:
    """ShapeFix sorts the shells into outsides and cavities."""
    shells = sewn.Shells()
    in_shells = {face for shell in shells for face in shell.Faces()}
    shells += [cq.Shell.makeShell([face]) for face in sewn.Faces() if face not in in_shells]
    fixer = ShapeFix_Solid(filled(shells).wrapped)
    fixer.Perform()
    return cq.Shape.cast(fixer.Shape())


def _unpaired(
    shape: cq.Shape, bad: Callable[[int], bool] = lambda uses: uses != 2
) -> list[cq.Edge]:
    uses: Counter[cq.Edge] = Counter()
    for face in shape.Faces():
        for edge in face.Edges():
            uses[edge] += 2 if BRep_Tool.IsClosed_s(edge.wrapped, face.wrapped) else 1
    return [edge for edge, count in uses.items() if bad(count)]


def _without_slivers(solid: cq.Solid, remarks: tuple[str, ...]) -> Healed:
    """A sliver that cannot be taken out safely stays, for the mesher may well cope with it."""
    slivers = _slivers(solid)
    if not slivers:
        return Healed(solid, remarks)
    found = msg("edges or faces narrower than {negligible} mm ({count}, one at {place})",
                negligible=figure(negligible(solid)), count=len(slivers),
                place=place(slivers[0].Center().toTuple()))  # fmt: skip
    best, left = solid, len(slivers)
    for mend in (_drop_small_edges, _drop_small_faces, _resew):
        mended = _attempt(mend, solid)
        if len(mended) != 1 or not _sound(mended[0]):
            continue
        same = math.isclose(mended[0].Volume(), solid.Volume(), rel_tol=_DRIFT)
        if same and (remaining := len(_slivers(mended[0]))) < left:
            best, left = mended[0], remaining
        if not left:
            return Healed(best, (*remarks, msg("had {found}, which healing took out", found=found)))
    return Healed(
        best,
        (*remarks,
         msg("has {found}; {left} remain, and may spoil the mesh there", found=found, left=left)),
    )  # fmt: skip


def _slivers(solid: cq.Solid) -> list[cq.Shape]:
    least = negligible(solid)
    return [
        *(edge for edge in solid.Edges() if edge.Length() < least),
        *(f for f in solid.Faces() if 2 * f.Area() < least * sum(e.Length() for e in f.Edges())),
    ]


def _drop_small_edges(shape: cq.Shape, tolerance: float) -> cq.Shape:
    fixer = ShapeFix_Wireframe(shape.wrapped)
    fixer.SetPrecision(tolerance)
    fixer.SetMaxTolerance(10 * tolerance)
    fixer.ModeDropSmallEdges = True
    fixer.FixSmallEdges()
    return _fix(cq.Shape.cast(fixer.Shape()), tolerance)


def _drop_small_faces(shape: cq.Shape, tolerance: float) -> cq.Shape:
    fixer = ShapeFix_FixSmallFace()
    fixer.Init(shape.wrapped)
    fixer.SetPrecision(tolerance)
    fixer.SetMaxTolerance(10 * tolerance)
    fixer.Perform()
    return _drop_small_edges(cq.Shape.cast(fixer.Shape()), tolerance)


def _fault(solid: cq.Solid) -> str:
    if not solid.Faces():
        return "has no faces"
    if gaps := _unpaired(solid, lambda uses: uses % 2 == 1):
        return f"is not watertight: it is open along an edge at {_middle(gaps[0])}"
    for face in solid.Faces():
        if not face.isValid():
            return f"has a faulty face at {place(face.Center().toTuple())}"
    return f"does not enclose one volume, around {place(solid.BoundingBox().center.toTuple())}"


def _middle(edge: cq.Edge) -> str:
    return place(edge.positionAt(0.5).toTuple())
