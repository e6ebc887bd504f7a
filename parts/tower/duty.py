"""What the file asks for, vetted; and the head that a `[head]` table describes."""

import math
from collections.abc import Iterator

from ...core.errors import InputError
from ...core.machine_elements import fluids, rounds
from ...core.machine_elements.bolts import BOLTS
from ...core.rotor import load_cases
from .dimensions import Duty
from .head import NOTHING, SEAT_EDGES, Excitation, Head, HeadLoad, Sweep, usual_unbalance
from .inputs import Inputs, TowerTable
from .outline import LEAST_BAY, STEEPEST_LEAN, bases, top_of

_DEFAULT_ROTOR = 2000.0  # mm
_SWEPT = 8.0  # times the parked head's area, as for that rotor with the default area
_ROTOR_SHARE = 0.2  # of the head's mass
_GYRATION = 0.4  # of the rotor's radius, for a head with a tail
ANCHORS = tuple(bolt for bolt in BOLTS if bolt.diameter >= 10)


def duty_under(given: TowerTable, head: Head, prefix: str) -> Duty:
    top = top_of(given, head.seat_diameter)
    for key, problem in _faults(given, head, top):
        raise InputError(problem, prefix + key)
    return Duty(given, head, prefix, top)


def read_head(given: Inputs) -> Head:
    """Of a tower on its own."""
    head, site = given.head, given.site
    centre = (0.0, 0.0, head.height)

    def blown(speed: float, density: float) -> HeadLoad:
        drag = fluids.drag(density, head.drag_coefficient, head.area, speed)
        return HeadLoad((drag, 0, 0), centre, NOTHING, speed, site.load_factor, density)

    cases = {"storm": blown(site.storm_speed, load_cases.AIR_DENSITY)}
    if site.wind_speed:
        cases["working"] = blown(site.wind_speed, site.air_density)
    if head.force or head.moment:
        push, wind = (head.force, 0, 0), site.wind_speed or 0
        cases["given"] = HeadLoad(
            push, centre, NOTHING, wind, site.load_factor, site.air_density, swing=head.moment
        )
    if head.lowest_speed and not head.lowest_speed <= (head.speed or 0):
        raise InputError("write a head.speed that is at least as high", "head.lowest_speed")
    if (head.rotor_diameter is None) != (head.overhang is None):
        raise InputError(
            "the blades' clearance needs both rotor_diameter and overhang; write both, or neither",
            "head.overhang" if head.overhang is None else "head.rotor_diameter",
        )
    if head.opening > head.seat_diameter / 2:
        raise InputError(
            f"keep it within half the seat, {head.seat_diameter / 2:g} mm", "head.opening"
        )
    rotor = sweep = None
    gust = load_cases.THRUST_OVER_MEAN * site.storm_speed / load_cases.STORM_OVER_MEAN
    swept = rounds.area(head.rotor_diameter) if head.rotor_diameter else _SWEPT * head.area
    thrust = load_cases.greatest_thrust(load_cases.AIR_DENSITY, gust, swept)
    radius = math.sqrt(swept / math.pi)
    if head.speed:
        speeds, bladed = (head.lowest_speed or head.speed, head.speed), head.blades > 1
        usual = thrust * (load_cases.DESIGN_OVER_MEAN / load_cases.THRUST_OVER_MEAN) ** 2
        working, known = speeds if bladed else None, bladed and bool(head.rotor_diameter)
        if given.type == "guyed" and not head.rotor_diameter:
            problem = "the guys must clear the blades; write it, with head.overhang"
            raise InputError(problem, "head.rotor_diameter")
        rotor = Excitation(
            speeds, head.blades, working, head.speed, bladed * thrust, bladed * usual,
            known * usual_unbalance(_ROTOR_SHARE * head.mass), radius,
        )  # fmt: skip
    if head.rotor_diameter is not None and head.overhang is not None:
        sweep = Sweep(head.rotor_diameter / 2, head.overhang, head.height)
        for key in ("area", "mass"):
            if head.rotor_diameter > _DEFAULT_ROTOR and key not in head.model_fields_set:
                raise InputError("its default suits a rotor of 2 m; give it", f"head.{key}")
        if thrust > cases["storm"].force[0]:  # slender blades push harder running than parked
            cases["running"] = HeadLoad((thrust, 0, 0), centre, NOTHING, gust, site.load_factor)
    # A pole is so slender that the head nods on it. A lattice takes the head as a point.
    usual = _GYRATION * radius if given.type == "guyed" else 0.0
    inertia = head.mass * usual**2 if head.inertia is None else head.inertia
    return Head(
        head.mass, cases, (-head.offset, 0.0, head.height), (0.0, inertia, inertia), rotor, sweep,
        head.seat_diameter, head.opening, head.mount,
    )  # fmt: skip


