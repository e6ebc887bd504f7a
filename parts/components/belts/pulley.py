"""A keyed boss, and the grooved pulley that is built on one."""

import math
from dataclasses import dataclass, replace

from ....core.errors import InputError
from ....core.formulas import Working, highest
from ....core.machine_elements import keys, plates, rounds
from ....core.machine_elements.series import round_down, round_up
from ....core.materials import Material
from ....core.messages import msg, spelt_out
from ....core.sheet import Sheet, work
from ....core.strength import hold
from ..shaft.key_fit import Key
from .sizing import BeltStage

HOLES = 6
_RIM = 6.0  # of metal under the grooves
_LEAST_WEB = 15.0  # radially; with less room than this the pulley is solid


@dataclass(frozen=True)
class Boss:
    key: Key
    outside: float
    length: float
    material: Material

    @property
    def bore(self) -> float:
        return self.key.shaft

    @property
    def volume(self) -> float:
        ring = rounds.area(self.outside, self.bore)
        return (ring - self.key.section.keyway_area(self.bore)) * self.length

    @property
    def wall_stress(self) -> Working:
        key, corner = self.key, self.key.section.corner_radius(self.bore)
        torque = max(key.design_torque, key.peak_torque)
        force, wall = keys.force_on_key(torque, self.bore, 1), self.outside / 2 - corner
        terms = (force, self.length, key.section.hub_depth, wall, torque, corner)
        return work(keys.wall_stress, *terms)


def fit_boss(key: Key, length: float, material: Material) -> Boss:
    """At least 1.6 bores across, and thick enough over its keyway."""
    least = max(1.6 * key.shaft, 2 * key.section.corner_radius(key.shaft) + 8)
    boss = Boss(key, round_up(least, 2), length, material)
    while boss.wall_stress.result > material.allowable and boss.outside < 3 * key.shaft:
        boss = replace(boss, outside=boss.outside + 2)
    return boss


def check_boss(sheet: Sheet, name: str, boss: Boss) -> None:
    hold(
        sheet, f"{name}.wall",
        msg("Wall of the {name} over its keyway", name=spelt_out(name)), boss.wall_stress,
        boss.material, "Use a stronger material, larger pulleys or a thicker shaft.",
    )  # fmt: skip


@dataclass(frozen=True)
class Pulley:
    """Even about its middle plane. With no `web` it is solid from the boss to the grooves."""

    name: str
    stage: BeltStage
    diameter: float  # datum
    boss: Boss
    web: float

    @property
    def outside(self) -> float:
        return self.diameter + 2 * self.stage.section.groove.above

    @property
    def root(self) -> float:
        return self.diameter - 2 * self.stage.section.groove.below

    @property
    def rim_bore(self) -> float:
        return self.root - 2 * _RIM if self.web else self.boss.outside

    @property
    def hole_circle(self) -> float:
        return (self.rim_bore + self.boss.outside) / 2

    @property
    def hole(self) -> float:
        """The diameter of the holes that lighten the web; 0 where there is no room."""
        room = min(0.36 * self.hole_circle, 0.35 * (self.rim_bore - self.boss.outside))
        return round_down(room, 5) if room >= 30 else 0.0

    def groove_width(self, diameter: float) -> float:
        flare = (diameter - self.diameter) * math.tan(self.stage.groove_angle / 2)
        return self.stage.section.datum_width + flare

    @property
    def mass(self) -> float:
        stage, top, bottom = self.stage, self.outside, self.root
        mouth, floor = self.groove_width(top), self.groove_width(bottom)
        moment = mouth * (2 * top + bottom) + floor * (top + 2 * bottom)  # for Pappus's theorem
        grooves = stage.count * math.pi * (top - bottom) * moment / 12
        rim = rounds.ring(top, self.rim_bore, stage.width)
        web = rounds.area(self.rim_bore, self.boss.outside) - HOLES * rounds.area(self.hole)
        return self.boss.material.density * (self.boss.volume + rim - grooves + web * self.web)

    @property
    def web_stress(self) -> Working:
        torque = max(self.boss.key.design_torque, self.boss.key.peak_torque)
        found = [work(plates.twisting_stress, torque, self.boss.outside, self.web)]
        if self.hole:
            found.append(
                work(plates.ligament_stress, torque, HOLES, self.hole_circle, self.hole, self.web)
            )
        return highest(found)


def fit_pulley(name: str, stage: BeltStage, diameter: float, key: Key, metal: Material) -> Pulley:
    pulley = Pulley(
        name, stage, diameter, fit_boss(key, max(stage.width, key.hub_length), metal), 0
    )
    if pulley.root < 2 * key.section.corner_radius(key.shaft) + 6:
        raise InputError(
            f"the grooves of the {name.replace('_', ' ')}, {diameter:g} mm across, cut into its "
            f"keyway on a shaft of {key.shaft:g} mm; write a larger pulley",
            "pulley",
        )
    if pulley.root - 2 * _RIM - pulley.boss.outside < 2 * _LEAST_WEB:
        return replace(
            pulley, boss=replace(pulley.boss, outside=min(pulley.boss.outside, pulley.root - 2))
        )
    pulley = replace(pulley, web=max(5.0, round_up(diameter / 100, 1)))  # flat enough to turn
    while pulley.web_stress.result > metal.allowable and pulley.web + 3 < stage.width:
        pulley = replace(pulley, web=pulley.web + 1)
    return pulley


def check_pulley(sheet: Sheet, pulley: Pulley) -> None:
    check_boss(sheet, pulley.name, pulley.boss)
    if pulley.web:
        metal = pulley.boss.material
        hold(
            sheet, f"{pulley.name}.web",
            msg("Web of the {name}", name=spelt_out(pulley.name)), pulley.web_stress, metal,
            "Use a stronger pulley.material.",
        )  # fmt: skip
