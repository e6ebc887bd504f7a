"""The whole machine. z is up from the tower's foot plates, and the wind blows along +x."""

import cmath
import math
from dataclasses import replace

import cadquery as cq

from ....core.formulas import figure
from ....core.materials import BRONZE
from ....core.messages import msg
from ....geometry.part import Part
from ....geometry.shapes import picking
from ....geometry.shapes.placing import along, turned_by
from ....geometry.shapes.turned import ring
from ...components.brake.dimensions import GRADE as DRUM_GRADE
from ...components.brake.solids import brake_parts
from ...components.fastener_parts import nut_part, screw_part
from ...components.rotor.rolled.solids import rotor_parts, tapped_places
from ...components.rotor.rolled.studies import rotor_studies
from ...components.shaft.solids import shaft_parts
from ...components.shaft.study import shaft_study
from ...components.yaw.solids import yaw_parts
from ...machine import Model
from ...tower import embedded
from ..link_parts import BRONZE_COLOUR, bush_part, crank_part, rod_part
from ..studies import crank_study, rod_study
from . import solids
from .crosshead import PIN_GRADE, STEEL, WASHER
from .dimensions import WellPump
from .pump_parts import guide_parts, pump_parts

SHOWN_ANGLE = math.radians(120)
_TURNED_OVER = cq.Location((0, 0, 0), (1, 0, 0), 180)


def build(pump: WellPump) -> Model:
    drive, links, height = pump.drive, pump.links, pump.links.duty.given.tower.height
    rotor, flange = drive.rotor, drive.rotor.hub.flange
    hub = (-drive.overhang, links.offset, pump.weld_height + pump.frame.rise)
    fixed = cq.Location(cq.Plane(hub, (0, 1, 0), (1, 0, 0)))
    # The keyways face the crank pin, which is uppermost half a turn from the bottom.
    turning, leaning = fixed * turned_by(SHOWN_ANGLE - math.pi), fixed * turned_by(-pump.frame.lean)
    tower = embedded.build(pump.tower, (0.0, 0.0, height))
    back = rotor.hub.length / 2
    drum = turned_by(pump.frame.lean + SHOWN_ANGLE - math.pi / 2)  # as far as the first spoke
    motion = links.mechanism.move(SHOWN_ANGLE, 0.0)
    screws = [leaning * drum * at * _TURNED_OVER for at in tapped_places(rotor.hub, back + drive.brake.web)]
    rod = fixed * cq.Location((motion.pin.real, motion.pin.imag, drive.overhang))
    rod *= turned_by(cmath.phase(motion.rod))
    crank = fixed * along(drive.shaft.seat("crank").at) * turned_by(cmath.phase(motion.pin))
    step, yawing = links.offset, yaw_parts(pump.yaw, embedded.top_thickness(pump.tower))
    parts = (
        *rotor_parts(rotor, turning, (-1.0, 0.0, 0.0)),
        *brake_parts(drive.brake, leaning * along(back), drum),
        screw_part("drum_screw", flange.bolt, drive.drum_screw_length, DRUM_GRADE, screws, (0, 0, 0)),
        *shaft_parts(drive.shaft, turning),
        crank_part(links.crank, crank, step),
        rod_part(links.rod, rod, 2 * step),
        bush_part("crank_bush", links.rod.big, rod, 3 * step),
        bush_part("crosshead_bush", links.rod.small, rod * cq.Location((links.rod.length, 0, 0)), 3 * step),
        *_frame_parts(pump, leaning),
        *_crosshead_parts(pump, hub[2] + motion.height),
        *(replace(part, placements=[along(height) * at for at in part.placements]) for part in yawing),
        *pump_parts(links, motion.height + links.dead_centres[0]),
        *guide_parts(pump.guides),
    )  # fmt: skip
    studies = (*rotor_studies(rotor), shaft_study(drive.shaft), crank_study(links), rod_study(links))
    return Model((*parts, *tower.parts), (*studies, *tower.studies), tower.warnings)


