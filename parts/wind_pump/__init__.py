"""A many-bladed wind rotor that works a lift pump through a crank and a long rod."""

from ..machine import Machine, builder
from .inputs import Inputs
from .margins import MARGINS, REMEDIES
from .sizing import size

MACHINE = Machine("wind-pump", "Wind pump", Inputs, size, builder(__name__), MARGINS, REMEDIES)
