"""One parallel key in one hub: its length, and its hand checks."""

import math
from dataclasses import dataclass, replace

from ....core.machine_elements import keys
from ....core.machine_elements.keys import LONGEST_KEY, SHORTEST_KEY
from ....core.machine_elements.series import next_size
from ....core.materials import Material
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ....core.sizing.trials import Tally
from ....core.strength import hold
from .inputs import KeyTable, tensile


@dataclass(frozen=True)
class Key:
    """Square-ended, in an end-milled keyway that is longer by its width."""

    name: str  # of its part, and the start of its ids
    what: str  # is keyed on
    given: KeyTable
    around: tuple[Material, ...]  # what it is known to press on
    shaft: float
    section: keys.KeySection
    length: float
    design_torque: float
    peak_torque: float  # factored

    @property
    def hub_length(self) -> float:
        """The least that covers the keyway, and keeps its ends away from a shoulder."""
        return self.length + 2 * self.section.width

    @property
    def slot_volume(self) -> float:
        """What its keyway takes out of the shaft, near enough at the round ends."""
        return self.section.slot_area(self.shaft) * (self.length + math.pi / 4 * self.section.width)

    @property
    def mass(self) -> float:
        return self.given.material.density * self.section.width * self.section.height * self.length


def fit_key(
    name: str,
    what: str,
    given: KeyTable,
    around: tuple[Material, ...],
    shaft: float,
    torques: tuple[float, float],
) -> Key:
    """The shortest standard key that carries the torques, or else the longest that bears well."""
    section = keys.section_for(shaft)
    lengths = [n for n in section.lengths if n <= LONGEST_KEY * shaft] or [section.shortest]
    lengths = lengths[lengths.index(next_size(SHORTEST_KEY * shaft, lengths)) :]
    key = Key(name, what, given, around, shaft, section, given.length or lengths[0], *torques)
    if given.length:
        return key
    # Each of its stresses is in inverse proportion to its length.
    check_key(tally := Tally(), key)
    needed = key.length * max(used for _, used in tally.utilisations())
    return replace(key, length=next_size(needed, lengths))


def check_key(sheet: Sheet, key: Key) -> None:
    given, section, name, what = key.given, key.section, key.name, msg(key.what)
    title = msg("Force on the {what}'s key, {size}", what=what, size=describe(key))
    force = sheet.value(
        f"{name}.force", title, work(keys.force_on_key, key.design_torque, key.shaft, 1)
    )
    advice = msg("Use a longer key or a thicker shaft.")
    sheet.check(
        f"{name}.shear", msg("The {what}'s key in shear", what=what),
        work(keys.shear_stress, force, section.width, key.length),
        work(keys.allowable_shear, tensile(given.material, "key.material"), given.shock_factor),
        advice=advice,
    )  # fmt: skip
    for where, depth in (("shaft", section.shaft_depth), ("hub", section.hub_depth)):
        sheet.check(
            f"{name}.{where}_pressure",
            msg("The {what}'s key on the {where}'s keyway", what=what, where=msg(where)),
            work(keys.flank_pressure, force, key.length, depth),
            given.allowable_pressure or keys.allowable_pressure(key.shaft), advice=advice,
            source="Given in the design file" if given.allowable_pressure else "",
        )  # fmt: skip
    if not key.peak_torque:
        return
    peak = keys.force_on_key(key.peak_torque, key.shaft, 1)
    title = msg("The {what}'s key in shear, at the largest factored torque", what=what)
    shear = work(keys.shear_as_von_mises, peak, section.width, key.length)
    hold(sheet, f"{name}.peak_shear", title, shear, given.material, advice)
    weakest = min(given.material, *key.around, key=lambda material: material.allowable)
    source = msg("{name}: {source}", name=weakest.name, source=msg(weakest.allowable_source))
    title = msg("The {what}'s keyway, at the largest factored torque", what=what)
    flank = work(keys.flank_pressure, peak, key.length, min(section.hub_depth, section.shaft_depth))
    sheet.check(
        f"{name}.peak_pressure", title, flank, weakest.allowable, source=source, advice=advice
    )


def describe(key: Key) -> str:
    return f"{key.section.width:g} x {key.section.height:g} x {key.length:g}"
