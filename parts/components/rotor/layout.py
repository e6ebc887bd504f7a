"""From the few sizes that the search chooses to a whole rotor whose parts clear each other."""

import math
from dataclasses import dataclass, replace

from ....core.errors import InputError
from ....core.machine_elements.bolts import BOLTS, Bolt, stock_length
from ....core.machine_elements.series import round_down, round_up
from ....core.rotor import power
from ....core.rotor.naca import Naca
from ....core.units import FACTORS
from .blade import Blade
from .dimensions import Rotor, RotorBrief
from .hub import Bore, Fixing, Hub, Web

LIFT = 0.9  # the lift coefficient at which the blades work
PLATE_ATTACK = math.radians(8)
SLOW_ROTOR = 3.0  # the tip-speed ratio up to which a plate will do
WIDEST = 0.3  # of the radius, for a chord that is sized, unless the power wanted needs more
TYPICAL = 0.75  # of the radius: the section that stands for the whole blade
BLADE_BOLTS = tuple(
    bolt for bolt in BOLTS if bolt.diameter in (5, 6, 8, 10, 12, 16, 20, 24, 30, 36)
)
_THINNEST_FOIL = Naca(4, 4, 12)
_SHOULDER = 0.28  # of the radius: about where a foil begins
_MOST_TWIST = math.radians(25)
_HOLES_ACROSS = 2.5  # an arm's least width
_WEBBED = 6  # arms; fewer stand too far apart to load a rim evenly
_LEAST_METAL = 60e3  # MPa, of Young's modulus
_GAP = 3.0  # mm, between neighbours
_HALF_DEGREE = FACTORS["deg"] / 2


@dataclass(frozen=True)
class Choice:
    """The layout makes the boss larger where its arms need the room."""

    foil: Naca | None
    root_chord: float
    tip_chord: float
    thickness: float
    pitch: float
    twist: float
    bolt: Bolt
    clamp_thickness: float
    arm_thickness: float
    boss_diameter: float
    boss_length: float
    web_thickness: float = 4.0

    @property
    def root_width(self) -> float:
        return round_up(0.6 * self.root_chord, 1) if self.foil else self.root_chord

    @property
    def arm_width(self) -> float:
        if self.foil:
            return self.root_width
        return round_down(0.6 * min(self.root_chord, (self.root_chord + self.tip_chord) / 2), 1)

    @property
    def takes_bolt(self) -> bool:
        return self.arm_width >= _HOLES_ACROSS * self.bolt.clearance_hole


def needed_chord(brief: RotorBrief, share: float) -> float:
    rotor = brief.duty.given
    return power.needed_chord(
        brief.duty.radius, rotor.blades, rotor.tip_speed_ratio, rotor.power_coefficient, LIFT, share
    )


def first_choice(brief: RotorBrief) -> Choice:
    """The shape that the wind asks for, with everything else as slight as it may be."""
    given, hub, ratio = brief.blade, brief.hub, brief.duty.given.tip_speed_ratio
    if hub.material.brittle or hub.material.youngs_modulus < _LEAST_METAL:
        raise InputError('the hub is welded; write a ductile metal, like "ST-37"', "hub.material")
    section = given.section or ("plate" if ratio <= SLOW_ROTOR else "foil")
    foil = section if isinstance(section, Naca) else _THINNEST_FOIL if section == "foil" else None
    if foil is None and given.twist:
        raise InputError(
            'a plate is flat; leave this out, or write section = "foil"', "blade.twist"
        )
    root, tip = _chords(brief, foil)
    if foil:
        attack = LIFT / (2 * math.pi) + foil.zero_lift_angle
        pitch = power.inflow_angle(ratio, 1) - attack
        twist = _twist(brief, _SHOULDER)
    else:
        pitch, twist = power.inflow_angle(ratio, TYPICAL) - PLATE_ATTACK, 0.0
    pitch = _HALF_DEGREE * round(pitch / _HALF_DEGREE) if given.pitch is None else given.pitch
    twist = twist if given.twist is None else given.twist
    if pitch + twist > math.radians(80):
        raise InputError(
            "with the pitch, this turns the root past 80 deg; write less", "blade.twist"
        )
    return Choice(
        foil, given.root_chord or root, given.tip_chord or tip, given.thickness or 2, pitch, twist,
        _bolt(hub.bolt_diameter), 3, hub.arm_thickness or 4, 0, 0,
    )  # fmt: skip


