"""A ball slewing ring: its dimensions, its variables and its checks.

Its outer ring stands on the tower, held by studs through the tower's top. Its inner ring is screwed
from below to the head's plate, before the head is lifted. Heights are from the tower's top.
"""

import math
from dataclasses import dataclass

from ....core.errors import InputError
from ....core.formulas import formula, highest
from ....core.items import Item
from ....core.joints import ALL, Direction, Joint
from ....core.machine_elements import bolts, flanges, rounds
from ....core.machine_elements.bolts import Bolt, BoltCircle
from ....core.machine_elements.series import round_up
from ....core.materials import MATERIALS
from ....core.messages import msg
from ....core.rotor.load_cases import TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.sizing.problem import Choice, Size, Values
from ....core.units import LENGTH, Force, Length, Stress, Torque, Vector
from ..screws import ENGAGED, GRADE, check_screw, screws_from

STEEL = MATERIALS["S45C"]
STEP = 3.0  # by which each ring stands proud of the other
_COUNTS = (8, 12, 6, 10, 16, 20, 24)
_ADVICE = msg("Take a smaller rotor.")

SeatLoads = list[tuple[Vector, Vector]]  # the factored force and moment of each case


@formula("After ISO 76, for balls at 45°, with a factor for hardened races (recalled, not checked)")
def axial_rating(raceway: Length, ball: Length, factor: Stress = 38.0) -> Force:
    balls = math.pi * raceway / (1.2 * ball)
    return factor * balls * ball**2 * math.sqrt(0.5)


@formula("The thrust that loads a ball as much, after Stribeck (recalled, not checked)")
def equivalent_thrust(axial: Force, radial: Force, moment: Torque, raceway: Length) -> Force:
    return axial + 4.37 * radial + 4.37 * moment / raceway


