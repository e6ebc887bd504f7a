"""Rough statics, which tell the driver what frames are worth a full calculation.

Its bare factors are fitted to frame theory. No check rests on them.
"""

import math
from collections import defaultdict
from functools import cache, partial

from ...core.machine_elements import fluids, struts
from ...core.machine_elements.angles import Profile
from . import mechanics
from .check_members import SLENDEREST
from .dimensions import Duty, Lattice
from .frame_vibration import DAMPING, ENDURANCE
from .ringing import least_frequency
from .shadow import ripple
from .vibration import briefly


def steel_volume(lattice: Lattice) -> float:
    angles = lattice.angles
    webs = sum(angles[group].area * length for group, length in lattice.webs)
    return 4 * lattice.outline.lengths[0] * lattice.leg.area + 2 * webs + lattice.fittings_volume


class Cantilever:
    """The tower as a cantilever, under the greatest of each of its loads at once."""

    def __init__(self, duty: Duty) -> None:
        self._duty, self._steel, seated = duty, duty.given.material, duty.head.seat_loads
        self._least_frequency = cache(partial(least_frequency, duty))
        self._push = max(math.hypot(*force[:2]) for force, _ in seated)
        self._weight = max(abs(force[2]) for force, _ in seated)
        self._tilt = max(math.hypot(*moment) for _, moment in seated)
        self._pressure = duty.given.drag_coefficient * max(
            x.factor * fluids.dynamic_pressure(x.air_density, x.wind_speed)
            for x in duty.head.loads.values()
        )

    def utilisations(self, lattice: Lattice) -> dict[str, float]:
        """By the ids of the checks that they imitate."""
        outline, leg, angles, steel = lattice.outline, lattice.leg, lattice.angles, self._steel
        height, webs = outline.levels[-1], sum(angles[name].width * n for name, n in lattice.webs)
        line = self._pressure * (4 * leg.width + 1.5 * webs / height)
        members, softness = defaultdict[str, list[tuple[float, float]]](list), 0.0
        bays = {0, *outline.decks[:1], outline.bays // 2, outline.bays - 1} - {outline.bays}
        firsts = {lattice.group_of(bay): bay for bay in reversed(range(outline.bays))}
        for bay in (bays := bays | set(firsts.values())):
            (low, high), group = outline.levels[bay : bay + 2], lattice.group_of(bay)
            brace = angles.get(group, lattice.brace)
            width, above = min(outline.width(low, 0), outline.width(low, 1)), height - low
            moment = self._tilt + (self._push + line * above / 2) * above
            shear = self._push + line * above
            # The legs' lean takes part of the shear, and the braces or the joints the rest.
            shear = max(abs(shear - 2 * moment * outline.lean(0) / width), shear / 4)
            if outline.braced:
                length = math.hypot(width, high - low)
                in_brace, lever = shear / 2 * length / width, 2 * leg.width
                bends_brace = in_brace * brace.centroid
            else:
                length, in_brace, lever = width, 0.0, (high - low) / 2
                bends_brace = shear / 2 * lever
                softness += lever * (lever / leg.flange_inertia + width / brace.flange_inertia) / 40
            softness += 1.5 * above**2 / (leg.area * width**2)
            bends_brace += self._pressure * brace.width * length**2 / 12
            in_leg = moment / (1.41 * width) + self._weight / 4
            members["leg"].append(self._member(leg, in_leg, shear / 4 * lever, outline.free_leg))
            free = lattice.buckling_share * length
            members[group].append(self._member(brace, in_brace, bends_brace, free))

        softness *= height / len(bays) / steel.youngs_modulus
        shaken = round(ripple(self._duty, lattice), 3)
        found = self._whole(lattice, softness, self._push + line * height / 4, shaken)
        for group, p in angles.items():
            own = (lattice.buckling_share * n for name, n in lattice.webs if name == group)
            free = max(own, default=outline.free_leg)
            share = (1.1 if group == "leg" else 0.7) / steel.allowable
            ringing = struts.pinned_frequency(free, p.gyration, steel.youngs_modulus, steel.density)
            found[f"{group}.stress"] = share * max(stress for stress, _ in members[group])
            found[f"{group}.buckling"] = share * max(buckling for _, buckling in members[group])
            found[f"{group}.slenderness"] = free / p.gyration / SLENDEREST[group]
            found[f"{group}.frequency"] = self._least_frequency(p, shaken) / ringing
        return found

    def _whole(
        self, lattice: Lattice, softness: float, push: float, share: float
    ) -> dict[str, float]:
        head, outline = self._duty.head, lattice.outline
        mass = head.mass + self._steel.density * steel_volume(lattice) / 5
        first = 1 / (math.tau * math.sqrt(mass * softness))
        found = {"top.deflection": softness * push / self._duty.allowable_deflection}
        if (rotor := head.rotor) is None:
            return found
        for band in head.bands:
            if not (rotor.unbalance if band.name == "rotor" else rotor.thrust):
                gap = mechanics.separation(first, band.low, band.high)
                found[f"frequency.{band.name}"] = 1 / gap
        damping, turns = DAMPING[self._duty.given.type], math.tau * first
        stress = 2.3 * outline.levels[-1] / (1.41 * min(outline.base)) / lattice.leg.area
        # By a unit of force: in work, and under a rotor that has lost its load.
        used = stress / ENDURANCE.result, stress / briefly(ENDURANCE.result, first).result
        if first < rotor.passing:
            thrust = rotor.thrust * min(turns / rotor.blades / rotor.fastest, 1) ** 2
            force = mechanics.resonant_force(thrust, rotor.blades, 1.0, share, damping)
            over = rotor.is_overspeed(min(turns / rotor.blades, rotor.fastest))
            found["resonance.overspeed" if over else "resonance"] = used[over] * force
        if first < rotor.highest(1):
            turning = (rotor.unbalance, rotor.radius, min(turns, rotor.fastest))
            over = rotor.is_overspeed(turning[2])
            force = mechanics.resonant_unbalance(*turning, damping)
            found["resonance.rotor" + "_overspeed" * over] = used[over] * force
        return found

    def _member(self, p: Profile, force: float, moment: float, free: float) -> tuple[float, float]:
        bending = moment * (p.width - p.centroid) / p.flange_inertia
        critical = struts.euler_load(self._steel.youngs_modulus, p.weak_inertia, free)
        reduction = struts.reduction_factor(p.area, self._steel.yield_strength, critical)
        return force / p.area + bending, struts.strut_stress(force, reduction, p.area, bending)
