"""Where a wind machine stands: its air, its usual wind and its storm."""

from collections.abc import Iterator

from ....core.errors import InputError
from ....core.formulas import figure
from ....core.messages import msg
from ....core.rotor import load_cases, power
from ....core.rotor.load_cases import LOAD_FACTOR
from ....core.sheet import Sheet, work
from ....core.units import FACTORS, Ratio, Speed, Stress, Temperature, in_unit
from ....inputs.entries import state_keys
from ....inputs.tables import Table, bounded

_M_S, _KPA = FACTORS["m/s"], FACTORS["kPa"]


class SiteTable(Table):
    wind_speed: Speed = bounded("Mean wind speed at the hub", 5 * _M_S, 1 * _M_S, 20 * _M_S)
    pressure: Stress = bounded("Air pressure", 101.325 * _KPA, 50 * _KPA, 110 * _KPA)
    temperature: Temperature = bounded("Air temperature", 288.15, 220, 330)
    storm_speed: Speed = bounded("Strongest gust in fifty years", 42 * _M_S, 15 * _M_S, 90 * _M_S)
    load_factor: Ratio = bounded("Factor on the storm and fault loads", LOAD_FACTOR, 1, 5)

    @property
    def density(self) -> float:
        return power.air_density(self.pressure, self.temperature)

    @property
    def storm_density(self) -> float:
        """The load model's own air, unless the site's is denser."""
        return max(load_cases.AIR_DENSITY, self.density)

    @property
    def class_mean(self) -> float:
        """The mean wind of the class that has this storm."""
        return self.storm_speed / load_cases.STORM_OVER_MEAN

    @property
    def reference_wind(self) -> float:
        """Which the load model lets come from the worst direction."""
        return load_cases.REFERENCE_OVER_MEAN * self.class_mean


def metres_a_second(speed: float) -> str:
    return f"{figure(in_unit(speed, 'm/s'))} m/s"


def vet_site(site: SiteTable) -> None:
    if site.storm_speed < 3 * site.wind_speed:
        raise InputError(
            f"a site whose mean wind is {metres_a_second(site.wind_speed)} has stronger storms; "
            f'write at least "{metres_a_second(3 * site.wind_speed)}", and better seven times the '
            "mean",
            "site.storm_speed",
        )


def load_factor_warnings(factor: float) -> Iterator[str]:
    if factor < LOAD_FACTOR:
        yield msg("A site.load_factor of {factor:g} comes to {whole:.3g} on the loads, where the "
                  "load model asks for {model_factor:g}.", factor=factor,
                  whole=factor * load_cases.TO_ULTIMATE,
                  model_factor=load_cases.MODEL_FACTOR)  # fmt: skip


def state_site(sheet: Sheet, site: SiteTable) -> None:
    state_keys(sheet, site, {}, "site.")
    density = work(power.air_density, site.pressure, site.temperature)
    sheet.value("air.density", "Air density", density)
    sheet.warnings += load_factor_warnings(site.load_factor)
    if site.wind_speed > site.class_mean * (1 + 1e-9):
        storm = load_cases.STORM_OVER_MEAN * site.wind_speed
        sheet.warnings.append(msg(
            "The wind classes pair a mean of {mean} with a storm of {storm}, but "
            "site.storm_speed is {given}. Raise it, unless the site's records agree.",
            mean=metres_a_second(site.wind_speed), storm=metres_a_second(storm),
            given=metres_a_second(site.storm_speed),
        ))  # fmt: skip