def _twist(brief: RotorBrief, shoulder: float) -> float:
    """How far the wind turns from the tip to where the foil begins, at that share of the radius."""
    ratio = brief.duty.given.tip_speed_ratio
    turn = min(power.inflow_angle(ratio, shoulder) - power.inflow_angle(ratio, 1), _MOST_TWIST)
    return _HALF_DEGREE * round(turn / _HALF_DEGREE)


def _chords(brief: RotorBrief, foil: Naca | None) -> tuple[float, float]:
    duty, radius, full = brief.duty, brief.duty.radius, 1.2 * needed_chord(brief, TYPICAL)
    wanted = min(duty.wanted_power / duty.power(duty.site.wind_speed), 1)
    room = 1.5 * radius * math.tan(math.pi / duty.given.blades)
    widest = min(max(WIDEST * radius, wanted * full), room)
    if foil:
        tip, middle = needed_chord(brief, 1), needed_chord(brief, 0.6)
        root, tip = (
            min(tip + (middle - tip) * (1 - _SHOULDER) / 0.4, widest),
            min(tip, 0.7 * widest),
        )
    else:
        tip = min(full, widest)
        root = max(tip / 3, 0.06 * radius)
    return round_up(max(root, 25), 5), round_up(max(tip, 0.03 * radius, 15), 5)


def _bolt(diameter: float | None) -> Bolt:
    for bolt in BOLTS if diameter else BLADE_BOLTS:
        if diameter in (None, bolt.diameter):
            return bolt
    sizes = ", ".join(f"{bolt.diameter:g}" for bolt in BOLTS if bolt.diameter >= 5)
    raise InputError(f"this is no standard bolt; write one of {sizes} mm", "hub.bolt_diameter")


def lay_out(brief: RotorBrief, choice: Choice, bore: Bore) -> Rotor:
    c, radius, pitch = choice, brief.duty.radius, choice.pitch + choice.twist
    thickness, bolt = c.thickness, c.bolt
    if c.foil and not brief.blade.thickness:
        thickness = max(thickness, round_up(c.root_chord * c.foil.thickness / 100, 1))
    stack = c.clamp_thickness + thickness + c.arm_thickness + bolt.diameter + 2 * bolt.pitch
    fixing = Fixing(bolt, brief.hub.bolt_grade, stock_length(stack), c.clamp_thickness)
    offset = (thickness + c.arm_thickness) / 2
    diameter, boss_length, web = _boss(brief, c, bore, offset)
    end = round_up(2 * bolt.clearance_hole, 1)
    grip = round_up(max(0.1 * radius, 5 * end), 5)
    neck = round_up(max(0.6 * c.root_chord, 2 * thickness), 5) if c.foil else 0.0
    inner = max(
        diameter / 2 + max(_GAP, c.arm_thickness / 2), _clear(brief, c, thickness, fixing.length)
    )
    if c.foil:
        inner = max(inner, _fan(brief, 1.2 * c.root_chord, thickness, pitch) - grip - neck)
    inner, material = round_up(inner, 5), brief.blade.material
    if inner + grip + neck > 0.75 * radius:
        raise InputError(
            f"the hub and the roots of {brief.duty.given.blades} blades, {c.root_chord:g} mm wide, "
            "would fill most of the rotor; take fewer or narrower blades, or a larger rotor",
            "rotor.blades",
        )
    twist = _twist(brief, (inner + grip + neck) / radius)
    if brief.blade.twist is None and twist < c.twist:  # a long root leaves less blade to twist
        return lay_out(brief, replace(c, twist=twist), bore)
    if _fan(brief, c.tip_chord * (1.2 if c.foil else 1), thickness, c.pitch) > radius:
        raise InputError(
            "the tips would overlap; write less, or take fewer blades", "blade.tip_chord"
        )
    blade = Blade(
        c.foil, replace(material, density=brief.blade.density or material.density),
        inner, grip, neck, radius, c.root_width, c.root_chord, c.tip_chord, thickness,
        c.pitch, c.twist, bolt.clearance_hole, end,
    )  # fmt: skip
    hub = Hub(
        brief.hub.material, bore, diameter, boss_length, brief.duty.given.blades,
        c.arm_width, c.arm_thickness, blade.root, pitch, offset, fixing, web,
    )  # fmt: skip
    return Rotor(brief, blade, hub)


