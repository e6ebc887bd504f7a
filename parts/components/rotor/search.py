"""Sizing a rotor: it starts slight, and what fails is made one step stronger until all pass."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from ....core.errors import InputError, NoVerdictError
from ....core.machine_elements.series import round_up
from ....core.sheet import Sheet
from .cases import blade_loads
from .checks import check_rotor
from .dimensions import Rotor, RotorBrief
from .hub import Bore
from .layout import Choice, first_choice, lay_out
from .mends import PLAN, grown, widened

T = TypeVar("T")
_WIDEST_ROOT = 0.4  # of the radius
_MOST_STEPS, _MOST_FITS = 400, 12
_RESERVES = {
    "blade": ("blade.hole", "blade.bending"),
    "blade.frequency": ("blade.frequency",),
    "hub": ("hub.arm_hole", "hub.arm", "hub.boss", "hub.web", "hub.wall"),
}


@dataclass(frozen=True)
class _Trial:
    choice: Choice
    rotor: Rotor
    used: dict[str, float]  # each check's utilisation

    def over(self, id: str, aim: float) -> float:
        if id == "blade.bearing":  # a hole that fails in bending gains little from a larger bolt
            aim = min(aim * max(self.used["blade.hole"], 1), 1)
        return self.used[id] / aim


def _tried(brief: RotorBrief, choice: Choice, bore: Bore) -> _Trial:
    rotor, sheet = lay_out(brief, choice, bore), Sheet()
    check_rotor(sheet, rotor, blade_loads(rotor))
    return _Trial(choice, rotor, {"hub.web": 0.0} | {c.id: c.utilisation for c in sheet.checks})


def _sized(
    brief: RotorBrief, bore: Bore, reserves: Mapping[str, float]
) -> tuple[_Trial, dict[str, float]]:
    choice, aims = widened(brief, first_choice(brief)), {id: aim for id, (aim, _) in PLAN.items()}
    if choice is None:
        problem = "is too narrow for the bolts; write more, or leave it out"
        raise InputError(problem, "blade.root_chord")
    trial = _best_root(_tried(brief, choice, bore), aims)
    stricter = {
        id: min(aims[id], trial.used[id]) / reserves[name]
        for name, ids in _RESERVES.items()
        for id in ids
        if reserves.get(name, 1) > 1 and trial.used[id]
    }
    return _best_root(trial, aims | stricter) if stricter else trial, aims | stricter


def _best_root(start: _Trial, aims: Mapping[str, float]) -> _Trial:
    """Widens the root for as long as that mends a check, or makes the rotor lighter."""

    def rank(trial: _Trial) -> tuple[float, float, float]:
        missed = max(1, *(trial.over(id, aim) for id, aim in aims.items()))
        rotor = trial.rotor
        burden = rotor.mass + rotor.hub.arms * rotor.blade.mass  # a blade loads the shaft twice
        # Wide roots push the blades outwards, which is light only because it leaves less blade.
        return max(1, *trial.used.values()), round(missed, 1), burden / rotor.blade.swept_share**2

    brief, bore, choice = start.rotor.brief, start.rotor.hub.bore, start.choice
    best = _strengthened(start, aims)
    while not brief.blade.root_chord:
        # A foil keeps the chord that the wind asks for, unless its block had to grow to stiffen it.
        if choice.foil and rank(best)[:2] == (1, 1) and best.used["blade.hole"] > 0.7:
            break
        choice = replace(choice, root_chord=grown(choice.root_chord, 1.2, 5))
        wider = choice.root_chord <= _WIDEST_ROOT * brief.duty.radius and _fitted(
            brief, choice, bore
        )
        if not wider:
            break
        if rank(trial := _strengthened(wider, aims)) < rank(best):
            best = trial
        elif rank(best)[0] == 1:
            break
    return best


def _fitted(brief: RotorBrief, choice: Choice, bore: Bore) -> _Trial | None:
    """None where there is no room for a change that the search, and not the file, asked for."""
    try:
        return _tried(brief, choice, bore)
    except InputError:
        return None


def _strengthened(trial: _Trial, aims: Mapping[str, float]) -> _Trial:
    for _ in range(_MOST_STEPS):
        overs = sorted(((trial.over(id, aim), id) for id, aim in aims.items()), reverse=True)
        steps = (_best_step(trial, id, over) for over, id in overs if over > 1)
        if (step := next(filter(None, steps), None)) is None:
            return trial
        trial = step
    raise NoVerdictError(f"the rotor's sizing did not settle in {_MOST_STEPS} steps")


def _best_step(now: _Trial, id: str, over: float) -> _Trial | None:
    """The mend that gains most for its mass. More mass brings more load, so some gain nothing."""
    rotor, gains = now.rotor, []
    for mend in PLAN[id][1]:
        choice = mend(rotor, now.choice, over)
        then = choice and _fitted(rotor.brief, choice, rotor.hub.bore)
        if then is None:
            continue
        gain = math.log(now.used[id] / max(then.used[id], 1e-9))
        cost = math.log(then.rotor.mass / rotor.mass * then.rotor.blade.mass / rotor.blade.mass)
        if gain > max(0.1 * cost, 1e-3):
            gains.append((gain / max(cost, 0.01), then))
    return max(gains, key=lambda pair: pair[0])[1] if gains else None


def fit_rotor(
    brief: RotorBrief,
    reserves: Mapping[str, float],
    carry: Callable[[Rotor], tuple[T, Bore]],
) -> tuple[Rotor, T]:
    """A rotor and its shaft, each sized for the other.

    `carry` sizes what carries a rotor, with a seat at least as long as its hub, and gives the bore
    that this seat needs. Where nothing that is left open can mend a check, the rotor comes back
    failing it.
    """
    guess = 10.0 if brief.hub.diameter else round_up(0.04 * brief.duty.radius, 5)
    trial, aims = _sized(brief, Bore(guess, 0, guess), reserves)
    tried: set[float] = set()
    for _ in range(_MOST_FITS):
        hub = trial.rotor.hub
        carrier, offered = carry(trial.rotor)
        if offered == replace(hub.bore, length=hub.length):
            return trial.rotor, carrier
        # On a new bore the boss starts afresh. On one that comes round again it only grows.
        choice, bore = trial.choice, offered
        if offered.diameter not in tried:
            choice = replace(choice, boss_diameter=0, boss_length=0, web_thickness=4)
            bore = replace(offered, length=0)
        else:
            choice = replace(choice, boss_diameter=hub.boss_diameter)
        tried.add(offered.diameter)
        trial = _strengthened(_tried(brief, choice, bore), aims)
    raise NoVerdictError("the hub and its shaft do not settle on one size; give shaft.diameter")
