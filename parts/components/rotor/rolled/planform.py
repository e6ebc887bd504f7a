import math
from .blade import Planform


def planform(brief):
    R, g = brief.duty.radius, brief.duty.given

    def best(x):
        phi = 2 / 3 * math.atan(1 / (x * g.tip_speed_ratio))
        return max(
            8 * math.pi * x * R * (1 - math.cos(phi)) / (g.blades * 1.2), 55
        ), phi - math.radians(4)

    (c0, p0), (c1, p1) = best(0.4), best(0.95)
    return Planform((0.35 * R, R), (round(c0), round(c1)), (p0, p1))
