"""A wind rotor's power and speeds, before it has a shape."""

from dataclasses import dataclass

from ....core.errors import InputError
from ....core.formulas import figure
from ....core.machine_elements import power as drive
from ....core.machine_elements.series import round_up
from ....core.messages import msg
from ....core.rotor import load_cases, power
from ....core.rotor.energy import PowerCurve
from ....core.rotor.polars import Polar
from ....core.sheet import Sheet, work
from ....core.units import FACTORS, RATIO, ROTATION_SPEED, in_unit
from ....inputs.entries import state_keys
from .blade_files import Shape, read_polar, read_shape, vet_span
from .inputs import DIAMETERS, BladeTable, RotorTable
from .site import SiteTable, metres_a_second, state_site, vet_site

_LEAST_OVERSPEED = 1.25  # times the rated speed
_OVERSHOOT = 1.5  # how far a rotor runs past its rated speed in gusts, as in the model's case A
FASTEST_TIP = 180 * FACTORS["m/s"]  # about half the speed of sound
_GOOD_ROTOR = 0.8  # of the ideal power coefficient


@dataclass(frozen=True)
class Furled:
    """The most that a furling tail lets its rotor reach, in any wind."""

    speed: float
    thrust: float
    wind: float  # along the axis, while it works


@dataclass(frozen=True)
class RotorDuty:
    site: SiteTable
    given: RotorTable
    diameter: float
    curve: PowerCurve
    wanted_power: float = 0.0  # of the shaft, in the mean wind
    furled: Furled | None = None
    coefficient_given: bool = False  # the power coefficient, which the blades must then reach
    shape: Shape | None = None  # of the user's own blade
    polar: Polar | None = None  # likewise
    furling: float = 0.0  # the wind up to which nothing holds its power, if it furls

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def area(self) -> float:
        return power.swept_area(self.diameter)

    def power(self, wind: float) -> float:
        """On the shaft, of a rotor that keeps its tip-speed ratio in this wind."""
        offered = power.flow_power(self.site.density, self.area, wind)
        return power.shaft_power(self.given.power_coefficient, offered)

    def speed(self, wind: float) -> float:
        return power.rotor_speed(self.given.tip_speed_ratio, wind, self.radius)

    def torque(self, wind: float) -> float:
        return drive.torque(self.power(wind), self.speed(wind))

    @property
    def rated_speed(self) -> float:
        return self.speed(self.curve.rated)

    @property
    def rated_torque(self) -> float:
        return self.torque(self.curve.rated)

    @property
    def steady_torque(self) -> float:
        return self.torque(max(self.curve.rated, self.furling))

    @property
    def peak_wind(self) -> float:
        """That it follows. A furling rotor's goes on rising for a while after the tail lifts."""
        return max(self.curve.rated, self.furled.wind if self.furled else 0)

    @property
    def peak_torque(self) -> float:
        return self.torque(self.peak_wind)

    @property
    def max_speed(self) -> float:
        """Unless it furls or the file limits it, the rotor follows the wind until cut-out."""
        reached = self.furled.speed if self.furled else self.speed(self.curve.cut_out)
        return self.given.max_speed or max(reached, _LEAST_OVERSPEED * self.rated_speed)

    @property
    def design_wind(self) -> float:
        """Of the running and yaw cases: the wind class's own, as far as the rotor follows it."""
        of_class = load_cases.DESIGN_OVER_MEAN * self.site.class_mean
        rated = max(self.curve.rated, self.furling)
        return max(rated, min(of_class, _OVERSHOOT * rated, self.curve.cut_out))

    @property
    def design_speed(self) -> float:
        """In that wind."""
        return min(self.speed(self.design_wind), self.max_speed)


def read_rotor(
    site: SiteTable, given: RotorTable, blade: BladeTable, shaft_power: float | None = None,
    power_key: str = "", furling: float = 0.0,
) -> RotorDuty:  # fmt: skip
    """From the diameter, the blade's table, or else the power wanted of the shaft in the mean wind.

    A rotor that furls in some wind has its rated power there, unless the file says otherwise.
    """
    vet_site(site)
    _vet_coefficient(given)
    shape, written = read_shape(blade), "power_coefficient" in given.model_fields_set
    diameter = _diameter(site, given, shape, shaft_power, power_key)
    curve, wanted = _curve(site, given, furling), shaft_power or 0.0
    own = (shape, read_polar(blade))
    duty = RotorDuty(site, given, diameter, curve, wanted, None, written, *own, furling)
    if duty.max_speed < duty.rated_speed:
        rated = figure(round_up(in_unit(duty.rated_speed, "rpm"), 0.1))
        raise InputError(f'write at least the rated speed, "{rated} rpm"', "rotor.max_speed")
    if (tip := duty.max_speed * duty.radius) > FASTEST_TIP:
        raise InputError(
            f"the tips would reach {metres_a_second(tip)}; hold them to "
            f"{metres_a_second(FASTEST_TIP)}, here or by a lower tip-speed ratio or cut-out",
            "rotor.max_speed",
        )
    return duty


