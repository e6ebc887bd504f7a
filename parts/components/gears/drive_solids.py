"""The parts of a shaft with its spur train."""

import cadquery as cq

from ....geometry.part import Part
from ....geometry.shapes.placing import HERE, along
from ..shaft.solids import shaft_parts
from .drive import SEAT, Drive
from .solids import train_parts


def drive_parts(drive: Drive, place: cq.Location = HERE) -> tuple[Part, ...]:
    """`place` takes the shaft's own axes to the assembly's."""
    shaft, train = drive.shaft, drive.train
    first_gear = place * along(shaft.seat(SEAT).at)
    gears = train_parts(train, first_gear, drive.toward, shaft.duty.shaft.material)
    return *shaft_parts(shaft, place), *gears