def _across(width: float, thickness: float, pitch: float) -> float:
    """The breadth of a pitched rectangle, seen along the axis."""
    return width * math.cos(pitch) + thickness * abs(math.sin(pitch))


def _fan(brief: RotorBrief, width: float, thickness: float, pitch: float) -> float:
    """The least radius at which pieces of that section stand side by side."""
    return (
        (_across(width, thickness, pitch) + _GAP) / 2 / math.tan(math.pi / brief.duty.given.blades)
    )


def _clear(brief: RotorBrief, c: Choice, thickness: float, bolt_length: float) -> float:
    """The radius from which the roots, with their clamps, arms and bolts, clear each other."""
    pitch, top = c.pitch + c.twist, -thickness / 2 - c.clamp_thickness
    sides = [
        side * width / 2 * math.cos(pitch) + level * math.sin(pitch)
        for width, levels in (
            (c.root_width, (-thickness / 2, thickness / 2)),
            (c.arm_width, (top, thickness / 2 + c.arm_thickness)),
            (1.2 * c.bolt.head_diameter, (top - c.bolt.diameter, top + bolt_length)),
        )
        for level in levels
        for side in (-1, 1)
    ]
    return _fan(brief, max(sides) - min(sides), 0, 0)


def _boss(
    brief: RotorBrief, c: Choice, bore: Bore, offset: float
) -> tuple[float, float, Web | None]:
    """The diameter on which the arms stand, and the length on the shaft."""
    pitch, blades, given = c.pitch + c.twist, brief.duty.given.blades, brief.hub.diameter
    breadth, weld = _across(c.arm_width, c.arm_thickness, pitch), max(_GAP, c.arm_thickness / 4)
    keyed = 2 * bore.key.corner_radius(bore.diameter) + 0.4 * bore.diameter
    least = max(
        (breadth + 2 * offset * abs(math.sin(pitch))) / 0.85,
        1.03 * (breadth + 2 * weld) / math.sin(math.pi / blades),
        keyed,
    )
    if given and given < least:
        raise InputError(
            f'the bore and the arms have no room; write at least "{round_up(least, 1):g} mm", or '
            "leave it out",
            "hub.diameter",
        )
    diameter = given or round_up(max(least, c.boss_diameter), 5)
    depth = round_up(_across(c.arm_thickness, c.arm_width, pitch) + 2 * weld, 1)
    boss = round_up(max(keyed, c.boss_diameter), 5)
    rim_bore = diameter - 2 * round_up(1.2 * c.arm_thickness, 1)
    web = None
    if blades >= _WEBBED and rim_bore - boss >= 4 * c.web_thickness + 20:
        depth = max(depth, c.web_thickness + 2 * _GAP)
        web = Web(boss, c.web_thickness, rim_bore, depth)
    length = round_up(max(depth, c.boss_length, 1.2 * bore.diameter), 1)
    return diameter, max(bore.length, length), web
