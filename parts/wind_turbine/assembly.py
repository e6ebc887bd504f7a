"""Every part in its places. The yaw axis is z, the shaft is on x, and the wind blows along +x."""

import cadquery as cq

from ..components.gears.solids import drive_parts
from ..components.gears.study import drive_studies
from ..components.rotor.solid.solids import rotor_parts
from ..components.rotor.solid.studies import rotor_studies
from ..machine import Model
from ..tower import embedded
from .dimensions import Turbine
from .solids import nacelle_parts


def build(turbine: Turbine) -> Model:
    nacelle = turbine.nacelle
    place = cq.Location(cq.Plane((-nacelle.yaw_axis, 0, 0), xDir=(0, 1, 0), normal=(1, 0, 0)))
    rotor = rotor_parts(turbine.rotor, place, upwind=(-1.0, 0.0, 0.0))
    drive = drive_parts(turbine.drive, place)
    pinion = next(part for part in drive if part.name == turbine.drive.train.stages[-1].pinion.name)
    frame = nacelle_parts(nacelle, turbine.drive.shaft.duty.bearings, place, pinion.placements[0])
    parts = (*rotor, *drive, *frame)
    studies = (*rotor_studies(turbine.rotor), *drive_studies(turbine.drive))
    if turbine.tower is None:
        return Model(parts, studies)
    tower = embedded.build(turbine.tower, (0.0, 0.0, -nacelle.seat_drop))
    return Model((*parts, *tower.parts), (*studies, *tower.studies), tower.warnings)
