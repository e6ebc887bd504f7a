"""The keys of a furling tail. One that defaults to None is sized."""

from ....core.errors import InputError
from ....core.machine_elements.series import round_up
from ....core.units import FACTORS, Length, Speed
from ....inputs.tables import Table, bounded
from ..rotor.site import SiteTable, metres_a_second

_M_S = FACTORS["m/s"]
_OVER_MEAN, _LEAST_DEFAULT = 1.6, 6 * _M_S
_OFFSET, _MOST_OFFSET = 0.06, 0.2  # of the rotor's diameter


class FurlingTable(Table):
    wind_speed: Speed | None = bounded(
        "Wind in which the tail begins to turn the rotor away", None, 3 * _M_S, 25 * _M_S
    )
    offset: Length | None = bounded("From the yaw axis sideways to the rotor's", None, 10, 2000)


def furling_wind(given: FurlingTable, site: SiteTable) -> float:
    wind = given.wind_speed or max(round_up(_OVER_MEAN * site.wind_speed, _M_S / 2), _LEAST_DEFAULT)
    if wind < site.wind_speed:
        mean = metres_a_second(site.wind_speed)
        raise InputError(f"write at least the mean wind, {mean}", "furling.wind_speed")
    return wind


def furling_offset(given: FurlingTable, diameter: float, share: float = _OFFSET) -> float:
    if given.offset and given.offset > (most := _MOST_OFFSET * diameter):
        raise InputError(f'write at most a fifth of the rotor, "{most:g} mm"', "furling.offset")
    return given.offset or round_up(share * diameter, 5)
