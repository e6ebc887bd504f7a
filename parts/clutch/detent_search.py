"""Choosing the pocket, seat and spring for a ball."""

import math
from dataclasses import dataclass

from ...core.errors import InputError
from ...core.machine_elements import hertz, shafts, springs, wires
from ...core.machine_elements.series import round_down, round_up
from ...core.machine_elements.springs import LEAST_INDEX, OVERRUN, Coil
from ...core.materials import Material
from . import mechanics
from .dimensions import Detent, Pocket
from .duty import Duty

_THINNEST_WEB = 0.2  # mm. Under this, two holes are as good as one.
_FEWEST_COILS, _MOST_COILS = 3.0, 40.0


@dataclass(frozen=True)
class Winding:
    """A wire on a mean diameter, before the number of coils is known."""

    wire: float
    mean: float
    strongest: float  # force
    coil_rate: float  # of one coil
    stable_length: float


@dataclass(frozen=True)
class Station:
    """What follows from the ball alone."""

    pocket: Pocket
    windings: tuple[Winding, ...]
    lifted_limit: float  # the spring force at which the plunger or the track yields
    capacity: float  # the most tangential force that one ball bears, at the top of the band


def size_station(duty: Duty, ball: float) -> Station:
    given, pocket = duty.given, _pocket(duty, ball)
    windings = _windings(duty, pocket.bore)

    def on_flat(touched: Material) -> float:
        modulus, strength = duty.contact(touched)
        return (hertz.first_yield(strength) / hertz.pressure_on_flat(1, ball, modulus)) ** 3

    modulus, strength = duty.contact(duty.pocket_material)
    in_bore = hertz.pressure_in_bore(
        1, ball, pocket.bore, modulus, *hertz.ellipse(ball, pocket.bore)
    )
    on_seat = on_flat(given.seat.material)
    lifted = min(on_seat, on_flat(given.plunger.material))
    preload = duty.band.spring_ratio * duty.torque / duty.largest_torque  # for each unit of force
    capacity = min(
        on_seat / mechanics.normal_force(1, 1, given.seat.angle, duty.band.top_friction),
        (hertz.first_yield(strength) / in_bore) ** 3,
        min(lifted, max(winding.strongest for winding in windings)) / preload,
    )
    return Station(pocket, windings, lifted, capacity)


def _pocket(duty: Duty, ball: float) -> Pocket:
    # The handbook bores 10 mm for a 9.525 ball, and 16.5 for a 15.875.
    bore = duty.given.pocket.diameter or round_up(1.035 * ball, 0.5 if ball > 9 else 0.1)
    if bore < 1.002 * ball:
        raise InputError(
            f"a {ball:g} mm ball cannot slide in it; write about {1.04 * ball:.1f} mm",
            "pocket.diameter",
        )
    sleeve = max(0.5, round_up(0.06 * ball, 0.25)) if duty.sleeved else 0.0
    reserve = duty.reserve("cylindrical_body")
    return Pocket(
        ball,
        bore,
        hole=bore + 2 * sleeve,
        collar_thickness=sleeve,
        gap=round_up(0.1 + 0.03 * ball, 0.1),
        least_web=max(1.0, 0.12 * ball),
        wall=max(1.5, 0.2 * ball) * reserve,
    )


def _windings(duty: Duty, bore: float) -> tuple[Winding, ...]:
    """Those that can be wound and that fit the bore; failing that, the nearest to it."""
    given, material = duty.given.spring, duty.given.spring.material
    room, step = 0.97 * bore, 0.1 if bore < 12 else 0.25
    stocked = [d for d in wires.DIAMETERS if material.thinnest <= d <= material.thickest]
    if given.wire_diameter:
        sizes = [given.wire_diameter]
    elif mean := given.mean_diameter:
        sizes = [d for d in stocked if d <= min(mean / LEAST_INDEX, room - mean)][-8:]
    else:
        sizes = [d for d in stocked if (LEAST_INDEX + 1) * d <= room][-8:]
    found = []
    for wire in sizes or stocked[:1]:
        tightest = round_up(LEAST_INDEX * wire, step)
        widest = max(tightest, round_down(min(room - wire, 12 * wire), step))
        means = {round_down(widest - (widest - tightest) * share, step) for share in (0, 0.2, 0.5)}
        for mean in (given.mean_diameter,) if given.mean_diameter else sorted(means):
            if mean < 1.5 * wire:
                raise InputError(
                    f"a {wire:g} mm wire leaves no hole in a coil of {mean:g} mm; "
                    f"write at least {LEAST_INDEX * wire:g} mm",
                    "spring.mean_diameter",
                )
            shear = wires.allowable_shear(*material.strength_terms(wire))
            moduli = material.youngs_modulus, material.shear_modulus
            found.append(
                Winding(
                    wire,
                    mean,
                    shear / springs.shear_stress(1, mean, wire),
                    springs.rate(material.shear_modulus, wire, mean, 1),
                    springs.stable_length(mean, given.ends.seating, *moduli),
                )
            )
    return tuple(found)


