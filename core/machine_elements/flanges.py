"""A flat flange on a pipe, with a circle of bolts."""

import math

from ..formulas import formula
from ..units import Force, Length, Stress

PRYING = 1.3  # on a bolt's tension, as the flange's rim bears down (recalled, not checked)


def bolt_pull(pull: float, moment: float, count: int, circle: float) -> float:
    """On the worst bolt, with the flange tilting about a diameter."""
    return (pull + 4 * moment / circle) / count


def bolt_push(force: float, torque: float, count: int, circle: float) -> float:
    """In shear."""
    return (force + 2 * torque / circle) / count


@formula("A cantilever from the pipe to a bolt, whose load spreads at 45°")
def bending_stress(
    pull: Force, count: int, circle: Length, pipe: Length, head: Length, thickness: Length
) -> Stress:
    width = min(math.pi * pipe / count, circle - pipe + head)
    return 6 * pull * (circle - pipe) / 2 / (width * thickness**2)
