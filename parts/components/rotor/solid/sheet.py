"""A rotor's part of the calculation sheet, with all that its reader must know."""

from .....core.formulas import figure
from .....core.joints import Joint
from .....core.machine_elements import beams
from .....core.messages import msg
from .....core.rotor import load_cases
from .....core.rotor.sections import rectangle
from .....core.sheet import Sheet, work
from .....core.strength import check_weldable
from .....core.units import ANGLE, AREA, FREQUENCY, INERTIA, LENGTH, MASS, TORQUE, in_unit
from .....inputs.entries import state_keys
from ..cases import blade_loads, state_loads
from ..checks import LARGEST_SLOPE, allowed_deflection, bent
from ..duty import state_duty
from ..performance import stated_coefficient, write_performance
from ..site import metres_a_second
from .checks import check_boss, check_root
from .dimensions import SolidRotor

NOT_CHECKED = (
    "Fatigue under any case but running. Flutter, and resonance at twice the rotor's speed or "
    "more.",
    "Ice, lightning, erosion, and the creep of a blade under its clamp: retighten its bolts.",
)


def write_rotor(sheet: Sheet, rotor: SolidRotor) -> None:
    """The site, the rotor's power, its dimensions, its load cases and its checks."""
    state_duty(sheet, rotor.duty, stated_coefficient(rotor))
    _state_dimensions(sheet, rotor)
    state_loads(sheet, rotor)
    check_root(sheet, rotor)
    check_boss(sheet, rotor)
    sheet.joints.append(Joint(
        "blade", "hub", msg("two bolts through a clamp"), ("hub.bolt*", "hub.clamp", "blade.hole"),
        through=("blade_clamp", "blade_bolt", "blade_nut"),
    ))  # fmt: skip
    _state_storm_stress(sheet, rotor)
    _draw(sheet, rotor)
    slope, case = max((bent(rotor, load)[1], load.case.name) for load in blade_loads(rotor))
    if slope > LARGEST_SLOPE:
        sheet.warnings.append(msg(
            "In the {case} case the blade bends too far for linear theory: its tip would turn by "
            "{slope:.0f}°. Its stresses and deflection are not to be relied on.", case=msg(case),
            slope=in_unit(slope, "deg"),
        ))  # fmt: skip
    check_weldable(sheet, "hub.carbon", "hub.material", rotor.hub.material)
    write_performance(sheet, rotor)


def _draw(sheet: Sheet, rotor: SolidRotor) -> None:
    beam, radius = rotor.blade.beam, (msg("Radius"), LENGTH)
    bending = [load for load in blade_loads(rotor) if load.flap]
    sheet.diagram(
        "blade.flap_moment", "Flap moment along a blade, with the load factor",
        radius, (msg("Moment"), TORQUE),
        [*(s.radius - s.length / 2 for s in beam.slices), rotor.blade.radius],
        {on.case.name: [*(on.flap * m for m in beam.bending(on.shares)), 0.0] for on in bending},
    )  # fmt: skip


def _state_storm_stress(sheet: Sheet, rotor: SolidRotor) -> None:
    """For comparison with a calculation that leaves the hub out. No check rests on these."""
    blade, site, storm = rotor.blade, rotor.duty.site, blade_loads(rotor)[-1]
    section = (blade.thickness / 2, blade.section(blade.root).flap_inertia)
    sheet.value(
        "blade.storm_stress", "Storm stress where the blade leaves its clamp, with no factor",
        work(beams.bending_stress, storm.lever(blade.root) * storm.case.flap, *section),
    )  # fmt: skip
    if blade.foil and (rotor.brief.blade.section or blade.table):
        return
    root, tip, radius = blade.root_chord, blade.tip_chord, blade.radius
    air = (load_cases.PARKED_DRAG, site.storm_density, site.storm_speed, (root + tip) / 2 * radius)
    centroid = radius * (root + 2 * tip) / (3 * (root + tip))
    section = (blade.thickness / 2, rectangle(root, blade.thickness).flap_inertia)
    for name, how, moment in (
        ("model", msg("by the model's formula"), load_cases.parked_flap(*air, radius)),
        ("centroid", msg("by its centroid"), load_cases.parked_thrust(1, *air) * centroid),
    ):
        sheet.value(
            f"blade.{name}_stress", msg("The same in a plate that began at the axis, {how}", how=how),
            work(beams.bending_stress, moment, *section),
        )  # fmt: skip