def _frame_parts(pump: WellPump, place: cq.Location) -> list[Part]:
    frame, head, bearing = pump.frame, pump.links.crosshead, pump.drive.shaft.bearing.outside
    welded, top = solids.frame_solid(frame), pump.weld_height + frame.sleeve_span[1]
    bush = ring(head.bush, head.diameter, -head.bush_length, 0)
    return [
        Part(
            "head_frame", welded, STEEL, placements=(place,), colour=(0.36, 0.55, 0.47),
            fits={"H7": picking.cylinders(welded, bearing)}, exploded=(0.0, 3 * frame.housing, 0.0),
            description=msg("Post and arm of {tube}, mitred on a plate of {plate:g}, with fillets "
                            "of {weld:g} all round, also to the yaw pipe; the post leans by "
                            "{lean:.1f}°. Arms of {guide} for the guide and of {brake} for the "
                            "brake. After welding, bore the housing {bearing:g} H7, and the sleeve "
                            "{bush:g} H7 on the yaw axis", tube=frame.tube.name,
                            plate=frame.diaphragm, weld=frame.weld, lean=math.degrees(frame.lean),
                            guide=frame.guide_arm.name, brake=frame.brake_arm.name,
                            bearing=bearing, bush=head.bush),
        ),
        Part(
            "guide_bush", bush, BRONZE, placements=(along(top),), colour=BRONZE_COLOUR,
            fits={"E8": picking.cylinders(bush, head.diameter), "r6": picking.cylinders(bush, head.bush)},
            exploded=(4 * frame.housing, 0.0, 0.0),
            description=msg("Bush {bar:g} E8 x {bush:g} r6 x {length:g}, pressed into the frame",
                            bar=head.diameter, bush=head.bush, length=head.bush_length),
        ),
    ]  # fmt: skip


def _crosshead_parts(pump: WellPump, level: float) -> list[Part]:
    """`level` is its pin's."""
    links, head, place = pump.links, pump.links.crosshead, along(level)
    half, rod, out = head.fork[1] / 2, head.thread.diameter, (5 * pump.frame.housing, 0.0, 0.0)
    pin, nut = (place * cq.Location(cq.Plane((x, 0, 0), (0, 1, 0), (1, 0, 0))) for x in (-half, half))
    washer = ring(head.diameter, rod, -head.floor[0], WASHER - head.floor[0])
    return [
        Part(
            "crosshead", solids.crosshead_solid(head), STEEL, placements=(place,),
            colour=(0.85, 0.45, 0.15), exploded=out,
            description=msg("Bright bar {bar:g} h9, screwed into a fork and pinned; a fine thread "
                            "at its foot, for the swivel", bar=head.diameter),
        ),
        screw_part("crosshead_pin", head.pin, head.pin_length, PIN_GRADE, (pin,), out),
        nut_part("crosshead_nut", head.pin, PIN_GRADE, (nut,), out),
        Part(
            "swivel", solids.swivel_solid(head), STEEL, placements=(place,), exploded=out,
            colour=(0.8, 0.27, 0.24),
            description=msg("Cup; screw it onto the crosshead until the rod's head just turns, "
                            "and pin it"),
        ),
        Part(
            "swivel_washer", washer, BRONZE, placements=(place,), colour=BRONZE_COLOUR, exploded=out,
            description=msg("Thrust washer, greased"),
        ),
        Part(
            "pump_rod", solids.pump_rod_solid(head, links.pump_rod_length), STEEL,
            placements=(along(level - head.end),), colour=(0.45, 0.46, 0.48), exploded=out,
            description=msg("Galvanised bar {rod:g} x {length}, threaded M{rod:g} at each end, and "
                            "where couplings with lock nuts join its lengths. Its head is a round "
                            "nut, pinned", rod=rod, length=figure(round(links.pump_rod_length))),
        ),
    ]  # fmt: skip