def _bolted_faults(
    given: TowerTable, head: Head, top: tuple[float, float]
) -> Iterator[tuple[str, str]]:
    if given.bracing == "none":
        yield "bracing", 'a lap on one bolt turns, so a bolted tower needs "zigzag"'
    leg = given.profile.width if given.profile else min(top) / 3
    for key, own, widest in (
        ("upper_brace_profile", given.upper_brace_profile, given.brace_profile),
        ("top_brace_profile", given.top_brace_profile, None),
    ):
        if own and own.width > (most := widest.width if widest else leg):
            yield key, f"write an angle that is at most {most:g} mm wide"
    if head.mount != "plate":
        yield "head.mount", 'a bolted tower has no cross-member; write "plate"'
    for key, (width, depth) in (("top_depth", top), ("base_depth", bases(given, top)[0])):
        if width != depth:
            yield key, "a bolted tower is square; leave this key out"


def _faults(given: TowerTable, head: Head, top: tuple[float, float]) -> Iterator[tuple[str, str]]:
    steel, leg, narrower = given.material, given.profile, "width" if top[0] <= top[1] else "depth"
    if not steel.is_steel or steel.yield_strength > 460:
        yield "material", f'the frame is welded from mild steel, not {steel.name}; write "ST-37"'
    if steel.tensile_strength is None:
        yield "material", 'the welds need it; add tensile_strength = "... MPa"'
    for base in bases(given, top):
        for axis, side in enumerate(("width", "depth")):
            widest = top[axis] + 2 * STEEPEST_LEAN * given.height
            if not top[axis] <= base[axis] <= widest:
                problem = (
                    f"the legs stand upright or lean inwards, by 1 in {1 / STEEPEST_LEAN:g} at "
                    f"most; keep it within {top[axis]:g} to {widest:g} mm"
                )
                yield f"base_{side}", problem
    if given.type == "bolted":
        yield from _bolted_faults(given, head, top)
    if min(top) < (least := head.seat_diameter + SEAT_EDGES):
        yield f"top_{narrower}", f"the head's seat needs a top of at least {least:g} mm each way"
    if leg and min(top) < (least := 3 * leg.width):
        yield f"top_{narrower}", f"legs of {leg.name} need a top of at least {least:g} mm"
    if leg and given.brace_profile and given.brace_profile.width > leg.width:
        yield "brace_profile", f"a brace laps onto a leg; write {leg.name} or smaller"
    highest = given.height - 2 * LEAST_BAY
    if given.shelf and not LEAST_BAY <= given.shelf.height <= highest:
        yield "shelf.height", f"keep it within {LEAST_BAY:g} to {highest:g} mm"
    if given.shelf and given.bays == 1:
        yield "bays", "a shelf stands between two bays; write 2 or more"
    if head.mount != "plate" and given.plate.thickness:
        yield "plate.thickness", "a head on a cross-member has no plate; leave this key out"
    if head.mount != "plate" and head.fixing:
        yield "head.mount", 'an angle has no room for a circle of bolts; write "plate"'
    if given.anchor.diameter and all(bolt.diameter != given.anchor.diameter for bolt in ANCHORS):
        sizes = ", ".join(f"{bolt.diameter:g}" for bolt in ANCHORS)
        yield "anchor.diameter", f"write one of: {sizes} mm"
    if head.sweep and head.sweep.radius - head.sweep.hub_height >= given.height:
        yield "height", "the blades would reach the ground; write a greater height"