def _state_dimensions(sheet: Sheet, rotor: SolidRotor) -> None:
    blade, hub = rotor.blade, rotor.hub
    sized = {
        "root_chord": blade.root_chord, "tip_chord": blade.tip_chord, "thickness": blade.thickness,
        "pitch": blade.pitch, "twist": blade.twist, "density": blade.material.density,
        "allowable_deflection": allowed_deflection(rotor.brief.blade, blade.radius),
    }  # fmt: skip
    state_keys(sheet, rotor.brief.blade, sized, "blade.")
    sized = {
        "diameter": hub.diameter, "arm_thickness": hub.arm_thickness,
        "bolt_diameter": hub.fixing.bolt.diameter,
    }  # fmt: skip
    state_keys(sheet, rotor.brief.hub, sized, "hub.")
    for id, title, length in (
        ("blade.inner_radius", "Radius of the blade's inner end", blade.inner),
        ("blade.grip", "Length of the blade in its clamp", blade.grip),
        ("hub.boss_diameter", "Diameter of the boss", hub.boss_diameter),
        ("hub.length", "Length of the hub's boss", hub.length),
        ("hub.arm_width", "Width of the hub's arms", hub.arm_width),
        ("hub.bolt_spacing", "Distance between a blade's two bolts", blade.bolt_spacing),
        ("hub.clamp_thickness", "Thickness of the clamp plates", hub.fixing.clamp_thickness),
    ):
        sheet.state(id, title, length, LENGTH, "sized")
    if hub.web:
        sheet.state("hub.web_thickness", "Thickness of the web", hub.web.thickness, LENGTH, "sized")
    for id, title, number, kind in (
        ("blade.area", "Planform of a blade outside its clamp", blade.area, AREA),
        ("blade.mass", "Mass of a blade", blade.mass, MASS),
        ("blade.centre", "Radius of a blade's centre of mass", blade.centre, LENGTH),
        ("blade.inertia", "Inertia of a blade about the axis", blade.inertia, INERTIA),
        ("blade.first_frequency", "A blade's first frequency", rotor.frequency, FREQUENCY),
        ("rotor.mass", "Mass of the whole rotor", rotor.mass, MASS),
        ("rotor.inertia", "Inertia of the whole rotor", rotor.inertia, INERTIA),
    ):
        sheet.state(id, title, number, kind, "computed")


def rotor_assumptions(rotor: SolidRotor) -> tuple[str, ...]:
    duty, blade, hub = rotor.duty, rotor.blade, rotor.hub
    shape = msg("solid {name} foils", name=blade.foil.name) if blade.foil else msg("flat plates")
    return (
        msg("The load cases follow the simplified model of IEC 61400-2, from second-hand sources. "
            "They certify nothing."),
        msg("The rotor stands parked in a storm of {wind}, with a drag coefficient of "
            "{parked_drag:g}. Every case but running is multiplied by {load_factor:g}, weights "
            "included.", wind=metres_a_second(duty.site.storm_speed),
            parked_drag=load_cases.PARKED_DRAG, load_factor=duty.site.load_factor),
        msg("Where a limit is no allowable stress, as in a weld or a bearing, the factor is "
            "{load_factor:.3g}.", load_factor=load_cases.TO_ULTIMATE * duty.site.load_factor),
        msg("The rotor keeps its tip-speed ratio up to {wind}, holds its power and speed above "
            "that, and in a fault never passes {max_speed} rpm.",
            wind=metres_a_second(duty.curve.rated),
            max_speed=figure(in_unit(duty.max_speed, "rpm"))),
        msg("The blades are {shape} of {name}.", shape=shape, name=blade.material.name),
        msg("The hub is of {name}, and its pieces are welded together with full penetration, as "
            "strong as the metal. Its bolts are of class {grade}.", name=hub.material.name,
            grade=hub.fixing.grade.name),
    )  # fmt: skip
