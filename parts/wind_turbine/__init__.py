"""A small wind turbine: a rotor on a shaft in two bearings, geared up to a generator."""

from ..machine import Machine, builder
from .inputs import Inputs
from .margins import MARGINS, REMEDIES
from .sizing import size

MACHINE = Machine(
    "wind-turbine", "Wind turbine", Inputs, size, builder(__name__), MARGINS, REMEDIES
)
