"""The free bodies of the crank and of the rod, each at the angles that are worst for it."""

import math
from collections.abc import Callable

from ...analysis.model.loads import Bearing, Force, Load, Moment, Rotation
from ...analysis.model.study import Study
from ...analysis.model.supports import Elastic
from ...core.machine_elements.slider_crank import Forces, moment
from ...core.messages import joined, msg
from ...core.units import Vector
from ..components.rotor.solid.studies import rotor_studies
from ..components.shaft.study import hub_supports, shaft_study
from .check_links import BUCKLING_LIMIT, euler_load, worst_for_web
from .dimensions import WindPump
from .links import Links
from .poses import Poses, on_crank, sideways, tension


def studies(pump: WindPump) -> tuple[Study, ...]:
    """All but the tower's."""
    links = pump.links
    return crank_study(links), rod_study(links), *rotor_studies(pump.rotor), shaft_study(pump.shaft)


def _flat(force: complex) -> Vector:
    return force.real, force.imag, 0.0


def _angles(worst: dict[str, tuple[str, Forces]]) -> str:
    each = (msg("{name} is {where}", name=name, where=where) for name, (where, _) in worst.items())
    cases = joined("; ", each)
    return msg("From the bottom dead centre, {cases}. Loads are factored.", cases=cases)


def crank_study(links: Links) -> Study:
    crank, poses, factor = links.crank, Poses(links.cases), links.duty.given.site.load_factor
    worst = {
        "greatest_force": poses.worst(lambda forces: abs(forces.crank_pin)),
        "greatest_torque": poses.worst(lambda forces: abs(on_crank(forces).imag)),
    }
    if (web := worst_for_web(crank, poses)) not in worst.values():
        worst["worst_for_web"] = web
    (mass, centre, _), cases, reactions = crank.rigid_body, {}, {}
    for name, (_, forces) in worst.items():
        force, spin = factor * on_crank(forces), math.sqrt(factor) * forces.motion.speed
        force = complex(force.real, -abs(force.imag))  # the crank is its own mirror image
        spinning = [Rotation(spin, (0, 0, 1))] if spin else []
        cases[name] = (Force("journal", _flat(force)), *spinning)
        reactions[name] = _flat(-force - mass * centre * crank.radius * spin**2)
    return Study(
        "crank",
        hub_supports(crank.material.youngs_modulus, crank.bore.diameter, crank.bore.key.width),
        cases,
        notes=(
            "The rod's force is spread over the length of pin that its bush covers. The welds are "
            "solid metal, with no bead.",
            "The bore is a soft elastic foundation, as a fit with clearance is, and one flank of "
            "the keyway holds the torque. The displacement includes the crank's travel on these.",
            _angles(worst),
        ),
        expected_reactions=reactions,
    )


def rod_study(links: Links) -> Study:
    rod, poses = links.rod, Poses(links.cases)
    ways: dict[str, Callable[[Forces], float]] = {
        "pulled": lambda forces: max(tension(forces)),
        "pushed": lambda forces: -min(tension(forces)),
        "whipped": sideways,
    }
    worst = {name: poses.worst(of) for name, of in ways.items()}
    # Ten times what it takes to make a strut on springs buckle as one on pins.
    spring = 20 * euler_load(links) / rod.length
    ends = (("big_end", rod.big), ("small_end", rod.small))
    holes = (Elastic(f"{name}_hole", spring / (math.pi * e.hole * e.width)) for name, e in ends)
    sides = rod.material.youngs_modulus / (200 * rod.big.width)
    return Study(
        "connecting_rod",
        (*holes, Elastic("big_end", sides, frictionless=True)),
        {name: rod_loads(links, forces) for name, (_, forces) in worst.items()},
        notes=(
            "Each pin bears on its hole. The rod's weight and inertia are spread over its faces, "
            "and balance the pins' forces. The bushes are left out.",
            "Soft springs in the holes keep the ends in line and let them turn, and the crank "
            "keeps the big end from twisting. The growth of the bending by resonance and by the "
            "end load is in the hand checks alone.",
            _angles(worst),
        ),
        buckling=1,
        buckling_limit=BUCKLING_LIMIT,
    )


def rod_loads(links: Links, forces: Forces) -> tuple[Load, ...]:
    """In the rod's own axes, by d'Alembert's principle."""
    rod, motion = links.rod, forces.motion
    turned = links.duty.given.site.load_factor * rod.length / motion.rod

    def felt(mass: float, x: float) -> complex:
        return turned * mass * motion.felt(x / rod.length)

    loads: list[Load] = [
        Bearing("big_end_hole", _flat(turned * forces.crank_pin + felt(*rod.bushes[0]))),
        Bearing("small_end_hole", _flat(felt(*rod.bushes[1]) - turned * forces.piston_pin)),
    ]
    for name, lumps in rod.lumps.items():
        turning = sum(moment(x, felt(mass, x)) for mass, x in lumps)
        total = sum((felt(*lump) for lump in lumps), 0j)
        loads.append(Force(name, _flat(total), (0.0, 0.0, 0.0)))
        if turning:
            loads.append(Moment(name, (0.0, 0.0, turning)))
    return tuple(loads)
