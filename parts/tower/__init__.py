"""A welded lattice tower of equal angles, on its own or under another machine."""

from ..machine import Machine, builder
from .inputs import Inputs
from .sizing import size

MACHINE = Machine("tower", "Welded tower of angles", Inputs, size, builder(__name__))
