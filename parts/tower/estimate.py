"""Rough statics, which tell the search what frames are worth a full calculation."""

import math
from functools import lru_cache
from itertools import pairwise

from ...core.machine_elements import fluids, struts
from ...core.machine_elements.angles import Profile
from .check_members import SLENDEREST
from .dimensions import Duty, Lattice, Outline
from .shaking import highest_excitation
from .skeleton import WELDED_ENDS

_SHORTER = 100.0  # than its bays suggest, a member may be between its laps


def steel_volume(lattice: Lattice) -> float:
    outline = lattice.outline
    legs = 4 * outline.levels[-1] * math.hypot(1, outline.lean(0), outline.lean(1))
    return legs * lattice.leg.area + 2 * sum(_web_lengths(outline)) * lattice.brace.area


@lru_cache(maxsize=512)
def _web_lengths(outline: Outline) -> tuple[float, ...]:
    """In two neighbouring faces."""
    levels = outline.levels
    rails = [(z, z) for level, z in enumerate(levels) if outline.railed(level)]
    return tuple(
        math.hypot(outline.width((low + high) / 2, axis), high - low)
        for low, high in (*rails, *(pairwise(levels) if outline.braced else ()))
        for axis in (0, 1)
    )


def _free_leg(outline: Outline) -> float:
    return outline.levels[min(outline.bays, 2 if outline.braced and 1 not in outline.decks else 1)]


def stout_enough(duty: Duty, outline: Outline, profile: Profile, group: str) -> bool:
    """False only where a member's slenderness or its own frequency is sure to fail."""
    length = _free_leg(outline) - _SHORTER
    if group == "brace":
        length = WELDED_ENDS * (max(_web_lengths(outline), default=0.0) - _SHORTER)
    steel, highest = duty.given.material, highest_excitation(duty.head)
    return length <= 0 or (
        struts.slenderness(length, profile.gyration) <= SLENDEREST[group]
        and struts.pinned_frequency(length, profile.gyration, steel.youngs_modulus, steel.density)
        >= highest
    )


class Statics:
    """The tower as a cantilever, under the greatest of each of its loads at once."""

    def __init__(self, duty: Duty) -> None:
        loads, self._steel = duty.head.loads.values(), duty.given.material
        seated = [duty.head.on_seat(load) for load in loads]
        self._push = max(math.hypot(*force[:2]) for force, _ in seated)
        self._weight = max(abs(force[2]) for force, _ in seated)
        self._tilt = max(math.hypot(*moment) for _, moment in seated)
        self._pressure = duty.given.drag_coefficient * max(
            x.factor * fluids.dynamic_pressure(x.air_density, x.wind_speed) for x in loads
        )

    def utilisations(self, lattice: Lattice) -> dict[str, float]:
        """By the ids of the checks that they imitate."""
        outline, leg, brace = lattice.outline, lattice.leg, lattice.brace
        height, found = outline.levels[-1], dict[str, float]()
        line = 4 * leg.width + 1.5 * brace.width * sum(_web_lengths(outline)) / height
        line *= self._pressure
        for bay in {0, outline.bays // 2, outline.bays - 1}:
            low, high = outline.levels[bay : bay + 2]
            width, above = min(outline.width(low, axis) for axis in (0, 1)), height - low
            moment = self._tilt + (self._push + line * above / 2) * above
            shear = self._push + line * above
            # The legs' lean takes part of the shear, and the braces or the joints the rest.
            shear = max(abs(shear - 2 * moment * outline.lean(0) / width), shear / 4)
            in_leg, length = moment / (1.41 * width) + self._weight / 4, width
            if outline.braced:
                length = math.hypot(width, high - low)
                in_brace, lever = shear / 2 * length / width, 2 * leg.width
                bends_brace = in_brace * brace.centroid
            else:
                in_brace, lever = 0.0, (high - low) / 2
                bends_brace = shear / 2 * lever
            bends_brace += self._pressure * brace.width * length**2 / 12
            for group, stresses in (
                ("leg", self._member(leg, in_leg, shear / 4 * lever, _free_leg(outline))),
                ("brace", self._member(brace, in_brace, bends_brace, WELDED_ENDS * length)),
            ):
                for id, stress in zip(
                    (f"{group}.stress", f"{group}.buckling"), stresses, strict=True
                ):
                    found[id] = max(found.get(id, 1e-9), stress / self._steel.allowable)
        # Only in proportion: they count once a frame that has been calculated gives their scale.
        return found | {"leg.resonance": leg.area**-1.5, "brace.resonance": brace.area**-1.5}

    def _member(self, p: Profile, force: float, moment: float, free: float) -> tuple[float, float]:
        bending = moment * (p.width - p.centroid) / p.flange_inertia
        critical = struts.euler_load(self._steel.youngs_modulus, p.weak_inertia, free)
        reduction = struts.reduction_factor(p.area, self._steel.yield_strength, critical)
        return force / p.area + bending, struts.strut_stress(force, reduction, p.area, bending)
