"""The rotor's size, speed and power, and what the generator allows it."""

from dataclasses import dataclass
from functools import cached_property

from ...core.errors import InputError
from ...core.formulas import figure
from ...core.machine_elements.power import torque
from ...core.machine_elements.series import round_down
from ...core.rotor import darrieus, power
from ...core.units import in_unit
from ...inputs.tabulated import Tabulated
from ..clutch.band import Band
from . import mechanics
from .inputs import LARGEST, SMALLEST, Inputs
from .performance import below_betz, read_performance

GUST = 1.2  # the strongest current over the running one, unless given
OVERLOAD = 1.17  # a generator's limit over its rated torque, unless given: the published one's
_ASPECTS = (0.4, 3.0)  # height over diameter


@dataclass(frozen=True)
class Duty:
    given: Inputs
    table: Tabulated | None
    diameter: float
    height: float
    speed: float
    power: float

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def torque(self) -> float:
        return torque(self.power, self.speed)

    @property
    def tip_speed_ratio(self) -> float:
        return darrieus.tip_speed_ratio(self.speed, self.radius, self.given.water.speed)

    @property
    def suited_chord(self) -> float:
        solidity = darrieus.suited_solidity(self.tip_speed_ratio)
        return solidity * self.diameter / self.given.rotor.blades

    @property
    def gust(self) -> float:
        return self.given.water.max_speed or GUST * self.given.water.speed

    @property
    def runaway_speed(self) -> float:
        """With no load, in the gust."""
        return self.given.rotor.runaway_ratio * self.speed * self.gust / self.given.water.speed

    @cached_property
    def band(self) -> Band:
        return Band.of(self.given.clutch)

    @property
    def ratio(self) -> float:
        return self.given.gearbox.ratio or round_down(self.given.generator.speed / self.speed, 1e-4)

    @property
    def generator_torque(self) -> float:
        generator = self.given.generator
        return generator.torque or OVERLOAD * torque(generator.power, generator.speed)

    @property
    def limit(self) -> float:
        """The generator's, at the rotor."""
        return mechanics.limit_at_rotor(self.ratio, self.generator_torque)


def read_duty(given: Inputs) -> Duty:
    """At the given diameter, or else at the largest that may be tried."""
    _vet(given)
    table = read_performance(given)
    return duty_at(given, table, given.rotor.diameter or diameters(given, table)[1])


def diameters(given: Inputs, table: Tabulated | None) -> tuple[float, float]:
    """The least and the largest that suit the table, or a given height."""
    low, high = SMALLEST, LARGEST
    if table:
        low, high = table.span
    elif height := given.rotor.height:
        low, high = height / _ASPECTS[1], height / _ASPECTS[0]
    if low > LARGEST or high < SMALLEST:
        raise InputError(
            f"no row is within the {SMALLEST:g} to {LARGEST:g} mm that kincir sizes", "performance"
        )
    return max(low, SMALLEST), min(high, LARGEST)


def duty_at(given: Inputs, table: Tabulated | None, diameter: float) -> Duty:
    rotor, water = given.rotor, given.water
    if table:
        try:
            speed, watts = table.at("speed", diameter), table.at("power", diameter)
        except InputError as error:
            raise error.located(key="rotor.diameter") from None
        return Duty(given, table, diameter, diameter, speed, watts)
    height = rotor.height or diameter
    offered = power.flow_power(water.density, darrieus.swept_area(diameter, height), water.speed)
    speed = power.rotor_speed(rotor.tip_speed_ratio, water.speed, diameter / 2)
    watts = power.shaft_power(rotor.power_coefficient, offered)
    return Duty(given, None, diameter, height, speed, watts)


def _vet(given: Inputs) -> None:
    rotor, water = given.rotor, given.water
    below_betz(rotor.power_coefficient, "", "rotor.power_coefficient")
    if water.max_speed and water.max_speed < water.speed:
        raise InputError("it is under water.speed; write at least that", "water.max_speed")
    if rotor.diameter and rotor.height and not given.performance:
        low, high = (aspect * rotor.diameter for aspect in _ASPECTS)
        if not low <= rotor.height <= high:
            raise InputError(
                f"two rows of arms suit {_ASPECTS[0]:g} to {_ASPECTS[1]:g} diameters; write "
                f"{low:g} to {high:g} mm",
                "rotor.height",
            )
    if given.blade.section.camber:
        raise InputError(
            'the water meets a Darrieus blade on each side in turn; write a symmetric section, '
            'like "NACA 0018"',
            "blade.section",
        )  # fmt: skip
    if not rotor.material.is_steel:
        raise InputError(
            'the blades are welded, and their fatigue is judged as steel\'s; write a steel, like '
            '"AISI 316"',
            "rotor.material",
        )  # fmt: skip
    generator = given.generator
    if generator.torque and generator.torque < 0.5 * torque(generator.power, generator.speed):
        rated = in_unit(torque(generator.power, generator.speed), "N*m")
        raise InputError(
            f"generator.power at generator.speed takes {figure(rated)} N*m, over twice this; "
            "give all three from the generator's plate",
            "generator.torque",
        )
