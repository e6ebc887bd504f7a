"""A sheet rotor's part of the calculation sheet, with all that its reader must know."""

from .....core.joints import Joint
from .....core.messages import msg
from .....core.sheet import Sheet
from .....core.strength import check_weldable
from .....core.units import LENGTH, RATIO
from .....inputs.entries import state_keys
from ..cases import state_loads
from ..checks import allowed_deflection, check_stiffness
from ..duty import state_duty
from ..performance import stated_coefficient, write_performance
from ..sheet import load_assumptions, state_masses
from .blade import CAMBER
from .check_wheel import check_boss, check_wheel
from .checks import check_blade
from .dimensions import SheetRotor
from .wheel import RINGS


def write_rotor(sheet: Sheet, rotor: SheetRotor) -> None:
    """The site, the rotor's power, dimensions, loads and checks, and every joint but its hub's."""
    state_duty(sheet, rotor.duty, stated_coefficient(rotor))
    _state_dimensions(sheet, rotor)
    state_loads(sheet, rotor)
    for check in (check_blade, check_stiffness, check_wheel, check_boss):
        check(sheet, rotor)
    check_weldable(sheet, "hub.carbon", "hub.material", rotor.hub.material)
    write_performance(sheet, rotor)
    welded, bolted = msg("fillet welds"), ("blade_bolt", "blade_nut")
    for name in RINGS:
        ring, clip = f"{name}_ring", f"{name}_clip"
        sheet.joints += (
            Joint(ring, "hub", welded, ("ring.*", "spoke.*", "strut.*")),
            Joint(clip, ring, welded, ("clip.*",)),
            Joint("blade", clip, msg("bolts"), ("hub.bolt*", "blade.hole"), through=bolted),
        )
    if rotor.wheel.counterweight:
        sheet.joints.append(Joint("counterweight", "hub", welded, ("counterweight.weld",)))
        sheet.conditions.append(msg(
            "Balance the wheel before its counterweight is welded on, opposite the keyway."
        ))  # fmt: skip
    sheet.assumptions += (
        *load_assumptions(rotor),
        msg("The blades are sheets of {name}, rolled to a camber of {camber:.0%}. Each rests on "
            "two clips and adds no stiffness to the wheel, which is solved as a frame of beams.",
            name=rotor.blade.material.name, camber=CAMBER),
    )  # fmt: skip
    sheet.not_checked.append(msg(
        "The rotor's fatigue under any case but running, flutter, ice, lightning and rust."
    ))  # fmt: skip


def _state_dimensions(sheet: Sheet, rotor: SheetRotor) -> None:
    blade, hub, wheel = rotor.blade, rotor.hub, rotor.wheel
    shape, (inner, outer) = blade.planform, wheel.clips
    sized = {
        "root_chord": shape.chords[0], "tip_chord": blade.tip_chord, "thickness": blade.thickness,
        "pitch": shape.pitches[-1], "twist": shape.pitches[0] - shape.pitches[-1],
        "density": blade.material.density,
        "allowable_deflection": allowed_deflection(rotor.brief.blade, blade.radius),
    }  # fmt: skip
    state_keys(sheet, rotor.brief.blade, sized, "blade.")
    sized = {"diameter": hub.diameter, "bolt_diameter": rotor.bolt.diameter}
    state_keys(sheet, rotor.brief.hub, sized, "hub.")
    sheet.state("hub.spokes", "Number of spokes", hub.spokes, RATIO, "sized")
    for id, title, length in (
        ("blade.inner_radius", msg("Radius of the blade's inner end"), blade.root),
        ("hub.length", msg("Length of the hub's boss"), hub.length),
        ("hub.waist", msg("Diameter of the boss's waist"), hub.waist),
        ("spoke.tube", msg("Side of a spoke's square tube"), hub.spoke.side),
        ("spoke.wall", msg("Wall of a spoke"), hub.spoke.wall),
        ("strut.tube", msg("Side of a strut's square tube"), hub.strut.side),
        ("strut.wall", msg("Wall of a strut"), hub.strut.wall),
        ("ring.tube", msg("Side of a ring's square tube"), wheel.ring.side),
        ("ring.wall", msg("Wall of a ring"), wheel.ring.wall),
        ("ring.inner_radius", msg("Mean radius of the inner ring"), inner.ring_radius),
        ("ring.outer_radius", msg("Mean radius of the outer ring"), outer.ring_radius),
        ("clip.width", msg("Width of a clip"), inner.width),
        ("clip.thickness", msg("Thickness of a clip"), inner.thickness),
    ):
        sheet.state(id, title, length, LENGTH, "sized")
    state_masses(sheet, rotor, msg("Planform of a blade"))
