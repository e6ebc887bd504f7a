"""Somebody else's solids: healed, numbered, and narrowed to the one shape that is studied."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

import cadquery as cq

from ..core.errors import InputError
from ..core.formulas import figure
from ..core.messages import joined, msg
from .body import place
from .bond import bond
from .crowding import require_modest
from .heal import Healed, heal, sew
from .picks import SolidsChoice

_PLAUSIBLE = (1.0, 30e3)  # mm, along the longest side
_LISTED = 12


@dataclass(frozen=True)
class Imported:
    """Ids count the faces of all the healed solids in turn, so no choice of solids moves them."""

    shape: cq.Shape
    face_ids: tuple[tuple[int, ...], ...]  # of `shape.Faces()`; two where bonded faces coincide
    solid_of: tuple[int, ...]  # for the id i + 1, the number of its solid
    solids: tuple[int, ...]  # the numbers of those that make up `shape`
    warnings: tuple[str, ...]


def import_object(given: object, choice: SolidsChoice) -> Imported:
    """A CadQuery Workplane, Shape or Assembly, which is left as it was."""
    if isinstance(given, cq.Assembly):
        return choose(given.toCompound(), choice)
    if isinstance(given, cq.Shape):
        return choose(given, choice)
    if not isinstance(given, cq.Workplane):
        raise InputError(f"a {type(given).__name__} is no solid; give a Workplane or a Shape")
    shapes = [shape for shape in given.vals() if isinstance(shape, cq.Shape)]
    if not any(shape.Solids() for shape in shapes):
        try:
            shapes = [given.findSolid()]  # the chain ended on a selection, like .faces(">Z")
        except ValueError:
            raise InputError("this Workplane holds no solid; extrude or revolve it") from None
    return choose(cq.Compound.makeCompound(shapes), choice)


def survey(shape: cq.Shape) -> Imported:
    """Every solid, side by side. One that cannot be healed is kept, with a warning."""
    pieces, warnings = _pieces(shape)
    numbers = tuple(range(1, len(pieces) + 1))
    compound = cq.Compound.makeCompound([piece.solid for piece in pieces])
    solid_of = _solid_of(pieces)
    warnings += [*_remarks(pieces, numbers), *_size_warning(compound)]
    ids = tuple((n,) for n in range(1, len(solid_of) + 1))
    return Imported(compound, ids, solid_of, numbers, tuple(warnings))


def choose(shape: cq.Shape, choice: SolidsChoice) -> Imported:
    """One valid solid. An error about the choice itself has the key "solids"."""
    pieces, warnings = _pieces(shape)
    if choice is None and len(pieces) > 1:
        raise InputError(
            f'there are {len(pieces)} solids; write solids = "bonded" to join them, or the number '
            f"of one, like solids = 1. {_list(pieces)}",
            "solids",
        )
    if isinstance(choice, int) and choice > len(pieces):
        raise InputError(
            f"there is no solid {choice}; choose from these. {_list(pieces)}", "solids"
        )
    numbers = (choice,) if isinstance(choice, int) else tuple(range(1, len(pieces) + 1))
    for number in numbers:
        if fault := pieces[number - 1].fault:
            raise InputError(f"{_called(number, pieces)} {fault}; mend it in CAD and export again")
    warnings += _remarks(pieces, numbers)

    solid_of = _solid_of(pieces)
    ids = [id for id, number in zip(count(1), solid_of) if number in numbers]
    if len(numbers) == 1:
        solid, face_ids = pieces[numbers[0] - 1].solid, tuple((id,) for id in ids)
    else:
        bonded = bond([piece.solid for piece in pieces])
        solid, face_ids = bonded.solid, bonded.face_ids
        warnings += bonded.warnings
    return Imported(solid, face_ids, solid_of, numbers, (*warnings, *_size_warning(solid)))


def _pieces(shape: cq.Shape) -> tuple[list[Healed], list[str]]:
    require_modest(shape)
    solids, warnings = shape.Solids(), []
    bounding = {face for solid in solids for face in solid.Faces()}
    stray = [face for face in shape.Faces() if face not in bounding]
    if not solids:
        solids = sew(stray)
        warnings.append(
            msg("There were surfaces and no solid; being watertight, they were sewn up.")
        )
    elif stray:
        centre = place(cq.Compound.makeCompound(stray).BoundingBox().center.toTuple())
        warnings.append(msg("Loose surfaces that bound no solid are left out ({count}, around "
                            "{centre}). If they are a body, it is not watertight and is missing "
                            "from the study.", count=len(stray), centre=centre))  # fmt: skip
    # A copy has no triangles and shares no face, with the caller's object or with another solid.
    return [piece for solid in solids for piece in heal(solid.copy())], warnings


def _solid_of(pieces: Sequence[Healed]) -> tuple[int, ...]:
    return tuple(number for number, piece in enumerate(pieces, 1) for _ in piece.solid.Faces())


def _called(number: int, pieces: Sequence[Healed]) -> str:
    return msg("solid {number}", number=number) if len(pieces) > 1 else msg("the solid")


def _remarks(pieces: Sequence[Healed], numbers: Sequence[int]) -> list[str]:
    return [
        _called(number, pieces).capitalize() + " " + remark + "."
        for number in numbers
        for remark in (*pieces[number - 1].remarks, pieces[number - 1].fault)
        if remark
    ]


def _list(pieces: Sequence[Healed]) -> str:
    lines = []
    for number, piece in enumerate(pieces[:_LISTED], 1):
        box = piece.solid.BoundingBox()
        sides = " x ".join(figure(round(side, 2)) for side in (box.xlen, box.ylen, box.zlen))
        lines.append(msg("Solid {number}: {sides} mm, at {place}.", number=number, sides=sides,
                         place=place(box.center.toTuple())))  # fmt: skip
    more = [msg("`kincir faces` shows them all.")] if len(pieces) > _LISTED else []
    return joined(" ", lines + more)


def _size_warning(shape: cq.Shape) -> list[str]:
    box = shape.BoundingBox()
    longest = max(box.xlen, box.ylen, box.zlen)
    if _PLAUSIBLE[0] <= longest <= _PLAUSIBLE[1]:
        return []
    return [
        msg("The part is {longest} mm long. If it should not be, its units are wrong.",
            longest=figure(longest))
    ]  # fmt: skip