def most_balls(pitch_diameter: float, spacing: float) -> int:
    return int(math.pi / math.asin(spacing / pitch_diameter)) if spacing < pitch_diameter else 0


def covering_mouth(duty: Duty, ball: float, largest_force: float, count: int) -> float:
    seat = duty.given.seat
    normal = mechanics.normal_force(largest_force, count, seat.angle, duty.band.top_friction)
    patch = hertz.patch_radius(normal, ball, duty.contact(seat.material)[0])
    return round_up(mechanics.covering_mouth(ball, seat.angle, patch), 0.05)


def size_detent(duty: Duty, station: Station, circle: float, count: int, rise: float) -> Detent:
    """`rise` is the share of its preload that a spring should gain, at most, over the lift."""
    given, pocket = duty.given, station.pocket
    _refuse_crowding(duty, pocket, circle, count)
    force = shafts.tangential_force(duty.largest_torque, circle)
    at_rim = pocket.ball * math.sin(given.seat.angle)
    mouth = given.seat.mouth_diameter or covering_mouth(duty, pocket.ball, force, count)
    lift = mechanics.lift(pocket.ball, given.seat.angle, mouth)
    if given.seat.mouth_diameter and not (mouth > 0.999 * at_rim and lift < pocket.ball / 2):
        raise InputError(
            f"a {pocket.ball:g} mm ball would "
            + ("rest on its rim" if mouth < at_rim else "sink past its equator")
            + f"; write about {covering_mouth(duty, pocket.ball, force, count):g} mm",
            "seat.mouth_diameter",
        )
    as_set = shafts.tangential_force(duty.torque, circle)
    preload = mechanics.spring_force(duty.band.spring_ratio, as_set, count)
    *_, coils, free, best = min(
        (_wind(duty, w, preload, lift, station.lifted_limit, rise) for w in station.windings),
        key=lambda option: option[:2],
    )
    coil = Coil(best.wire, best.mean, coils, given.spring.ends)
    rate = springs.rate(given.spring.material.shear_modulus, best.wire, best.mean, coils)
    friction = duty.band.top_friction
    return Detent(pocket, count, circle, force, friction, mouth, lift, coil, rate, preload, free)


def _wind(
    duty: Duty, winding: Winding, preload: float, lift: float, limit: float, rise: float
) -> tuple[float, float, float, float, Winding]:
    """Overload (1 for none), solid length, coils and free length, with the fewest coils that do."""
    given, wire = duty.given.spring, winding.wire
    limit, ends = min(limit, winding.strongest), given.ends.end_wires
    if not (coils := given.active_coils):
        gain = max(min(limit - preload, rise * preload), 1e-9)
        room = (given.free_length or winding.stable_length) - lift - ends * wire
        most = room / ((1 + OVERRUN) * wire + preload / winding.coil_rate)
        wanted = math.ceil(2 * winding.coil_rate * lift / gain) / 2
        coils = max(_FEWEST_COILS, min(wanted, math.floor(2 * most) / 2, _MOST_COILS))
    rate, solid = winding.coil_rate / coils, springs.solid_length(coils, ends, wire)
    free = given.free_length or springs.free_length(solid, preload / rate, lift, wire, coils)
    overload = (
        max(1.0, (preload + rate * lift) / limit)
        * max(1.0, free / winding.stable_length)
        * max(1.0, springs.closing_length(solid, preload / rate, lift) / free)
    )
    # A spring that is too stiff only for `rise` is taken where there is no softer one.
    return overload, solid * max(1.0, rate * lift / (rise * preload)) ** 3, coils, free, winding


def _refuse_crowding(duty: Duty, pocket: Pocket, circle: float, count: int) -> None:
    if mechanics.web(circle, count, pocket.hole) >= _THINNEST_WEB:
        return
    spacing = pocket.hole + pocket.least_web
    most, needed = most_balls(circle, spacing), math.ceil(spacing / math.sin(math.pi / count))
    raise InputError(
        f"{count} balls of {pocket.ball:g} mm, in holes of {pocket.hole:g} mm, do not fit on a "
        f"circle of {circle:g} mm; write "
        + (f"a ball.count of at most {most}, or " if most >= 3 else "")
        + f"a pitch_diameter of at least {needed} mm",
        "ball.count" if duty.given.ball.count and most >= 3 else "pitch_diameter",
    )
