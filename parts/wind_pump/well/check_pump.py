"""The hand checks of the crosshead, the pump rod and the cylinder, at the rotor's top speed."""

import math

from ....core.formulas import highest
from ....core.machine_elements import (
    bolts,
    flanges,
    fluids,
    pipes,
    piston_pump,
    plates,
    rounds,
    struts,
    welds,
)
from ....core.machine_elements.pipes import Pipe
from ....core.messages import msg
from ....core.rotor import fixings
from ....core.rotor.load_cases import PARKED_DRAG, TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.strength import hold
from ....core.units import FORCE, GRAVITY, LENGTH, STRESS
from ...tower.dimensions import CONCRETE_STRENGTH
from .. import mechanics as released
from ..check_links import BUCKLING_LIMIT, BUSH_PRESSURE, check_bush
from ..poses import Poses
from . import mechanics
from .crosshead import PIN_GRADE, SLEEVE_WALL, STEEL
from .cylinder import ANCHOR, EMBEDMENT, GRADE, PORT_CIRCLE, RUBBER
from .linkage import ROD_STEEL, WellLinks

_THREAD_CATEGORY = 50.0  # MPa
_SEAL_PRESSURE = 2.5  # MPa
_GUIDE_PRESSURE = 2.0  # MPa
_MOST_LOST = 0.25  # of the stroke
_HANDLING = 200.0  # N, of someone who leans on the riser's top
_COLLAPSE_SAFETY = 3.0
SLOWER = msg("Use a smaller pump.bore or crank.radius, or a lower furling.wind_speed.")
_THICKER = msg("Use a thicker cylinder.wall, or a stronger cylinder.material.")


def pin_force(poses: Poses) -> float:
    return poses.most(lambda forces: abs(forces.piston_pin))


def side_force(poses: Poses) -> float:
    return poses.most(lambda forces: abs(forces.piston_pin.real))


def check_crosshead(sheet: Sheet, links: WellLinks, poses: Poses) -> None:
    head, factor = links.crosshead, links.duty.given.site.load_factor
    force, side, pin, rod = pin_force(poses), side_force(poses), head.pin.diameter, links.thread
    stress = work(mechanics.fork_pin_stress, factor * force, head.eye.width, head.cheek, pin)
    hold(sheet, "crosshead.pin", msg("The crosshead's pin in bending"), stress, PIN_GRADE, SLOWER)
    check_bush(sheet, "crosshead", force, pin, head.eye.width, SLOWER)
    stress = work(fixings.bearing_pressure, factor * force / 2, pin, head.cheek)
    hold(sheet, "crosshead.fork", msg("That pin on the crosshead's fork"), stress, STEEL, SLOWER)
    section = (rounds.area(head.diameter), rounds.second_moment(head.diameter) * 2 / head.diameter)

    def in_bar(pull: float, across: float):
        return work(released.bar_stress, pull, section[0], across * head.overhang, section[1], 1.0)

    title = msg("The crosshead's bar, where it leaves its guide")
    hold(sheet, "crosshead.bar", title, in_bar(factor * force, factor * side), STEEL, SLOWER)
    cheeks = 2 * head.cheek * head.fork[0]
    terms = (factor * force, cheeks, factor * side * head.slot, cheeks * head.fork[0] / 6, 1.0)
    title = msg("The cheeks of the crosshead's fork")
    hold(sheet, "crosshead.cheek", title, work(released.bar_stress, *terms), STEEL, SLOWER)
    sleeve, lever = Pipe(head.sleeve, SLEEVE_WALL), head.overhang + head.bush_length
    stress = work(pipes.pipe_stress, 0.0, sleeve.area, factor * side * lever, 0.0, sleeve.modulus)
    hold(
        sheet,
        "crosshead.guide_sleeve",
        msg("Sleeve of the crosshead's guide"),
        stress,
        STEEL,
        SLOWER,
    )
    pulls = [forces.piston_pin.imag for forces in links.working]
    sides = [forces.piston_pin.real for forces in links.working]
    swing = max(pulls) - min(pulls)
    sheet.check(
        "crosshead.fatigue", "Range of stress in the crosshead's bar",
        in_bar(swing, max(sides) - min(sides)), work(welds.endless_range, 100.0, welds.HARMLESS),
        advice=SLOWER,
    )  # fmt: skip
    on_bush = fixings.bore_pressure(
        side * (head.overhang + head.bush_length / 2), side, head.diameter, head.bush_length
    )
    sheet.compare(
        "crosshead.guide_pressure", "The crosshead on the end of its guide, with no factor",
        on_bush, _GUIDE_PRESSURE, STRESS,
        "Greased bronze under a sliding bar (recalled, not checked)", SLOWER,
    )  # fmt: skip
    sheet.check(
        "swivel.washer", "The rod's head on the swivel's washer, with no factor",
        work(fixings.ring_pressure, force, head.diameter, rod.diameter), BUSH_PRESSURE * 2,
        source="Twice a bush's pressure, since it seldom turns", advice=SLOWER,
    )  # fmt: skip
    floor, wall = head.floor[1] - head.floor[0], head.diameter + 2 * SLEEVE_WALL
    stress = highest((
        work(mechanics.socket_shear, math.sqrt(3) * factor * force, head.diameter, floor),
        work(fixings.ring_pressure, factor * force, wall, head.diameter),
    ))  # fmt: skip
    hold(
        sheet,
        "swivel.cup",
        msg("The swivel's cup, at its floor or its thread"),
        stress,
        STEEL,
        SLOWER,
    )
    stress = work(fixings.bolt_stress, factor * force, 0.0, rod.stress_area)
    hold(sheet, "pump_rod.thread", msg("The pump rod at a thread"), stress, ROD_STEEL, SLOWER)
    sheet.check(
        "pump_rod.fatigue", "Range of stress in the pump rod's thread",
        work(fixings.bolt_stress, swing, 0.0, rod.stress_area),
        work(welds.endless_range, _THREAD_CATEGORY, welds.HARMLESS), advice=SLOWER,
    )  # fmt: skip


