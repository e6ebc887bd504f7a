"""The free bodies of a carved blade and of its hub, in the storm and in the cases that govern."""

from .....analysis.model.loads import Force, Load, Moment
from .....analysis.model.study import Study
from .....analysis.model.supports import Elastic
from .....core.units import GRAVITY
from ..cases import BladeLoad
from ..checks import along_span
from ..free_bodies import FACTOR_NOTE, SKIN_NOTE, on_blade, on_hub, speed_band, studied
from .checks import at_bolts, in_disc
from .dimensions import CarvedRotor


def rotor_studies(rotor: CarvedRotor) -> tuple[Study, ...]:
    return _blade(rotor), _hub(rotor)


def _blade(rotor: CarvedRotor) -> Study:
    block = rotor.blade.block
    bodies = {load.case.name: on_blade(load, 0.0) for load in studied(rotor, along_span)}
    # The two faces turn the block by their pressure, and by their shear a thickness apart.
    second_moment = 2 * block.width * block.end * (block.end**2 / 18 + block.thickness**2 / 4)
    return Study(
        "blade",
        (Elastic("clamped", 1 / (rotor.root_flexibility * second_moment)),),
        {name: loads for name, (loads, _) in bodies.items()},
        notes=(
            "The block lies between two elastic supports, which let it turn as far as the hub's "
            "disc does. Its holes are left out: bolts in timber are checked by hand.",
            SKIN_NOTE,
            FACTOR_NOTE,
        ),
        modes=2,
        bands=(speed_band(rotor),),
        expected_reactions={name: reaction for name, (_, reaction) in bodies.items()},
    )


def _hub(rotor: CarvedRotor) -> Study:
    bearing = rotor.brief.hub.material.youngs_modulus / rotor.barrel.bore / 20
    return Study(
        "hub",
        (Elastic("seats", bearing, frictionless=True), Elastic("shoulders", bearing / 10)),
        {load.case.name: _on_disc(rotor, load) for load in studied(rotor, in_disc, at_bolts)},
        notes=(
            "Each blade's force and moment reach the disc through its bolts' holes, but for half "
            "of its pull, which the front disc takes. The blades and the front disc stiffen "
            "nothing. The weld is solid metal, with no bead, and the tapped holes are left out.",
            "The bearings are soft elastic supports, and a far softer one on their shoulders "
            "holds the thrust and the torque. The displacement includes travel on these supports.",
            FACTOR_NOTE,
        ),
    )


def _on_disc(rotor: CarvedRotor, load: BladeLoad) -> tuple[Load, ...]:
    case, driven, back = load.case, rotor.driven, rotor.disc_back
    # What the blades' flap leaves of the case's tilt: an uneven wind's, or the generator's.
    tilt = case.factor * case.tilt - case.swings * rotor.blades / 2 * load.flap
    weight = (-case.factor * driven.mass * GRAVITY, 0.0, 0.0)
    return (
        *on_hub(load, rotor.blades, back - rotor.back / 2, load.pull / 2),
        Force("screw_holes", weight, (0.0, 0.0, back + driven.centre)),
        *([Moment("holes", (0.0, -tilt, 0.0))] if tilt > 0 else []),
    )
