"""The thinnest sheet for the vanes, the lightest bar for the sides, and the weld to the hub."""

import math
from collections.abc import Callable, Mapping
from typing import TypeVar

from ...core.choosing import first_passing, usage
from ...core.errors import InputError
from ...core.sheet import Sheet
from ..components.belts.pulley import Boss
from .check_wheel import check_side, check_vanes, check_weld
from .duty import Duty
from .wheel import Vanes, Wheel

T = TypeVar("T")
_STUDY_MARGIN = 1.1  # so that a part which passes by hand also passes its study
_PLATES = (3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40)
_WIDTHS = (30, 40, 50, 60, 70, 80, 100, 120, 150, 200)
_THICKNESSES = (6, 8, 10, 12, 15, 20, 25, 30, 40)
_LEGS = (5, 6, 8, 10, 12, 15)


def _studied(choices: list[T], check: Callable[[Sheet, T], None], reserve: float) -> T:
    """A study outranks the hand checks, so its reserve is on what they gave for the failed size."""
    first = first_passing(choices, check, 1 / _STUDY_MARGIN)
    return first if reserve <= 1 else first_passing(choices, check, usage(check, first) / reserve)


def size_vanes(duty: Duty, reserve: float) -> Vanes:
    given = (duty.given.bucket if duty.has_buckets else duty.given.paddle).thickness
    thickest = duty.depth / 5
    if duty.has_buckets:
        thickest = min(thickest, (duty.radius - duty.depth) * 2 * math.pi / duty.count / 8)
    choices = [Vanes(duty, t) for t in ([given] if given else _PLATES) if t <= thickest]
    if not choices:
        raise InputError(
            f"{duty.count} {duty.vane}s {duty.depth:g} mm deep have room for a plate of only "
            f"{thickest:.1f} mm; write a thinner one, or fewer and deeper {duty.vane}s",
            f"{duty.vane}.thickness",
        )
    return _studied(choices, check_vanes, reserve)


def size_wheel(vanes: Vanes, hub: Boss, reserves: Mapping[str, float]) -> Wheel:
    given = vanes.duty.given.wheel
    bars = [
        (width, thickness)
        for width in ([given.spoke_width] if given.spoke_width else _WIDTHS)
        for thickness in ([given.spoke_thickness] if given.spoke_thickness else _THICKNESSES)
    ]
    # A deeper bar than this would trip sideways, and a squarer one is not rolled as a flat.
    flats = [bar for bar in bars if bar[0] >= bar[1]]
    if not flats:
        raise InputError("a spoke must be at least as wide as it is thick", "wheel.spoke_width")
    bars = [bar for bar in flats if 2 <= bar[0] / bar[1] <= 8] or flats
    bars.sort(key=math.prod)
    if not (wheels := [w for bar in bars if (w := Wheel(vanes, hub, *bar)).fits]):
        name = vanes.duty.vane
        raise InputError(
            f"{name}s {vanes.duty.depth:g} mm deep leave a radius of {max(vanes.inside, 0):.0f} mm "
            f"inside them, too little for a hub of {hub.outside:g} mm and the spokes; make the "
            f"wheel larger, or the {name}s shallower or fewer",
            "wheel.diameter",
        )
    reserve = max(reserves.get("wheel", 1.0), reserves.get("wheel.buckling", 1.0))
    return _studied(wheels, check_side, reserve)


def hub_weld(wheel: Wheel) -> float:
    return first_passing(_LEGS, lambda sheet, leg: check_weld(sheet, wheel, leg))
