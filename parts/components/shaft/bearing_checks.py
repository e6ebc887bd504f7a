"""The hand checks of a shaft's two bearings, which are of one size."""

from collections.abc import Mapping

from ....core.formulas import Working, highest
from ....core.machine_elements import bearings
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ....core.units import FACTORS, FORCE
from .dimensions import Shaft
from .duty import RUNNING
from .statics import Statics

_LARGER = msg(
    "Use a larger bearing.designation or shaft.diameter, or set the bearings further apart."
)
_LEAST_LOAD = 1e-3  # N, so that a bearing with no load has a life that can be written down


def check_bearings(sheet: Sheet, shaft: Shaft, cases: Mapping[str, Statics]) -> None:
    duty, bearing, given = shaft.duty, shaft.bearing, shaft.duty.bearing

    def loads(case: str, number: int) -> tuple[float, float]:
        factor = 1.0 if case == RUNNING else duty.rating_factor
        axial = abs(cases[case].thrust) * (number == duty.locating)
        return factor * cases[case].radial(number), factor * axial

    def equivalent(number: int) -> Working:
        radial, axial = loads(RUNNING, number)
        x, y = bearing.load_factors(radial, axial)
        return work(bearings.equivalent_load, given.load_factor, x, radial, y, axial)

    for id, title, force in (
        ("dynamic_rating", msg("Dynamic rating of bearing {name}", name=bearing.name),
         bearing.dynamic_rating),
        ("static_rating", msg("Static rating of bearing {name}", name=bearing.name),
         bearing.static_rating),
        ("first_reaction", "Radial load on the first bearing, running", loads(RUNNING, 0)[0]),
        ("second_reaction", "Radial load on the second bearing, running", loads(RUNNING, 1)[0]),
    ):  # fmt: skip
        sheet.state(f"bearing.{id}", title, force, FORCE, "computed")
    load = sheet.value(
        "bearing.equivalent_load", "Equivalent load on the harder worked bearing",
        highest(map(equivalent, (0, 1))),
    )  # fmt: skip
    life = work(
        bearings.rating_life, bearings.RELIABILITY[given.reliability],
        bearings.million_turns(duty.speed), bearing.dynamic_rating, max(load, _LEAST_LOAD),
    )  # fmt: skip
    sheet.check(
        "bearing.rating_life", msg("Life of bearing {name}", name=bearing.name), life, given.life,
        at_least=True, source="bearing.life", advice=_LARGER,
    )  # fmt: skip
    sheet.value(
        "bearing.years",
        msg("Years to fatigue at {hours_per_day:g} hours a day", hours_per_day=given.hours_per_day),
        work(bearings.years, life.result, FACTORS["year"] * given.hours_per_day / 24),
    )
    static = [(c, work(bearings.static_load, *loads(c, n))) for c in cases for n in (0, 1)]
    case, largest = max(static, key=lambda pair: pair[1].result)
    sheet.check(
        "bearing.static",
        msg("Static load on bearing {name}, {case}", name=bearing.name, case=msg(case)), largest,
        bearing.static_rating, source=bearings.SOURCE, advice=_LARGER,
    )  # fmt: skip
    case = max(cases, key=lambda name: loads(name, duty.locating)[1])
    sheet.check(
        "bearing.thrust",
        msg("Thrust on bearing {name}, {case}", name=bearing.name, case=msg(case)),
        work(bearings.thrust, loads(case, duty.locating)[1]), bearing.axial_rating, advice=_LARGER,
        source="After SKF: half the static rating, and a quarter in small or light bearings",
    )  # fmt: skip
