"""Where a wind machine stands: its air, its usual wind and its storm."""

from collections.abc import Iterator

from pydantic import Field

from ....core.errors import InputError
from ....core.formulas import figure
from ....core.messages import msg
from ....core.rotor import load_cases, power
from ....core.sheet import Sheet, work
from ....core.units import FACTORS, Ratio, Speed, Stress, Temperature, in_unit
from ....inputs.entries import state_keys
from ....inputs.tables import Table

_M_S, _KPA = FACTORS["m/s"], FACTORS["kPa"]


class SiteTable(Table):
    wind_speed: Speed = Field(
        default=5 * _M_S, ge=1 * _M_S, le=20 * _M_S, description="Mean wind speed at the hub"
    )
    pressure: Stress = Field(
        default=101.325 * _KPA, ge=50 * _KPA, le=110 * _KPA, description="Air pressure"
    )
    temperature: Temperature = Field(default=288.15, ge=220, le=330, description="Air temperature")
    storm_speed: Speed = Field(
        default=42 * _M_S, ge=15 * _M_S, le=90 * _M_S, description="Strongest gust in fifty years"
    )
    load_factor: Ratio = Field(
        default=load_cases.LOAD_FACTOR,
        ge=1,
        le=5,
        description="Factor on the storm and fault loads",
    )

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
    if factor < load_cases.LOAD_FACTOR:
        yield msg("A site.load_factor of {factor:g} comes to {factor2:.3g} on the loads, where the "
                  "load model asks for {model_factor:g}.", factor=factor,
                  factor2=factor * load_cases.TO_ULTIMATE,
                  model_factor=load_cases.MODEL_FACTOR)  # fmt: skip


def state_site(sheet: Sheet, site: SiteTable) -> None:
    state_keys(sheet, site, {}, "site.")
    density = work(power.air_density, site.pressure, site.temperature)
    sheet.value("air.density", "Air density", density)
    sheet.warnings += load_factor_warnings(site.load_factor)
    if site.wind_speed > site.class_mean * (1 + 1e-9):
        storm = load_cases.STORM_OVER_MEAN * site.wind_speed
        sheet.warnings.append(msg(
            "The wind classes pair a mean of {second} with a storm of {second2}, but "
            "site.storm_speed is {second3}. Raise it, unless the site's records agree.",
            second=metres_a_second(site.wind_speed), second2=metres_a_second(storm),
            second3=metres_a_second(site.storm_speed),
        ))  # fmt: skip
