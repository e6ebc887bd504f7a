"""How each piece of a bolted lattice is held."""

from ....core.joints import ALL, Direction, Joint
from ....core.messages import msg
from ..joints import footed
from .dimensions import BoltedLattice
from .pieces import braces, leg_lengths

PLAY = 0.5  # a square angle's toe stands so far at most from a leaning face


def joints(lattice: BoltedLattice) -> list[Joint]:
    legs, found = leg_lengths(lattice), [footed("foot_plate")]
    on_brace, on_splice = (
        tuple(f"{name}_{part}" for part in ("bolt", "nut", "washer"))
        for name in ("brace", "splice")
    )
    splice = msg("Two bolts through each flange and its plate")
    checks = ("splice.*", "leg.net_section")
    play = PLAY + lattice.outline.lean(0) ** 2 / 2 * lattice.leg.width
    for leg in legs:
        if leg.level_ends[0]:
            found.append(
                Joint(leg.name, "foot_plate", msg("A fillet weld all round"), ("foot.weld",))
            )
        else:
            welded = ("plate.weld",) * leg.level_ends[1]
            found.append(
                Joint(
                    leg.name, "splice_plate", splice, checks + welded, through=on_splice, play=play
                )
            )
        if not leg.level_ends[1]:
            found.append(
                Joint("splice_plate", leg.name, splice, checks, through=on_splice, play=play)
            )
    for bay, name in enumerate(braces(lattice)):
        own_ids = (f"{lattice.group_of(bay)}.{id}" for id in ("bolt", "bearing", "net_section"))
        checks = (*own_ids, "leg.bearing")
        # One bolt would let it turn, and the other stops that.
        for end, holds in enumerate((ALL & ~Direction.TILT, Direction.TILT)):
            station, pair = lattice.brace_stations(bay)[end], (bay + end) % 2
            leg = next(own for own in legs if own.pair == pair and station < own.stations[1])
            found.append(
                Joint(name, leg.name, msg("One bolt"), checks, holds, through=on_brace, play=play)
            )
    return list(dict.fromkeys(found))
