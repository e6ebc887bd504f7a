"""What the reader of a tower's calculation must know besides its numbers."""

from collections.abc import Sequence

from ...core.checks import Check
from ...core.choosing import obstacle
from ...core.elements import angles
from ...core.sheet import Sheet
from ...core.units import in_unit
from .dimensions import Tower
from .foundation import CONCRETE_STRENGTH
from .lattice_search import JOINT_MARGIN, LAP_MARGIN
from .loading import STEP
from .pieces import leg
from .shaking import resonant_speeds
from .skeleton import WELDED_ENDS

_STOCK = 6000.0  # the usual length of a bar
_NOT_CHECKED = (
    "Fatigue of the tower's welded joints, which a rotor shakes all its life. Inspect them yearly.",
    "Gusts that resonate with the tower, vortex shedding, ice, earthquakes, a person who climbs "
    "it, and the loads of carrying and raising it.",
    "The soil: bearing, sliding, settlement and ground water. The footing's reinforcement, and "
    "the bearing of the foot plates and the anchors' nuts on the concrete.",
    "The bolts or the yaw bearing that hold the head on the tower. Their holes are not drawn.",
    "Corrosion of the tower, and lightning.",
)


def write_remarks(sheet: Sheet, tower: Tower) -> None:
    sheet.warnings += _warnings(tower, sheet.checks)
    sheet.assumptions += _assumptions(tower)
    sheet.not_checked += _NOT_CHECKED
    if (rotor := tower.duty.head.rotor) and rotor.thrust:
        sheet.assumptions.append(
            "Each blade that passes the tower shakes it with a fifth of its own thrust. That share "
            "is an estimate, and neither the air nor the soil is taken to damp the sway."
        )
        sheet.not_checked.append(
            "The blades' passing in step with a mode of the tower above its second, or with a "
            "single member, except at the speeds that the frequency checks cover."
        )


def _assumptions(tower: Tower) -> tuple[str, ...]:
    given, lattice = tower.duty.given, tower.lattice
    web = "zigzag diagonals" if lattice.outline.braced else "no diagonals, but level rails"
    web = f"{lattice.outline.bays} bays with {web} of {lattice.brace.name}"
    return (
        f"The tower has four legs of {lattice.leg.name} and "
        f"{'no braces' if lattice.outline.bare else web}, all of {given.material.name}.",
        f"Its anchor bolts are M{tower.foot.bolt.diameter:g}, class {given.anchor.grade.name}. "
        f"Angles: {angles.SOURCE}.",
        "The tower is calculated as a space frame with rigid, eccentric joints and clamped feet. "
        "A real footing gives, which lowers the frequencies and adds to the deflection.",
        f"The head and the wind are turned to every side in steps of {STEP}°; a case's name ends "
        "in the way that the wind blows, from +x. Weights take no load factor.",
        "The wind is the same at every height. Each member takes the part of it that crosses "
        "the member, on one flange's width, and none shelters another. The plates take none.",
        f"A leg buckles over the whole length between its braces, and a brace over {WELDED_ENDS:g} "
        "of its own. Their stress is held to the same allowable as the solid's.",
        f"Sized legs keep their stress under the allowable by a factor of {JOINT_MARGIN:g} and "
        f"braces by {LAP_MARGIN:g}, for the hot spots at the joints that only the study of the "
        "solid sees.",
        "A lap's weld is as large as the brace is thick, and is checked at that size. On the "
        "thinnest angles its throat is under the 3 mm that EN 1993-1-8 asks for.",
        f"The footing is one block of concrete of 2300 kg/m³ and at least {CONCRETE_STRENGTH:g} "
        "MPa. It resists overturning by its weight alone.",
    )


def _warnings(tower: Tower, checks: Sequence[Check]) -> tuple[str, ...]:
    said, prefix = [], tower.duty.prefix
    if why := obstacle(checks):
        said.append(f"No tower was found that keeps what the file gives and passes. {why}")
    rotor, first = tower.duty.head.rotor, tower.frequencies[0]
    if rotor is None:
        said.append(
            f"No rotor speed is given, so nothing checks the tower's frequencies, from {first:.1f} "
            "Hz up, against it." + ("" if prefix else " Write head.speed.")
        )
    elif speeds := resonant_speeds(rotor, [first]):
        what = "each blade's passing" if rotor.blades > 1 else "the rotor"
        if rotor.working or not rotor.thrust:  # or else it must run there, and is checked for it
            said.append(
                f"At {in_unit(speeds[0], 'rpm'):.0f} rpm, {what} shakes the tower at its first "
                f"frequency, {first:.1f} Hz. The rotor must not stay near that speed."
            )
    if (length := leg(tower.lattice, 0).length) > _STOCK:
        said.append(
            f"A leg is {length:.0f} mm long, and no splice is designed. Buy bars of that length, "
            "or butt-weld the shorter piece with full penetration near the top."
        )
    return tuple(said)
