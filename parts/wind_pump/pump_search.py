"""Choosing the bore and the crank: the largest pump that the rotor surely starts."""

from collections.abc import Mapping

from ...core.errors import InputError
from ...core.machine_elements import piston_pump
from ...core.machine_elements.series import round_down
from ...core.machine_elements.slider_crank import ANGLES, move
from .duty import Duty
from .inputs import RADII
from .link_search import LinkSearch, Trial, narrowest_end
from .linkage import SUMP, Linkage

STARTING_SHARE = 2 / 3  # of the rotor's torque at rest in the mean wind, which a sized pump takes
STANDARD_BORES = (50, 65, 80, 100, 125, 150, 200, 250, 300, 400, 500)
_SHORTEST, _LONGEST = 0.5, 1.0  # a sized crank's radius, in bores
_STEP = 5.0
_MOST_BORES = 4


def size_pump(duty: Duty, reserves: Mapping[str, float]) -> Trial:
    """Or, where none starts or passes, the nearest miss."""
    crank, rod, tried = duty.given.crank, duty.given.connecting_rod, list[Trial]()
    if crank.pin_diameter and rod.end_width and rod.end_width < narrowest_end(crank.pin_diameter):
        least = narrowest_end(crank.pin_diameter)
        raise InputError(
            f'there is no room for the crank pin; write at least "{least:g} mm"',
            "connecting_rod.end_width",
        )
    for bore in _bores(duty):
        longest = _longest_crank(duty, bore)
        tried.append(trial := _stroked(duty, bore, longest, reserves))
        roomy = trial.links.crank.radius >= min(_SHORTEST * bore, longest)
        if roomy and trial.passes and _starts(trial.links):
            return trial
    return max(tried, key=_merit)


def _starts(links: Linkage) -> bool:
    return links.starting_torque <= STARTING_SHARE * links.duty.starting_torque


def _merit(trial: Trial) -> tuple[bool, bool, float]:
    links = trial.links
    volume = piston_pump.swept_volume(links.piston.bore, links.crank.radius)
    return trial.passes, _starts(links), volume if _starts(links) else -links.starting_torque


def _water_limit(duty: Duty, bore: float) -> float:
    """The crank with which the water alone would take the whole starting torque."""
    pump = duty.given.pump
    weight = piston_pump.water_weight(pump.density, pump.head, bore)
    return STARTING_SHARE * duty.starting_torque / weight


def _bores(duty: Duty) -> list[float]:
    """From the largest that might start, downwards."""
    if duty.given.pump.bore:
        return [duty.given.pump.bore]
    bores = [
        float(bore)
        for bore in STANDARD_BORES
        if _water_limit(duty, bore) >= min(_SHORTEST * bore, _longest_crank(duty, bore))
        or bore <= STANDARD_BORES[2]
    ]
    return bores[::-1][:_MOST_BORES]


def _longest_crank(duty: Duty, bore: float) -> float:
    """That the water follows at the top speed, and that leaves the rod nearly upright."""
    given, pump = duty.given, duty.pump(bore)
    if given.crank.radius:
        return given.crank.radius
    length = given.crank.rod_length or 0.8 * given.tower.height
    limit = 0.97 * piston_pump.greatest_suction(given.site.pressure)
    radius = max(round_down(min(_LONGEST * bore, length / 6), _STEP), RADII[0])
    while radius > RADII[0]:
        motions = (move(radius, length, a, duty.link_speed, 0) for a in ANGLES[: len(ANGLES) // 2])
        if max(map(pump.pressure, motions)) <= limit:
            break
        radius -= _STEP
    return radius


def _stroked(duty: Duty, bore: float, longest: float, reserves: Mapping[str, float]) -> Trial:
    """With the longest crank that starts. The starting torque is nearly in proportion to it."""
    if duty.given.crank.radius:
        return LinkSearch(duty, bore, longest).sized(reserves)
    radius = min(longest, round_down(0.8 * _water_limit(duty, bore), _STEP))
    while True:
        trial = LinkSearch(duty, bore, max(radius, RADII[0])).sized(reserves)
        if radius <= RADII[0] or (_starts(trial.links) and trial.passes):
            return trial
        share = STARTING_SHARE * duty.starting_torque / trial.links.starting_torque
        if share >= 1 and not trial.used["connecting_rod.cylinder_clearance"] > 1:
            return trial  # a shorter crank is not the mend
        radius = round_down(min(radius * (share**0.9 if share < 1 else 0.8), radius - _STEP), _STEP)


def vet_depth(links: Linkage) -> None:
    if (short := SUMP - links.lowest) > 1e-6:
        longest = round_down(links.rod.length - short, 10)
        raise InputError(
            "the pump stands on the tower's footing, and so long a rod would take the piston into "
            f'it; write at most "{longest:g} mm", or a greater tower.height',
            "crank.rod_length",
        )
