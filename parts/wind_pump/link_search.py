"""Sizing the links of one bore and crank: all start slight, and what fails grows."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ...core.errors import NoVerdictError
from ...core.machine_elements.series import round_down, round_up
from ...core.sheet import Sheet
from ..components.rotor.hub import Bore
from .check_pump import check_linkage
from .crank import Crank
from .duty import Duty, vet_rod
from .inputs import THICKEST_PIN, THICKEST_PLATE, WIDEST_ROD
from .linkage import SUMP, Cylinder, Linkage, Piston, shaft_rise
from .poses import Poses
from .rod import Rod, bush_diameter, eye

Sizes = Mapping[str, float]
USUAL_SEAT = Bore(50.0, 70.0, 40.0)  # until the shaft is known
_MOST_STEPS = 60
_HOLE_SHARE = 0.6  # of an eye's width
_WEB_SHARE = 0.7  # of the pin's diameter, in a web stiff enough to hold it

# By check: the utilisation aimed for, what grows, and the power of it with which the check eases.
# The aims leave room for what a study sees and a beam does not.
_PLAN = {
    "crank.pin": (0.8, "pin", 3),
    "crank.pin_fatigue": (0.95, "pin", 3),
    "crank.bush_pressure": (0.95, "pin", 2),
    "crank.web": (0.65, "web", 2),
    "crank.weld_fatigue": (0.95, "web", 2),
    "crank.boss": (0.6, "boss", 2),
    "crank.wall": (0.5, "boss", 4),
    "connecting_rod.buckling": (0.85, "shank", 4),
    "connecting_rod.frequency": (0.95, "shank", 1),
    "connecting_rod.shank": (0.85, "shank", 6),
    "connecting_rod.big_end": (0.8, "big_end", 3),
    "connecting_rod.big_end_shear": (0.95, "big_end", 2),
    "connecting_rod.small_end": (0.8, "small_end", 3),
    "connecting_rod.small_end_shear": (0.95, "small_end", 2),
    "piston.pin": (0.9, "piston_pin", 3),
    "piston.bush_pressure": (0.95, "piston_pin", 2),
    "piston.skirt": (0.6, "skirt", 2),
    "piston.crown": (0.9, "crown", 2),
    "cylinder.stress": (0.5, "cylinder", 1),
    "cylinder.collapse": (1.0, "cylinder", 3),
}
_RESERVED = {
    "crank": ("crank.pin", "crank.web", "crank.boss", "crank.wall"),
    "connecting_rod": (
        "connecting_rod.shank",
        "connecting_rod.big_end",
        "connecting_rod.small_end",
    ),
    "connecting_rod.buckling": ("connecting_rod.buckling",),
}


@dataclass(frozen=True)
class Trial:
    sizes: Sizes
    links: Linkage
    used: dict[str, float]  # each check's utilisation
    aims: Mapping[str, float] = field(default_factory=dict)  # that it was grown to

    @property
    def passes(self) -> bool:
        return all(used <= 1 for used in self.used.values())


@dataclass(frozen=True)
class LinkSearch:
    duty: Duty
    bore: float
    radius: float
    seat: Bore = USUAL_SEAT

    def sized(self, reserves: Mapping[str, float]) -> Trial:
        """Where nothing that is left open can mend a check, the links come back failing it."""
        aims = {id: aim for id, (aim, _, _) in _PLAN.items()}
        trial = self._grown(
            self._tried({name: low for name, (low, _) in self._bounds().items()}), aims
        )
        for key, ids in _RESERVED.items():
            if (reserve := reserves.get(key, 1.0)) > 1:
                aims |= {id: min(aims[id], trial.used[id]) / reserve for id in ids}
        return self._grown(trial, aims)

    def resumed(self, trial: Trial) -> Trial:
        """From links that were sized for another seat."""
        return self._grown(
            self._tried({**trial.sizes, "boss": self._bounds()["boss"][0]}), trial.aims
        )

    def _bounds(self) -> dict[str, tuple[float, float]]:
        given, seat = self.duty.given, self.seat
        crank, rod = given.crank, given.connecting_rod
        boss = round_up(2 * seat.key.corner_radius(seat.diameter) + 0.3 * seat.diameter + 4, 1)
        small_end = round_down(min(0.55 * self.bore, WIDEST_ROD), 1)
        return {
            name: (kept, kept) if kept else (low, max(low, high))
            for name, kept, low, high in (
                ("pin", crank.pin_diameter, 10, _largest_pin(rod.end_width or WIDEST_ROD)),
                ("web", crank.web_thickness, 8, THICKEST_PLATE),
                ("boss", None, boss, min(2.5 * seat.diameter, 220)),
                ("shank", rod.width, 10, WIDEST_ROD),
                ("big_end", rod.end_width, 24, WIDEST_ROD),
                ("small_end", None, 22, small_end),
                ("piston_pin", None, 8, _largest_pin(small_end)),
                ("skirt", None, max(3, round_up(self.bore / 50, 1)), self.bore // 12),
                ("crown", None, 4, THICKEST_PLATE),
                ("cylinder", given.cylinder.wall, 2, self.bore // 8),
            )
        }

    def _grown(self, trial: Trial, aims: Mapping[str, float]) -> Trial:
        bounds = self._bounds()
        for _ in range(_MOST_STEPS):
            sizes = dict(trial.sizes)
            for id, (_, name, power) in _PLAN.items():
                if (over := trial.used[id] / aims[id]) > 1:
                    wanted = round_up(trial.sizes[name] * min(over ** (1 / power), 1.6), 1)
                    sizes[name] = max(sizes[name], min(wanted, bounds[name][1]))
            if sizes == trial.sizes:
                return replace(trial, aims=aims)
            trial = self._tried(sizes)
        raise NoVerdictError(f"the sizing of the links did not settle in {_MOST_STEPS} steps")

    def _tried(self, sizes: Sizes) -> Trial:
        sizes, sheet = dict(sizes), Sheet()
        for end, pin in (("big_end", "pin"), ("small_end", "piston_pin")):
            sizes[end] = max(sizes[end], narrowest_end(sizes[pin]))
        if not self.duty.given.crank.web_thickness:
            sizes["web"] = max(sizes["web"], round_up(_WEB_SHARE * sizes["pin"], 1))
        links = self._laid_out(sizes)
        check_linkage(sheet, links, Poses(links.cases))
        return Trial(sizes, links, {check.id: check.utilisation for check in sheet.checks})

    def _laid_out(self, sizes: Sizes) -> Linkage:
        given, radius = self.duty.given, self.radius
        material = given.connecting_rod.material
        material = replace(material, density=given.connecting_rod.density or material.density)
        big = eye(sizes["big_end"], sizes["pin"], material)
        small = eye(sizes["small_end"], sizes["piston_pin"], material)
        piston = Piston(given.piston.material, self.bore, sizes["skirt"], sizes["crown"], small)
        rise = shaft_rise(radius, big.pin, self.seat.diameter)
        height = given.tower.height + rise
        length = given.crank.rod_length or round_down(height - radius - piston.below - SUMP, 10)
        vet_rod(given, radius, length)
        rod = Rod(material, length, sizes["shank"], big, small)
        crank = Crank(
            given.crank.material, radius, self.seat, sizes["boss"], sizes["web"], big.pin,
            big.width, max(rod.width - big.width, 0) / 2,
        )  # fmt: skip
        highest = height + radius - length + piston.above
        cylinder = Cylinder(given.cylinder.material, self.bore, sizes["cylinder"], highest)
        return Linkage(self.duty, crank, rod, piston, cylinder, rise)


def reseated(trial: Trial, seat: Bore) -> Trial:
    links = trial.links
    return LinkSearch(links.duty, links.piston.bore, links.crank.radius, seat).resumed(trial)


def narrowest_end(pin: float) -> float:
    return round_up(bush_diameter(pin) / _HOLE_SHARE, 1)


def _largest_pin(end_width: float) -> float:
    return max(pin for pin in range(8, int(THICKEST_PIN) + 1) if narrowest_end(pin) <= end_width)
