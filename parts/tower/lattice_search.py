"""The lightest frame that passes, found by trying frames in the order of their mass.

A full calculation takes too long to spend on each. So rough statics, scaled to agree with the most
alike frame that has been calculated, pass over those that would clearly fail.
"""

import heapq
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count

from ...core.checks import overall
from ...core.sheet import Sheet
from .check_fatigue import check_fatigue
from .check_members import check_members
from .check_welds import check_brace_welds
from .check_whole import check_stiffness
from .choices import Choices, choices
from .dimensions import Duty, Lattice
from .estimate import Statics, steel_volume
from .loading import loaded

JOINT_MARGIN = 1.7  # the solid's hot-spot stress at a joint, over frame theory's stress
LAP_MARGIN = 2.3  # the same at a brace's lap, whose corners are sharper and whose wall is thinner
# On the checks that the study of the solid repeats, each with the reserve that it may ask for.
_MARGINS = {
    "leg.stress": (JOINT_MARGIN, "frame"),
    "brace.stress": (LAP_MARGIN, "frame"),
    "leg.buckling_factor": (1.1, "frame.buckling"),
    "brace.buckling_factor": (1.1, "frame.buckling"),
    "top.deflection": (1.1, "frame.displacement"),
    "frequency.rotor": (1.1, "frame.frequency"),
    "frequency.blades": (1.1, "frame.frequency"),
}
_STIFFNESS = ("top.", "frequency.", "resonance")
_RESONANCE = ("leg.resonance", "brace.resonance")
_MOST_TRIALS = 80
_BENEFIT, _PATIENCE = 0.95, 0.004  # of the doubt that an estimate gets, and its loss at each trial
_UNLIKE = 0.3  # more doubt, for each unit of unlikeness to the frame that scales the estimate


@dataclass(frozen=True)
class _Trial:
    lattice: Lattice
    passes: bool  # its checks, if not their margins
    used: dict[str, float]  # each check's utilisation, with its margin
    scales: dict[str, float]  # from the rough statics to that

    @property
    def strong(self) -> bool:
        others = (*_STIFFNESS, *_RESONANCE)
        return all(used <= 1 for id, used in self.used.items() if not id.startswith(others))

    @property
    def soft(self) -> bool:
        return any(used > 1 for id, used in self.used.items() if id.startswith(_STIFFNESS))

    @property
    def distance(self) -> tuple[bool, bool, float]:
        """From passing. Of frames that lack only stiffness, the lightest is the one to show."""
        worst = max(self.used.values())
        if worst <= 1 or (self.strong and not self.passes):
            return worst > 1, not self.passes, steel_volume(self.lattice) * 1e-12
        return True, not self.passes, worst


def lightest(duty: Duty, reserves: Mapping[str, float]) -> Lattice:
    """Or, if none passes, the nearest miss of those that were tried."""
    margins = {id: margin for id, (margin, _) in _MARGINS.items()}
    first = _search(duty, margins)
    # A reserve counts from the frame that failed its study, however far within its margin that was.
    for id, (_, name) in _MARGINS.items():
        if reserves.get(name, 1) > 1 and id in first.used:
            margins[id] *= reserves[name] / min(1.0, first.used[id])
    changed = any(margins[id] != margin for id, (margin, _) in _MARGINS.items())
    return (_search(duty, margins) if changed else first).lattice


def _search(duty: Duty, margins: Mapping[str, float]) -> _Trial:
    """A frame stiff enough to escape a resonance, or else one with angles that stand it."""
    trials = _walk(duty, margins, False)
    if trials[-1].distance[0] and any(trial.used.get("resonance", 0) > 1 for trial in trials):
        trials += _walk(duty, margins, True)
    return min(trials, key=lambda trial: trial.distance)


def _walk(duty: Duty, margins: Mapping[str, float], enduring: bool) -> list[_Trial]:
    """From light to heavy, until one passes."""
    every, statics = choices(duty), Statics(duty)
    order, queue = count(), list[tuple[float, int, Lattice, Choices]]()

    def offer(lattice: Lattice | None, among: Choices) -> None:
        if lattice:
            heapq.heappush(queue, (steel_volume(lattice), next(order), lattice, among))

    for among in every:
        offer(among.first(duty), among)
    trials, too_soft = list[_Trial](), set[tuple[object, ...]]()
    while queue and len(trials) < _MOST_TRIALS:
        _, _, lattice, among = heapq.heappop(queue)
        outline = lattice.outline
        # The number of bays hardly changes how stiff a braced tower is.
        stiffness = (outline.base, lattice.leg, outline.braced or (outline.bays, lattice.brace))
        used = _foreseen(statics, lattice, trials)
        if max(used.values()) <= 1 and stiffness not in too_soft:
            trials.append(_try(duty, statics, lattice, margins, enduring))
            used = trials[-1].used
            if max(used.values()) <= 1:
                return trials
            if trials[-1].strong and trials[-1].soft:
                too_soft.add(stiffness)
        worst = max(used, key=lambda id: used[id])
        brace = used[worst] > 1 and worst.startswith(("brace.", "cross_member."))
        offer(among.heavier(lattice, "brace" if brace else "leg"), among)
    if not any(trial.strong for trial in trials):
        stoutest = [among.stoutest for among in every]
        stoutest.sort(key=lambda lattice: max(_foreseen(statics, lattice, trials).values()))
        trials += [_try(duty, statics, lattice, margins, enduring) for lattice in stoutest[:6]]
    return trials


def _foreseen(statics: Statics, lattice: Lattice, trials: list[_Trial]) -> dict[str, float]:
    outline, rough = lattice.outline, statics.utilisations(lattice)

    def unlikeness(trial: _Trial) -> float:
        other = trial.lattice.outline
        ratios = (other.base[0] / outline.base[0], other.bays / outline.bays)
        return sum(abs(math.log(r)) for r in (*ratios, trial.lattice.leg.width / lattice.leg.width))

    alike = [trial for trial in trials if trial.lattice.outline.braced == outline.braced]
    scales, benefit = dict.fromkeys(rough, 0.8), _BENEFIT + _PATIENCE * len(trials)
    if nearest := min(alike, key=unlikeness, default=None):
        scales, benefit = nearest.scales, benefit * math.exp(-_UNLIKE * unlikeness(nearest))
    return {id: benefit * scales[id] * rough[id] for id in rough}


def _try(
    duty: Duty, statics: Statics, lattice: Lattice, margins: Mapping[str, float], enduring: bool
) -> _Trial:
    sheet, frame, shaken = Sheet(), loaded(duty, lattice), dict[str, float]()
    check_members(sheet, frame)
    if overall(sheet.checks) == "pass":
        check_stiffness(sheet, frame)
        shaken = check_fatigue(sheet, frame)
    if overall(sheet.checks) == "pass":  # they take a solution of their own, and seldom govern
        check_brace_welds(sheet, frame)
    used = {}
    for check in sheet.checks:
        id = check.id.removeprefix(duty.prefix)
        used[id] = check.utilisation * margins.get(id, 1.0)
    if enduring and used.pop("resonance", None):  # it does not say which angle must grow
        used |= {f"{group}.resonance": share for group, share in shaken.items()}
    scales = {id: used.get(id, 0) / rough for id, rough in statics.utilisations(lattice).items()}
    return _Trial(lattice, overall(sheet.checks) == "pass", used, scales)
