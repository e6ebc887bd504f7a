"""The models of solvers.py: five unlike shapes, each with four load cases."""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import cadquery as cq
import numpy as np

from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.model import model
from kincir.analysis.model.loads import Force, Load, Moment
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed
from kincir.analysis.solution.problem import Problem, pose
from kincir.core.materials import AISI_316
from kincir.geometry.describe import describe
from kincir.geometry.part import Part
from kincir.meshing.mesher import make_mesh
from kincir.meshing.size_field import SizeField
from kincir.system.child import Child


def four_cases(on: str, first: tuple[Load, ...]) -> dict[str, tuple[Load, ...]]:
    further = Force(on, (500, 0, 0)), Force(on, (0, 500, 0)), Moment(on, (50e3, 0, 20e3))
    return {"first": first} | {f"further-{n}": (load,) for n, load in enumerate(further, 1)}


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
    cases = four_cases("rim", (Moment("rim", (0, 0, 6052e3)), Force("rim", (0, 0, 17.9e3))))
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
    cases = four_cases("top", (Force("top", (500, 0, -5000)),))
    return Part("frame", solid, AISI_316, faces), Study("frame", (Fixed("base"),), cases)


def _cantilever(name: str, shape: cq.Workplane, first: tuple[Load, ...]) -> tuple[Part, Study]:
    """Held at its lowest face and loaded on its highest."""
    solid = shape.findSolid()
    faces = {"base": solid.faces("<Z").Faces(), "top": solid.faces(">Z").Faces()}
    return Part(name, solid, AISI_316, faces), Study(
        name, (Fixed("base"),), four_cases("top", first)
    )


def shaft() -> tuple[Part, Study]:
    """1200 long, 40 thick with ends of 32, and a keyway in each end."""
    shape = cq.Workplane().circle(16).extrude(1200)
    shape = shape.union(cq.Workplane(origin=(0, 0, 150)).circle(20).extrude(900))
    for height in (70, 1130):
        shape = shape.cut(cq.Workplane("YZ", origin=(11, 0, height)).slot2D(80, 10, 90).extrude(9))
    return _cantilever("shaft", shape, (Moment("top", (0, 0, 300e3)), Force("top", (200, 0, 0))))


def shell() -> tuple[Part, Study]:
    """A tube 400 across and 600 long, with a wall of 2 and a hole in its side."""
    shape = cq.Workplane().circle(200).circle(198).extrude(600)
    shape = shape.cut(cq.Workplane("YZ", origin=(0, 0, 300)).circle(60).extrude(250))
    return _cantilever("shell", shape, (Force("top", (2000, 0, -20e3)),))


def bracket() -> tuple[Part, Study]:
    """A foot of 160 x 120 x 30 with four holes, and an upright of 120 x 50 x 150 with a bore."""
    foot = cq.Workplane().rect(160, 120).rect(120, 80, forConstruction=True).vertices().circle(7)
    upright = cq.Workplane().rect(50, 120).extrude(180)
    bore = cq.Workplane("YZ", origin=(0, 0, 120)).circle(30).extrude(50, both=True)
    shape = foot.extrude(30).union(upright.cut(bore))
    return _cantilever("bracket", shape, (Force("top", (10e3, 0, 30e3)),))


class Model(NamedTuple):
    build: Callable[[], tuple[Part, Study]]
    sizes: SizeField


LARGE = {  # about 1.5 million unknowns each
    "disc": Model(disc, SizeField(4.3)),
    "frame": Model(frame, SizeField(4.2)),
    "shaft": Model(shaft, SizeField(2.55)),
    "shell": Model(shell, SizeField(4.5)),
    "bracket": Model(bracket, SizeField(2.5)),
}
MODELS = LARGE | {
    "tiny": Model(frame, SizeField(40)),  # to try the script
    "disc-tenth": Model(disc, SizeField(20, 6)),
    "frame-fifth": Model(frame, SizeField(9.8)),
}


def posed(name: str) -> Problem:
    part, study = MODELS[name].build()
    body = describe(part)
    with Child("the mesher") as mesher:
        mesh = make_mesh(body, MODELS[name].sizes, mesher)
    return pose(Discretisation(model.Model.of(body, part.material, study), mesh))
