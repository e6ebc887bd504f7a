"""The parts and studies of a shaft with its spur train."""

import cadquery as cq

from ....analysis.study import Study
from ....geometry.part import Part
from ....geometry.shapes.placing import HERE, along
from ..shaft.solids import shaft_parts
from ..shaft.study import shaft_study
from .drive import SEAT, Drive
from .solids import train_parts
from .study import pinion_study


def build_drive(
    drive: Drive, place: cq.Location = HERE
) -> tuple[tuple[Part, ...], tuple[Study, ...]]:
    """`place` takes the shaft's own axes to the assembly's."""
    shaft, train = drive.shaft, drive.train
    first_gear = place * along(shaft.seat(SEAT).at)
    gears = train_parts(train, first_gear, drive.toward, shaft.duty.shaft.material)
    return (*shaft_parts(shaft, place), *gears), (shaft_study(shaft), pinion_study(train.stages[0]))
