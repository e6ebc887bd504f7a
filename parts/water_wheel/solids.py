"""The solids of what carries the wheel: housings, generator, frame and pontoons."""

from itertools import pairwise

import cadquery as cq

from ...geometry.shapes import shafting
from ...geometry.shapes.boxes import box
from ...geometry.shapes.tube import square_tube
from ...geometry.shapes.turned import only_solid, ring
from .drive import Drive, Housing
from .frame import Frame
from .raft import Raft


def _box(sizes: tuple[float, ...], centre: tuple[float, ...]) -> cq.Solid:
    return box(*((at - size / 2, at + size / 2) for at, size in zip(centre, sizes, strict=True)))


def plummer_block(housing: Housing) -> cq.Solid:
    blank = shafting.housing_blank(housing.outside, housing.height, housing.foot, housing.width)
    bore = ring(housing.bearing.outside, 0, -housing.width, housing.width)
    return only_solid(blank.cut(bore), "housing")


def generator(drive: Drive, hangs: bool) -> cq.Solid:
    g, height = drive.generator, drive.height
    centre = (0, height / 2 if hangs else -height / 2, g.face + g.length / 2)
    body = ring(g.diameter, 0, g.face, g.face + g.length).fuse(
        _box((g.diameter / 2, height, g.length), centre), ring(g.key.shaft, 0, g.tip, g.face)
    )
    slot = shafting.slot(g.key.section, g.key.shaft, g.key.length, drive.planes[-1])
    return only_solid(body.cut(slot).clean(), "generator")


def ladder(frame: Frame) -> cq.Solid:
    axes = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    first, *rest = (
        square_tube(frame.tube, b.length, cq.Plane(b.centre, axes[b.axis - 1], axes[b.axis]))
        for b in frame.bars
    )
    return only_solid(first.fuse(*rest).clean(), "frame")


def pontoon(raft: Raft) -> cq.Solid:
    """About its own middle."""
    p, t = raft.pontoon, raft.pontoon.thickness
    walls = [(t - p.length) / 2, *raft.bulkheads, (p.length - t) / 2]
    hollows = [
        _box((b - a - t, p.height - 2 * t, p.width - 2 * t), ((a + b) / 2, 0, 0))
        for a, b in pairwise(walls)
    ]
    return only_solid(_box((p.length, p.height, p.width), (0, 0, 0)).cut(*hollows), "pontoon")