def check_buckling(sheet: Sheet, links: WellLinks, length: float) -> None:
    """`length` is the longest between two guides."""
    sheet.check(
        "pump_rod.buckling", "Buckling factor of the pump rod between its guides, at the top speed",
        work(struts.buckling_factor, links.euler_load(length), links.push), BUCKLING_LIMIT,
        source="Twice the factored load, as in a study", advice=SLOWER, at_least=True, fitted=True,
    )  # fmt: skip


def check_pull(sheet: Sheet, links: WellLinks) -> None:
    """In the mean wind the rod's own weight takes the piston down, however fast the rotor runs."""
    speed = links.duty.curve.runaway_speed(links.duty.given.site.wind_speed)
    weight = (links.pump_rod_mass + links.piston_mass) * GRAVITY
    needed = weight - min(links.pulls(forces)[1] for forces in links.turn(speed))
    sheet.compare(
        "pump_rod.pull", "Force that takes the piston down in the mean wind", needed, weight, FORCE,
        "The weight of the rod and the piston, so that the swivel only pulls", SLOWER,
    )  # fmt: skip


def check_stretch(sheet: Sheet, links: WellLinks) -> None:
    sheet.check(
        "pump.lost_stroke", "Stroke that is lost to the stretch of the rod and the riser",
        links.lost_stroke, _MOST_LOST * links.stroke, source="A quarter of the stroke",
        advice='Use a smaller pump.bore, a larger rotor, or cylinder.material = "ST-37".',
    )  # fmt: skip


def check_water(sheet: Sheet, links: WellLinks) -> None:
    """That the water follows the piston, and that the spout lies within the head."""
    cylinder, pump, site = links.cylinder, links.pump, links.duty.given.site
    inlet = cylinder.lowest + links.stroke - cylinder.bottom + cylinder.bore
    suction = highest(
        work(mechanics.inlet_suction, pump.density, inlet, motion.piston_acceleration,
             pump.valve_loss, motion.piston_speed)
        for motion in (forces.motion for forces in links.working[::3])
        if motion.rising
    )  # fmt: skip
    sheet.check(
        "pump.suction", "Suction that keeps the water with the piston, at the top speed", suction,
        work(piston_pump.greatest_suction, site.pressure), advice=SLOWER,
    )  # fmt: skip
    sheet.compare(
        "cylinder.spout", "Height of the spout above the foot plates", cylinder.spout_level,
        pump.head, LENGTH, "pump.head, as the water lies no higher than the tower's feet",
        "The water must be lifted further than pump.head. Raise it, or use a smaller pump.bore.",
    )  # fmt: skip


