"""A tail vane's solid, in the shaft's axes: z downwind and y up."""

import cadquery as cq

from ....core.formulas import figure
from ....core.messages import msg
from ....geometry.part import Part
from ....geometry.shapes.tube import square_tube
from ....geometry.shapes.turned import only_solid
from .tail import STEEL, Tail


def tail_part(tail: Tail, drop: float, place: cq.Location) -> Part:
    """Its tube lies on a plate that is `drop` under the shaft."""
    level, length = tail.tube / 2 - drop, tail.fin[1] - tail.start
    boom = square_tube(tail.section, length, cq.Plane((0, level, tail.start + length / 2)))
    ends = list(zip(tail.fin, tail.heights, strict=True))
    corners = [*((level + h / 2, z) for z, h in ends), *((level - h / 2, z) for z, h in ends[::-1])]
    fin = cq.Workplane("YZ").polyline(corners).close().extrude(tail.sheet / 2, both=True)
    solid = boom.fuse(fin.findSolid()).clean()
    return Part(
        "tail", only_solid(solid, "tail"), STEEL, placements=(place,), colour=(0.27, 0.51, 0.71),
        description=msg("Square tube {tube:g} x {wall:g} x {length}, welded to the plate under it "
                        "with fillets of {weld:g}; a fin of {sheet:g} sheet, welded into its slots",
                        tube=tail.tube, wall=tail.wall, length=figure(length), weld=tail.weld,
                        sheet=tail.sheet),
    )  # fmt: skip
