"""The statics of the gin pole, which holds the front guys. Its axes turn with the pole's."""

from dataclasses import dataclass

import numpy as np

from ....core.arrays import Floats
from .dimensions import WINCH_BEYOND
from .fittings import Rigging
from .loading import ANGLES, ASKEW, Outer
from .masses import gin_head_mass


@dataclass(frozen=True, eq=False)
class GinForces:
    """The first index is the load case."""

    held: Floats  # (cases, 3): the force on its head, from the winch or else from the front anchor
    on_pin: Floats  # (cases, 3)
    head_moment: Floats  # that bends its head and the end of its pipe
    bending: Floats  # the greatest along its pipe
    stay: Floats  # the tension of a stay

    @property
    def compression(self) -> Floats:
        return (-self.on_pin[:, 0]).clip(0)


def gin_forces(rigging: Rigging, loads: Outer) -> GinForces:
    """Upright, it is taken to bring the whole level pull of its guys to the hinge."""
    pipe, holes, raising = rigging.gin_pipe, np.array(rigging.holes[:-1]), loads.raising
    guys, tip = loads.on_anchors[:, :, 0], rigging.winch_hole if raising else holes[-1]
    line = pipe.area * rigging.mast.duty.steel.density * loads.gravity
    head = gin_head_mass(rigging) * loads.gravity
    outer = guys.sum(axis=1) + head
    moment = (rigging.rise * guys[..., 0] - (holes - tip) * guys[..., 2]).sum(axis=1)
    lifting = outer[:, 2] + line[:, 2] * tip / 2 - moment / tip
    held = np.column_stack([0 * lifting, -outer[:, 1], -lifting])
    across = np.linalg.norm(line[:, 1:], axis=1) + pipe.outside * abs(loads.wind[:, 1])
    stay = 0 * lifting
    if raising:
        winch = np.tile([rigging.mast.radius + WINCH_BEYOND, 0.0, 0.0], (len(ANGLES), 1))
        towards = loads.on_ground(winch, -1) - (tip, 0, 0)
        held = towards * (-lifting / towards[:, 2])[:, None]
        stay = ASKEW * np.linalg.norm(held, axis=1) * np.hypot(tip, rigging.holes[-1]) / tip
    on_pin = outer + held + line * tip
    on_pin[:, 0] -= stay / np.sqrt(2)
    # The moment at its head fades towards the pin, and that of the even load is a parabola.
    x = np.linspace(0, 1, 9)
    bending = np.outer(abs(moment), x) + np.outer(across, x * (1 - x)) * tip**2 / 2
    return GinForces(held, on_pin, abs(moment), bending.max(axis=1), stay)