def check_cylinder(sheet: Sheet, links: WellLinks, poses: Poses) -> None:
    cylinder, site = links.cylinder, links.duty.given.site
    pipe, material, valves, factor = (
        cylinder.pipe,
        cylinder.material,
        cylinder.valve_material,
        site.load_factor,
    )
    pressure = max(links.shocked.pressure(forces.motion) for forces in links.cases["pumping"])
    of, force = cylinder.items, factor * pressure * links.pump.area
    hung = force + factor * GRAVITY * (of["riser"].mass + of["cylinder"].mass)
    wind = fluids.drag(
        site.storm_density, PARKED_DRAG, pipe.outside * cylinder.top, site.storm_speed
    )
    side = factor * max(_HANDLING * min(pipe.outside / 100, 1) ** 2, wind / 2)
    terms = (factor * pressure, pipe.bore, pipe.wall, hung, side, cylinder.top)
    stress = work(mechanics.riser_stress, *terms)
    hold(sheet, "riser.stress", msg("The cylinder and its riser"), stress, material, _THICKER)
    terms = (material.youngs_modulus, material.poisson_ratio, pipe.bore, pipe.wall)
    sheet.check(
        "cylinder.collapse", "Outside pressure that would flatten the cylinder",
        work(released.collapse_pressure, *terms), _COLLAPSE_SAFETY * site.pressure,
        source="Three times a full vacuum", advice=_THICKER, at_least=True,
    )  # fmt: skip
    for id, title, load, diameter, length in (
        ("cylinder.socket", msg("Shear in a socket of the riser"), hung, pipe.outside, cylinder.socket),
        ("valve.seat", msg("Shear round the foot valve's seat"), force, pipe.bore, cylinder.disc),
    ):  # fmt: skip
        sheet.check(
            id, title, work(mechanics.socket_shear, load, diameter, length), material.allowable / 10,
            source="A tenth of the pipe's allowable, in cement or a thread (an estimate)",
            advice=_THICKER,
        )  # fmt: skip
    circles = (
        cylinder.piston,
        links.thread.diameter,
        PORT_CIRCLE * pipe.bore,
        links.thread.head_diameter,
    )
    stress = highest((
        work(plates.bending_stress, 1.5 * force, cylinder.disc, *circles, valves.poisson_ratio),
        work(released.crown_stress, factor * pressure, pipe.bore, cylinder.disc),
    ))  # fmt: skip
    title = msg("The piston or the foot valve's seat, with their ports")
    hold(sheet, "piston.crown", title, stress, valves, msg("Use a stronger piston.material."))
    stress = work(
        mechanics.socket_shear,
        factor * pressure * rounds.area(cylinder.port) * 2,
        cylinder.port,
        cylinder.flap,
    )
    hold(sheet, "valve.flap", msg("A valve's flap, pressed into a port"), stress, RUBBER, SLOWER)
    sheet.compare(
        "piston.seal", "Pressure on the cup seal, with no factor", pressure, _SEAL_PRESSURE,
        stress.kind, "Of a leather or rubber cup (recalled, not checked)", SLOWER,
    )  # fmt: skip
    circle = cylinder.anchors
    pull = flanges.bolt_pull(links.push, side * cylinder.top, circle.count, circle.diameter)
    bent = work(
        flanges.bending_stress,
        pull,
        circle.count,
        circle.diameter,
        pipe.outside,
        ANCHOR.head_diameter,
        cylinder.flange,
    )
    sheared = work(mechanics.socket_shear, 10 * hung, pipe.outside, cylinder.flange)
    hold(
        sheet,
        "riser.flange",
        msg("The riser's flange"),
        highest((bent, sheared)),
        material,
        _THICKER,
    )
    resistance = min(
        work(bolts.tension_resistance, GRADE.tensile_strength or 0.0, ANCHOR.stress_area),
        work(bolts.cone_resistance, CONCRETE_STRENGTH, EMBEDMENT),
        key=lambda working: working.result,
    )
    sheet.compare(
        "riser.anchor", "Pull on an anchor of the riser", TO_ULTIMATE * flanges.PRYING * pull,
        resistance, resistance.kind, resistance.source, SLOWER,
    )  # fmt: skip
