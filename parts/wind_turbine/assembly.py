"""Every part in its places. The yaw axis is z, the shaft is on x, and the wind blows along +x."""

import cadquery as cq

from ..components.gears.drive_solids import build_drive
from ..components.rotor.solids import build_rotor
from ..machine import Model
from ..tower import embedded
from .dimensions import Turbine
from .solids import nacelle_parts
from .studies import head_studies


def build(turbine: Turbine) -> Model:
    nacelle = turbine.nacelle
    place = cq.Location(cq.Plane((-nacelle.yaw_axis, 0, 0), xDir=(0, 1, 0), normal=(1, 0, 0)))
    rotor, _ = build_rotor(turbine.rotor, place, upwind=(-1.0, 0.0, 0.0))
    drive, _ = build_drive(turbine.drive, place)
    pinion = next(part for part in drive if part.name == turbine.drive.train.stages[-1].pinion.name)
    frame = nacelle_parts(nacelle, turbine.drive.shaft.duty.bearings, place, pinion.placements[0])
    parts, studies = (*rotor, *drive, *frame), head_studies(turbine)
    if turbine.tower is None:
        return Model(parts, studies)
    tower = embedded.build(turbine.tower, (0.0, 0.0, -nacelle.seat_drop))
    return Model((*parts, *tower.parts), (*studies, *tower.studies), tower.warnings)