def _vet_coefficient(given: RotorTable) -> None:
    wanted, ideal = given.power_coefficient, power.ideal_power_coefficient(given.tip_speed_ratio)
    if wanted > ideal:
        limit = (
            f"the Betz limit of {power.BETZ_LIMIT:.3f}, which no open rotor can pass"
            if wanted > power.BETZ_LIMIT
            else f"{ideal:.3f}, the ideal at a tip-speed ratio of {given.tip_speed_ratio:g}"
        )
        raise InputError(
            f"{wanted:g} is above {limit}; write at most {_GOOD_ROTOR * ideal:.2f}, which only a "
            "good rotor reaches",
            "rotor.power_coefficient",
        )


def _diameter(
    site: SiteTable, given: RotorTable, shape: Shape | None, wanted: float | None, key: str
) -> float:
    if shape:
        written = given.diameter if "diameter" in given.model_fields_set else None
        diameter = written or 2 * shape.radii[-1]
        if not DIAMETERS[0] <= diameter <= DIAMETERS[1]:
            problem = "its last radius must lie from 0.25 to 5 m; check its unit"
            raise InputError(problem, "blade.table")
        vet_span(shape, diameter / 2)
        return diameter
    if given.diameter is not None:
        return given.diameter
    if wanted is None:
        other = f", or else {key}" if key else ""
        raise InputError(
            f'is missing; write diameter = "2 m" under [rotor]{other}', "rotor.diameter"
        )
    least = power.diameter_for(wanted, given.power_coefficient, site.density, site.wind_speed)
    if least > DIAMETERS[1]:
        raise InputError(
            f"in a wind of {metres_a_second(site.wind_speed)} this takes a rotor of "
            f"{least / 1000:.1f} m, and kincir sizes up to {DIAMETERS[1] / 1000:g} m; ask for less",
            key,
        )
    return max(round_up(least, 10), DIAMETERS[0])


def _curve(site: SiteTable, given: RotorTable, furling: float) -> PowerCurve:
    rated = given.rated_wind_speed or furling or site.wind_speed
    curve = PowerCurve(given.cut_in_speed, rated, given.cut_out_speed)
    mean, storm = site.wind_speed, site.storm_speed
    for key, wrong, bound, speed in (
        ("cut_in_speed", curve.cut_in >= mean, "less than the mean wind", mean),
        ("rated_wind_speed", curve.rated < mean, "at least the mean wind", mean),
        ("cut_out_speed", curve.cut_out < curve.rated, "at least the rated wind", curve.rated),
        ("cut_out_speed", curve.cut_out >= storm, "less than the storm", storm),
    ):  # fmt: skip
        if wrong:
            raise InputError(f"write {bound}, {metres_a_second(speed)}", f"rotor.{key}")
    return curve


def state_duty(sheet: Sheet, duty: RotorDuty, coefficient: float) -> None:
    """The site, the rotor's keys, and its power with that coefficient, in two winds."""
    site, given, curve = duty.site, duty.given, duty.curve
    state_site(sheet, site)
    speeds = {"rated_wind_speed": curve.rated, "max_speed": duty.max_speed}
    found = () if coefficient == given.power_coefficient else ("power_coefficient",)
    state_keys(sheet, given, {"diameter": duty.diameter, **speeds}, "rotor.", but=found)
    if found:
        sheet.state("rotor.power_coefficient", "Power coefficient", coefficient, RATIO, "computed")
    area = sheet.value("rotor.swept_area", "Swept area", work(power.swept_area, duty.diameter))
    winds = (("", site.wind_speed, msg("mean")), ("rated_", curve.rated, msg("rated")))
    for prefix, wind, which in winds:
        offered = work(power.flow_power, site.density, area, wind)
        taken = work(power.shaft_power, coefficient, offered.result)
        speed = work(power.rotor_speed, given.tip_speed_ratio, wind, duty.radius)
        torque = work(drive.torque, taken.result, speed.result)
        sheet.value(f"wind.{prefix}power", msg("Power of the {which} wind", which=which), offered)
        for id, title, working in (
            ("power", msg("Shaft power in the {which} wind", which=which), taken),
            ("speed", msg("Rotor speed in the {which} wind", which=which), speed),
            ("torque", msg("Rotor torque in the {which} wind", which=which), torque),
        ):
            sheet.value(f"rotor.{prefix}{id}", title, working)
    slowest = duty.speed(curve.cut_in)
    sheet.state("rotor.min_speed", "Rotor speed at cut-in", slowest, ROTATION_SPEED, "computed")
