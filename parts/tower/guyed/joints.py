"""How each part of a standing pole is held."""

from itertools import pairwise

from ....core.joints import ALL, GROUND, Direction, Joint
from ....core.messages import msg
from .dimensions import Pole
from .lines import guys
from .masses import pieces

_TILT = Direction.TILT


def joints(pole: Pole) -> list[Joint]:
    lengths, play = pieces(pole), pole.hinge.play
    pin, hinge = ("pivot_bolt", "pivot_nut"), msg("The hinge's pin, with a self-locking nut")
    found = [
        Joint("hinge_base", GROUND, msg("Four anchor bolts in the footing"),
              ("base.*", "base_bolt.*", "footing.*"), through=("anchor_bolt",), play=play),
        Joint("guy_anchor", GROUND, msg("Cast into a block of concrete"), ("anchor.*", "winch.*")),
        Joint(lengths[0].name, "hinge_base", hinge,
              ("pin.strength", "ear.*", "cheek.*", "foot.weld", "pole.foot_plate"),
              ALL & ~_TILT, _TILT, pin, play),
        Joint("gin_pole", "hinge_base", hinge, ("pin.strength", "gin_pole.foot"), ALL & ~_TILT,
              through=pin, play=play),
        Joint("gin_pole", "guy_anchor", msg("A bolt through the front anchor"),
              ("tie.shear", "anchor.hole"), _TILT, through=("tie_bolt", "tie_nut"), play=play),
        Joint("stay", "guy_anchor", msg("A shackle at each end"), ("stay.strength", "anchor.hole"),
              through=("shackle",)),
    ]  # fmt: skip
    found += (
        Joint(upper.name, lower.name, msg("Two flanges, with a circle of bolts"), ("splice.*",),
              through=("splice_bolt", "splice_nut"), play=play)
        for lower, upper in pairwise(lengths)
    )  # fmt: skip
    hardware = ("guy.strength", "guy.shackle", "guy.turnbuckle*", "anchor.hole")
    for guy in guys(pole.rigging):
        to = "gin_pole" if guy.sides == (0,) else "guy_anchor"
        by = msg("A turnbuckle and a shackle")
        found.append(Joint(guy.name, to, by, hardware, through=("turnbuckle", "shackle")))
    for number, level in enumerate(pole.mast.levels, 1):
        name = next(piece.name for piece in lengths if level in piece.levels)
        by, checks = msg("Four guys, shackled to the lugs of a collar"), ("lug.*", "collar.*")
        found.append(
            Joint(name, f"guy_{number}", by, checks, Direction.RADIAL, through=("shackle",))
        )
    return found
