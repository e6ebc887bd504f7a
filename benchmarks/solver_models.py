"""The models of solvers.py: a drilled disc at three sizes, and a thin-walled frame of angles."""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import cadquery as cq
import numpy as np

from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.model import model
from kincir.analysis.model.loads import Force, Moment
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed
from kincir.analysis.solution.problem import Problem, pose
from kincir.core.materials import AISI_316
from kincir.geometry.describe import describe
from kincir.geometry.part import Part
from kincir.meshing.mesher import make_mesh
from kincir.meshing.size_field import SizeField
from kincir.system.child import Child


def disc() -> tuple[Part, Study]:
    """350 by 70 with a boss and fifty holes; held in its bore, twisted and pushed on its rim."""
    holes = cq.Workplane().polarArray(157.5, 0, 360, 50).circle(8.25).extrude(70)
    blank = cq.Workplane().circle(175).extrude(70).union(cq.Workplane().circle(70).extrude(110))
    solid = blank.cut(cq.Workplane().circle(40).extrude(110)).cut(holes).findSolid()
    faces = {
        name: [
            face
            for face in solid.Faces()
            if face.geomType() == "CYLINDER" and abs(face.BoundingBox().xlen - diameter) < 1
        ]
        for name, diameter in (("bore", 80), ("rim", 350))
    }
    cases = {
        "first": (Moment("rim", (0, 0, 6052e3)), Force("rim", (0, 0, 17.9e3))),
        "further": (Force("rim", (20e3, 0, 0)),),
    }
    return Part("disc", solid, AISI_316, faces), Study("disc", (Fixed("bore"),), cases)


def frame() -> tuple[Part, Study]:
    """The edges of a 900 x 600 x 700 box in L 35x35x4; held at its base, pushed on its top."""
    outer, legs = np.array([900.0, 600.0, 700.0]), []
    for along, section, corner in product(range(3), ((35, 4), (4, 35)), product((0, 1), repeat=2)):
        size = np.insert(np.array(section, float), along, outer[along])
        start = np.insert(corner, along, 0) * (outer - size)
        legs.append(cq.Solid.makeBox(*size, pnt=tuple(start)))
    solid = legs[0].fuse(*legs[1:]).clean().Solids()[0]
    faces = {"base": solid.faces("<Z").Faces(), "top": solid.faces(">Z").Faces()}
    cases = {"first": (Force("top", (500, 0, -5000)),), "further": (Force("top", (0, 500, 0)),)}
    return Part("frame", solid, AISI_316, faces), Study("frame", (Fixed("base"),), cases)


class Model(NamedTuple):
    build: Callable[[], tuple[Part, Study]]
    sizes: SizeField


MODELS = {
    "tiny": Model(frame, SizeField(40)),  # to try the script
    "disc-tenth": Model(disc, SizeField(20, 6)),
    "disc-small": Model(disc, SizeField(14, 9)),
    "disc-large": Model(disc, SizeField(4.05)),
    "frame": Model(frame, SizeField(9.8)),
}


def posed(name: str) -> Problem:
    part, study = MODELS[name].build()
    body = describe(part)
    with Child("the mesher") as mesher:
        mesh = make_mesh(body, MODELS[name].sizes, mesher)
    return pose(Discretisation(model.Model.of(body, part.material, study), mesh))