@dataclass(frozen=True)
class SlewingRing:
    diameter: float
    height: float
    bolt: Bolt
    count: int  # in each ring

    @property
    def land(self) -> float:
        """The width that a circle of screws takes."""
        return self.bolt.head_diameter + 5

    @property
    def ball(self) -> float:
        return float(min(self.height // 3, self.diameter // 12))

    @property
    def raceway(self) -> float:
        return self.diameter - 2 * self.land - self.ball

    @property
    def bore(self) -> float:
        return self.inner.diameter - self.land

    @property
    def fixing(self) -> BoltCircle:
        return BoltCircle(self.bolt, self.count, self.diameter - self.land)

    @property
    def inner(self) -> BoltCircle:
        return BoltCircle(self.bolt, self.count, self.raceway - self.ball - self.land)

    @property
    def engaged(self) -> float:
        """Of a screw in the head's plate, and of a stud in the outer ring."""
        return round_up(ENGAGED * self.bolt.diameter, 1)

    @property
    def screw_length(self) -> float:
        return bolts.stock_length(self.engaged + self.bolt.diameter / 2)

    @property
    def grip(self) -> float:
        """What a counterbore leaves of the inner ring."""
        return self.screw_length - self.engaged

    @property
    def thickest_top(self) -> float:
        """Of the tower, that the studs reach through."""
        return round_up(max(30, self.diameter / 5), 5)

    @property
    def stud_length(self) -> float:
        return round_up(self.engaged + self.thickest_top + 1.5 * self.bolt.diameter, 5)

    @property
    def items(self) -> dict[str, Item]:
        bolt, count, height = self.bolt, self.count, self.height - STEP
        outer = rounds.ring(self.diameter, self.raceway, height)
        outer -= count * rounds.ring(bolt.diameter, 0, self.engaged)
        hole = rounds.ring(bolt.head_diameter + 1, 0, height - self.grip)
        hole += rounds.ring(bolt.clearance_hole, 0, self.grip)
        inner = rounds.ring(self.raceway, self.bore, height) - count * hole
        stud = rounds.ring(bolt.diameter, 0, self.stud_length)
        return {
            "yaw_bearing": Item(STEEL.density * outer),
            "yaw_ring": Item(STEEL.density * inner),
            "yaw_screw": Item(GRADE.density * bolt.volume(self.screw_length), count),
            "yaw_stud": Item(GRADE.density * stud, count),
            "yaw_nut": Item(GRADE.density * bolt.nut_volume, count),
        }


VARIABLES = (
    Choice("yaw_bearing.bolts", _COUNTS, None, ("yaw_bearing.*",)),
    Size("yaw_bearing.bolt_diameter", screws_from(6), None,
         {"yaw_bearing.screw*": 2, "yaw_bearing.stud*": 2}, lambda bolt: bolt.diameter),
)  # fmt: skip


def lay_out(
    diameter: float, height: float, opening: float, values: Values, plate: float = math.inf
) -> SlewingRing:
    """From the values of `VARIABLES`. Raises `InputError` where its screws have no room.

    `plate` is the thickness of the head's, where that is fixed.
    """
    bolt, count = values["yaw_bearing.bolt_diameter"], values["yaw_bearing.bolts"]
    ring = SlewingRing(diameter, height, bolt, count)
    crowded = math.pi * ring.inner.diameter / count < ring.land
    thin = height - STEP < ring.grip + bolt.diameter or plate < ring.engaged
    if ring.bore < opening or crowded or thin:
        raise InputError("no slewing ring suits this rotor; write a smaller one", "rotor.diameter")
    return ring


def magnitudes(loads: SeatLoads) -> list[tuple[float, float, float]]:
    """Of each case: the force down the axis, that across it, and the tilting moment."""
    return [(-z, math.hypot(x, y), math.hypot(mx, my)) for (x, y, z), (mx, my, _) in loads]


def check_ring(sheet: Sheet, ring: SlewingRing, loads: SeatLoads) -> None:
    cases, by = magnitudes(loads), TO_ULTIMATE
    thrust = highest(
        work(equivalent_thrust, by * abs(axial), by * radial, by * moment, ring.raceway)
        for axial, radial, moment in cases
    )
    rating = work(axial_rating, ring.raceway, ring.ball)
    sheet.check(
        "yaw_bearing.static", "Static load on the slewing ring", thrust, rating, advice=_ADVICE
    )
    for id, title, circle in (
        ("screw", msg("Screws from the slewing ring into the head"), ring.inner),
        ("stud", msg("Studs from the slewing ring through the tower's top"), ring.fixing),
    ):
        pull = max(
            flanges.bolt_pull(0, moment, ring.count, circle.diameter) for *_, moment in cases
        )
        shear = max(radial for _, radial, _ in cases) / ring.count
        on_one = (flanges.PRYING * pull, shear)
        check_screw(sheet, f"yaw_bearing.{id}", title, ring.bolt, on_one, _ADVICE)


def write_ring(
    sheet: Sheet, ring: SlewingRing, loads: SeatLoads, top: tuple[str, float], head: str,
    checks: str,
) -> None:  # fmt: skip
    """`top` is the part under it and its thickness. `head` is that on it, with its `checks`."""
    under, thickness = top
    check_ring(sheet, ring, loads)
    for id, title, length in (
        ("diameter", msg("Diameter of the slewing ring"), ring.diameter),
        ("bolt_diameter", msg("Diameter of the slewing ring's screws"), ring.bolt.diameter),
        ("bolt_circle", msg("Circle of the studs through the tower's top"), ring.fixing.diameter),
    ):
        sheet.state(f"yaw_bearing.{id}", title, length, LENGTH, "sized")
    sheet.compare(
        "yaw_bearing.stud_length", "Thickness of the tower's top", thickness, ring.thickest_top,
        LENGTH, "What the slewing ring's studs reach through", "Use a narrower tower.top_width.",
    )  # fmt: skip
    sheet.joints += (
        Joint(head, "yaw_ring", msg("screws"), ("yaw_bearing.screw*", checks),
              through=("yaw_screw",)),
        Joint("yaw_ring", "yaw_bearing", msg("a row of balls"), ("yaw_bearing.static",),
              ALL & ~Direction.SPIN, Direction.SPIN),
        Joint("yaw_bearing", under, msg("studs and nuts"), ("yaw_bearing.stud*",),
              through=("yaw_stud", "yaw_nut")),
    )  # fmt: skip
