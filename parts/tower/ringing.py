"""A single member of a lattice, which rings between its ends as the blades pass."""

import math

from ...core.formulas import Working
from ...core.machine_elements import struts, welds
from ...core.machine_elements.angles import Profile
from ...core.messages import msg
from ...core.sheet import Sheet, work
from . import mechanics
from .dimensions import Duty
from .frame_vibration import DAMPING
from .loading import WELD_CATEGORY, Group, Loaded
from .shadow import ripple
from .vibration import Range


def ringing(duty: Duty, profile: Profile, share: float) -> Range | None:
    """The most that an unloaded rotor can bring to a member of that angle, however it is tuned.

    `share` is the blades' ripple. It is None where the rotor has no such speeds, or no known force.
    """
    head, steel, rotor, sweep = duty.head, duty.given.material, duty.head.rotor, duty.head.sweep
    if not (rotor and sweep and rotor.thrust and rotor.is_overspeed(rotor.fastest)):
        return None
    if not (nodding := head.inertia[1]):
        return None
    # The thrust acts two thirds of the way along a blade that points down.
    lever = abs(sweep.hub_height - head.centre[2]) + 2 / 3 * sweep.radius
    felt = 1 / (1 / head.mass + lever**2 / nodding)
    # Of those that ring, the shortest is the lightest, and so it moves most.
    of_unit = struts.pinned_frequency(1.0, profile.gyration, steel.youngs_modulus, steel.density)
    member = steel.density * profile.area * math.sqrt(of_unit / rotor.passing)
    force = mechanics.resonant_force(
        rotor.thrust, rotor.blades, 1.0, share, DAMPING[duty.given.type]
    )
    frequency = rotor.blades * rotor.fastest / math.tau
    fibre = max(abs(u) for u, _ in profile.fibres)
    stress = work(
        mechanics.ringing_stress, force, frequency, felt, member, fibre, profile.gyration,
        steel.youngs_modulus, steel.density,
    )  # fmt: skip
    limit = work(welds.endless_range, WELD_CATEGORY)
    return Range(stress, limit, msg("the frame")).briefly(frequency)


def least_frequency(duty: Duty, profile: Profile, share: float) -> float:
    """That a member may have: over all that excites it, but for a ringing that it endures."""
    head, found = duty.head, ringing(duty, profile, share)
    if head.rotor is None or found is None or found.used > 1:
        return head.highest_excitation
    return max(head.rotor.highest(1), head.rotor.loaded_passing, *(b.high for b in head.bands))


def own_frequency(tower: Loaded, group: Group) -> Working:
    """Of its longest member, between pins."""
    steel = tower.duty.given.material
    longest = max(tower.model.spans[bar].buckling_length for bar in group.bars)
    terms = (group.profile.gyration, steel.youngs_modulus, steel.density)
    return work(struts.pinned_frequency, longest, *terms)


def check_ringing(sheet: Sheet, tower: Loaded) -> None:
    duty, share = tower.duty, ripple(tower.duty, tower.lattice)
    for group in tower.groups if duty.head.rotor else ():
        own, found = own_frequency(tower, group), ringing(duty, group.profile, share)
        advice = msg("Use a larger {key} or more {prefix}bays.", key=duty.prefix + group.key,
                     prefix=duty.prefix)  # fmt: skip
        title = msg("The longest {group}'s own frequency", group=group.title)
        sheet.check(
            f"{group.name}.frequency", title, own, least_frequency(duty, group.profile, share),
            at_least=True, source=mechanics.SEPARATION, advice=advice,
        )  # fmt: skip
        if found and found.used <= 1 and own.result < duty.head.highest_excitation:
            title = msg("Greatest range of stress in a {group} that rings under the unloaded rotor",
                        group=group.title)  # fmt: skip
            sheet.value(f"{group.name}.ringing", title, found.stress)


def lowest_ringing(tower: Loaded) -> list[float]:
    """The rotor's speed from which a member may ring, if the rotor reaches it."""
    rotor, lowest = tower.duty.head.rotor, min(own_frequency(tower, g).result for g in tower.groups)
    if rotor is None or not rotor.loaded_passing <= lowest < rotor.passing:
        return []
    return [min(math.tau * lowest / rotor.blades, rotor.fastest)]
