"""A many-bladed wind rotor that works a lift pump through a crank and a long rod."""

from ..components.rotor.margins import ROTOR_MARGINS
from ..machine import Machine, builder
from .inputs import Inputs
from .sizing import size

MACHINE = Machine("wind-pump", "Wind pump", Inputs, size, builder(__name__), ROTOR_MARGINS)
