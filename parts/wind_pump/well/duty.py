"""What the file asks of a pump with sheet blades, vetted; and what its blades make of the wind."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ....core.errors import InputError
from ....core.machine_elements.series import round_up
from ....core.materials import MATERIALS, NYLON, PVC, ST_37
from ....core.rotor.energy import PowerCurve
from ....core.rotor.torque import TorqueCurve
from ....core.units import FACTORS
from ....inputs.entries import entries
from ...components.rotor.aerodynamics import curves
from ...components.rotor.dimensions import RotorBrief
from ...components.rotor.duty import Furled, read_rotor
from ...components.rotor.inputs import RotorTable
from ...components.rotor.rolled.variables import draft_rotor
from ...components.rotor.site import metres_a_second
from ...components.yaw.inputs import furling_wind
from ..duty import Duty, FreeRotorDuty, material_faults
from ..inputs import Inputs, with_defaults

_DEFAULTS = {
    "rotor.blades": 8,
    "rotor.tip_speed_ratio": 1.3,
    "rotor.power_coefficient": 0.24,  # wider blades start more water, but weigh far more
    "blade.material": ST_37,
    "shaft.material": MATERIALS["SCM440"],
    "connecting_rod.material": ST_37,
    "piston.material": NYLON,
    "cylinder.material": PVC,
}
# Shares of the diameter, and mm more, that leave the crank room beside the yaw pipe.
_OFFSETS = ((0.055, 45.0), (0.08, -5.0))
# A pump gains little from strong winds, and its wheel's gyroscopic moment grows with its speed.
_OVER_MEAN, _LEAST_FURLING = 1.45, 6.5 * FACTORS["m/s"]
_FEEBLEST = 0.01  # of power coefficients
# The chord falls with the blades' number and the ratio's square. Six slow ones are the widest.
_FEW_BLADES, _WIDEST = 6, 10.0
_TURNS_FREELY = "this pump turns as fast as the wind drives it"
UNUSED = {
    "rotor.cut_out_speed": "its tail furls this rotor; write furling.wind_speed, or",
    "crank.speed": f"{_TURNS_FREELY};",
    "crank.acceleration": f"{_TURNS_FREELY};",
    "head.opening": "the rod passes through the yaw stub, which is sized;",
    "hub.arm_thickness": "sheet blades rest on spokes of tube, which are sized;",
    "blade.section": "a sheet blade is a circular arc;",
}


def with_well_defaults(given: Inputs) -> Inputs:
    wind = max(round_up(_OVER_MEAN * given.site.wind_speed, FACTORS["m/s"] / 2), _LEAST_FURLING)
    return with_defaults(given, _DEFAULTS | {"furling.wind_speed": wind})


def usual_offset(diameter: float) -> float:
    return round_up(max(share * diameter + more for share, more in _OFFSETS), 5)


def read_duty(given: Inputs) -> Duty:
    """Until its tail is known, the rotor is taken to furl at once."""
    written = frozenset(entry.key for entry in entries(given) if entry.written)
    for key, problem in _faults(given, written):
        raise InputError(problem, key)
    site, rotor, wind = given.site, given.rotor, furling_wind(given.furling, given.site)
    names = ("diameter", "blades", "tip_speed_ratio", "power_coefficient")
    table = RotorTable.model_construct(
        rotor.model_fields_set & {*names}, **{name: getattr(rotor, name) for name in names},
        cut_in_speed=0.0, cut_out_speed=wind,
    )  # fmt: skip
    free = FreeRotorDuty(**vars(read_rotor(site, table, given.blade, furling=wind)))
    blades = curves(draft_rotor(RotorBrief(free, given.blade, given.hub, 0.0)))
    if (computed := blades.power(rotor.tip_speed_ratio)) < _FEEBLEST:
        problem = "these blades give no power at this ratio; write a lower one, or other blades"
        raise InputError(problem, "rotor.tip_speed_ratio")
    found = {
        "rotor.diameter": free.diameter,
        "rotor.power_coefficient": computed,  # the blades' own, unless the file gives one
        "furling.offset": given.furling.offset or usual_offset(free.diameter),
    }
    given = with_defaults(given, found)
    coefficient, at_rest = given.rotor.power_coefficient, rotor.starting_coefficient or math.inf
    curve = TorqueCurve.of(blades, site.density, min(coefficient / computed, 1.0), at_rest)
    free = replace(free, given=table.model_copy(update={"max_speed": rotor.max_speed}))
    return Duty(given, free, curve, free.max_speed, written)


def furled_as(duty: Duty, furled: Furled) -> Duty:
    """With the speed and the wind to which its tail holds the rotor."""
    wind = max(furled.wind, duty.rotor.curve.cut_out)
    free = replace(duty.rotor, curve=PowerCurve(0.0, wind, wind), furled=furled)
    return replace(duty, rotor=free, link_speed=free.max_speed)


def _faults(given: Inputs, written: frozenset[str]) -> Iterator[tuple[str, str]]:
    for key in sorted(written & UNUSED.keys()):
        yield key, f"{UNUSED[key]} leave this out"
    if not given.blade.material.yields:
        yield "blade.material", 'a sheet blade is rolled; write a metal, such as "ST-37"'
    blades, ratio = given.rotor.blades, given.rotor.tip_speed_ratio
    if blades < _FEW_BLADES and blades * ratio**2 < _WIDEST:
        yield "rotor.blades", f"so few slow blades would be too wide; write {_FEW_BLADES} or more"
    if not given.hub.material.is_steel:
        yield "hub.material", 'the wheel is welded; write a steel, such as "ST-37"'
    if furling_wind(given.furling, given.site) >= given.site.storm_speed / 2:
        half = metres_a_second(given.site.storm_speed / 2)
        yield "furling.wind_speed", f"write less than half the storm, {half}"
    if (column := given.pump.column_length) is not None and column < given.pump.head:
        yield "pump.column_length", "the riser is longer than the head; write more, or leave it out"
    yield from material_faults(given)
