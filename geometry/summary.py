"""From a part to its plain facts, and a digest by which to tell whether it has changed."""

import hashlib
import io
import pickle
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.BinTools import BinTools, BinTools_FormatVersion

from ..core.arrays import Floats
from .facts import PartFacts
from .part import Part


def facts_of(part: Part) -> PartFacts:
    return PartFacts(
        name=part.name,
        digest=_digest(unplaced(part)),
        material=part.material,
        materials=part.materials,
        density=part.density,
        volume=sum(solid.Volume() for solid in part.solid.Solids()),
        placements=placements_of(part),
        exploded=part.exploded,
        description=part.description,
        members=part.members,
        pieces=part.pieces,
        hardness=part.hardness,
        bought=part.bought,
        imported=bool(part.face_ids),
        tapped=any(fit.startswith("M") for fit in part.fits),
    )


def unplaced(part: Part) -> Part:
    """With every copy at the origin. What is made from this holds wherever the part is moved."""
    places = (cq.Location(),) * len(part.placements)
    return replace(part, placements=places, exploded=(0.0, 0.0, 0.0))


def placements_of(part: Part) -> Floats:
    return np.array([_matrix(place) for place in part.placements])


def _matrix(place: cq.Location) -> Floats:
    move = place.wrapped.Transformation()
    rows = [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return np.array([*rows, [0, 0, 0, 1]])


def _digest(part: Part) -> str:
    """Its shapes are written as one compound, which records which of them are faces of others."""
    shapes: list[cq.Shape] = []

    class Pickler(pickle.Pickler):
        def persistent_id(self, obj: object) -> object:
            if isinstance(obj, cq.Shape):
                shapes.append(obj)
                return len(shapes)
            return _matrix(obj).tobytes() if isinstance(obj, cq.Location) else None

    fields, brep = io.BytesIO(), io.BytesIO()
    pickler = Pickler(fields)
    pickler.fast = True  # so that equal values read alike, whether or not they are one object
    pickler.dump(part)
    version = BinTools_FormatVersion.BinTools_FormatVersion_CURRENT
    BinTools.Write_s(cq.Compound.makeCompound(shapes).wrapped, brep, False, False, version)
    return hashlib.sha256(fields.getvalue() + brep.getvalue()).hexdigest()
