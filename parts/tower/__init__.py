"""A welded lattice tower of equal angles, on its own or under another machine."""

from ...core.sizing.driver import Driver
from ..machine import Machine, Sizing, builder
from .dimensions import Tower
from .inputs import Inputs
from .margins import MARGINS, REMEDIES


def _size(given: Inputs, driver: Driver) -> Sizing[Tower]:
    from .sizing import size  # numpy, which a turbine with no tower must not load

    return size(given, driver)


MACHINE = Machine(
    "tower", "Welded tower of angles", Inputs, _size, builder(__name__), MARGINS, REMEDIES
)
