"""A water wheel of one of four types, which charges a battery through V-belts."""

from ..machine import Machine, builder
from .inputs import Inputs
from .sizing import size

MACHINE = Machine("water-wheel", "Water wheel", Inputs, size, builder(__name__))
