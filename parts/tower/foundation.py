"""What the frame's reactions ask of the foot plates, the anchor bolts, the footing and the soil.

Only a foot plate is held to an allowable stress. All else takes the ultimate loads.
"""

import math

import numpy as np

from ...core.arrays import Floats
from ...core.formulas import Working
from ...core.machine_elements import bolts
from ...core.sheet import work
from ...core.units import FACTORS, GRAVITY
from . import mechanics
from .dimensions import Foot, Footing
from .loading import Loaded, worst

CONCRETE_STRENGTH, CONCRETE_DENSITY = 20.0, 2300 * FACTORS["kg/m^3"]
COVER = 100.0  # of concrete under an anchor's lower nut


def _pulls(tower: Loaded, foot: Foot, either_way: bool = False) -> list[list[Working]]:
    """On the worst bolt of each foot, in each case."""
    return [
        [
            work(mechanics.bolt_pull, abs(z) if either_way else -z, abs(mx), abs(my), foot.spacing)
            for _, _, z, mx, my, _ in feet
        ]
        for feet in tower.response.reactions.tolist()
    ]


def anchor_usage(tower: Loaded, foot: Foot) -> tuple[Working, str]:
    grade, area = tower.duty.given.anchor.grade, foot.bolt.stress_area
    reactions = tower.ultimate.response.reactions
    assert grade.tensile_strength is not None
    pull = np.array([[w.result for w in feet] for feet in _pulls(tower.ultimate, foot)]).clip(0)
    shear = np.hypot(reactions[..., 0], reactions[..., 1]) / 4
    shear += np.abs(reactions[..., 5]) / (2 * math.sqrt(2) * foot.spacing)
    pull_limit = bolts.tension_resistance(grade.tensile_strength, area)
    shear_limit = bolts.anchor_shear_resistance(grade.tensile_strength, grade.yield_strength, area)
    used = [
        work(bolts.interaction, tension, pull_limit, across, shear_limit)
        for tension, across in zip(pull.ravel().tolist(), shear.ravel().tolist(), strict=True)
    ]
    (index,) = worst(np.array([working.result for working in used]))
    return used[index], tower.name(index // 4)


def anchor_pull(tower: Loaded, foot: Foot) -> tuple[Working, str]:
    pulls = _pulls(tower.ultimate, foot)
    case, number = worst(np.array([[pull.result for pull in feet] for feet in pulls]))
    return pulls[case][number], tower.name(case)


def nut_resistance(foot: Foot) -> Working:
    return work(bolts.head_resistance, CONCRETE_STRENGTH, foot.nut[0], foot.bolt.diameter)


def foot_plate_stress(tower: Loaded, foot: Foot) -> tuple[Working, str]:
    """Pressed down, it is taken to stand on its bolts, as it does on levelling nuts."""
    forces = np.array([[w.result for w in feet] for feet in _pulls(tower, foot, either_way=True)])
    at = worst(forces)
    terms = (float(forces[at]), foot.spacing, foot.width, foot.thickness)
    return work(mechanics.foot_plate_stress, *terms), tower.name(at[0])


def uplift(tower: Loaded) -> tuple[Working, str]:
    lifts = -tower.ultimate.response.reactions[..., 2]
    (case,) = worst(lifts.clip(0).sum(axis=1))
    return work(mechanics.total_uplift, *lifts[case].tolist()), tower.name(case)


def footing_mass(footing: Footing) -> Working:
    return work(mechanics.block_mass, footing.width, footing.depth, CONCRETE_DENSITY)


def over_anchors(tower: Loaded, foot: Foot) -> float:
    return max(tower.lattice.outline.base) - 2 * tower.lattice.leg.centroid + foot.spacing


def _resultants(tower: Loaded) -> tuple[Floats, Floats]:
    """The force and the moment that the footing's top puts on the tower, in each case."""
    reactions = tower.ultimate.response.reactions
    feet = tower.model.frame.nodes[tower.model.frame.fixed]
    moment = (reactions[..., 3:] + np.cross(feet, reactions[..., :3])).sum(axis=1)
    return reactions[..., :3].sum(axis=1), moment


def soil_pressure(tower: Loaded, footing: Footing) -> tuple[Working, str]:
    """With nine tenths of the weight too: near tipping, less weight presses harder."""
    force, moment = _resultants(tower)
    under = np.abs(moment + np.cross([0, 0, footing.depth], force))[:, :2].tolist()
    weights = (force[:, 2] + footing_mass(footing).result * GRAVITY).clip(1).tolist()
    pressures = (
        (work(mechanics.soil_pressure, share * weight, x, y, footing.width), tower.name(case))
        for case, (weight, (x, y)) in enumerate(zip(weights, under, strict=True))
        for share in (0.9, 1.0)
    )
    return max(pressures, key=lambda pair: pair[0].result)


def sliding(tower: Loaded, footing: Footing) -> tuple[Working, Working, str]:
    force, _ = _resultants(tower)
    weights = force[:, 2] + footing_mass(footing).result * GRAVITY
    (case,) = worst(np.hypot(force[:, 0], force[:, 1]) / weights.clip(1))
    held = work(mechanics.sliding_resistance, float(weights[case]))
    return work(mechanics.level_force, *force[case, :2].tolist()), held, tower.name(case)


def balance(tower: Loaded, footing: Footing) -> tuple[Working, Working, int]:
    """The whole moment is taken about the nearest edge, whichever way the wind blows."""
    force, moment = _resultants(tower)
    tilt, shear = np.linalg.norm(moment[:, :2], axis=1), np.linalg.norm(force[:, :2], axis=1)
    weight = footing_mass(footing).result * GRAVITY
    (case,) = worst(tilt + shear * footing.depth - 0.9 * force[:, 2] * footing.width / 2)
    return (
        work(mechanics.overturning_moment, float(tilt[case]), float(shear[case]), footing.depth),
        work(mechanics.righting_moment, float(force[case, 2]), weight, footing.width),
        case,
    )
