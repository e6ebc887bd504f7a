"""The sections that can be welded into each outline."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ...core.errors import InputError
from ...core.machine_elements.angles import PROFILES, Profile
from .check_whole import clears_blades
from .dimensions import Duty, Lattice, Outline
from .estimate import stout_enough
from .outline import LEAST_BAY, outlines

_NARROWEST_LEG, _NARROWEST_BRACE = 30.0, 25.0  # that leave a lap long enough to weld
_FLATTEST, _STEEPEST = 0.5, 3.0  # a braced bay's height over its width


@dataclass(frozen=True)
class Choices:
    """From light to heavy."""

    outline: Outline
    legs: list[Profile]
    braces: list[Profile]

    def first(self, duty: Duty) -> Lattice | None:
        leg, brace = (
            next((n for n, p in enumerate(ps) if stout_enough(duty, self.outline, p, of)), len(ps))
            for ps, of in ((self.legs, "leg"), (self.braces, "brace"))
        )
        return self._from(leg, brace)

    def heavier(self, lattice: Lattice, group: str) -> Lattice | None:
        """With the next size in that group; failing that, in the other."""
        leg, brace = self.legs.index(lattice.leg), self.braces.index(lattice.brace)
        steps = [(leg + 1, brace), (leg, brace + 1)]
        tried = (self._from(*step) for step in (steps if group == "leg" else reversed(steps)))
        return next(filter(None, tried), None)

    @property
    def stoutest(self) -> Lattice:
        leg = self.legs[-1]
        brace = next((p for p in self.braces if 2 * p.width >= leg.width), self.braces[-1])
        return Lattice(self.outline, leg, brace)

    def _from(self, leg: int, brace: int) -> Lattice | None:
        """A brace is no wider than its leg, and if it is sized, at least a third as wide."""
        for first in self.legs[leg:]:
            for second in self.braces[brace:]:
                stout = 3 * second.width >= first.width or second is self.braces[-1]
                if stout and second.width <= first.width:
                    return Lattice(self.outline, first, second)
        return None


def choices(duty: Duty) -> list[Choices]:
    """Those that clear the blades. If none does, all: the check then says so."""
    every = list(_choices(duty))
    if not every:
        raise InputError(
            f"no frame can be laid out: a bay must be at least {LEAST_BAY:g} mm and four braces "
            f"high, a braced one at most {_STEEPEST:g} times as high as wide, and the top three "
            "legs wide. Leave this key out, or change it or the top_width",
            duty.prefix + ("bays" if duty.given.bays else "brace_profile"),
        )
    clear = [
        Choices(c.outline, c.legs, braces)
        for c in every
        if (braces := [p for p in c.braces if clears_blades(duty, c.outline, p)])
    ]
    return clear or every


def _choices(duty: Duty) -> Iterator[Choices]:
    given = duty.given
    usual = [p for p in PROFILES if _NARROWEST_LEG <= p.width <= min(duty.top) / 3]
    legs = [given.profile] if given.profile else usual
    light = [p for p in PROFILES if p.width >= min(_NARROWEST_BRACE, legs[-1].width)]
    for outline in outlines(duty):
        bays = [(high - low, (high + low) / 2) for low, high in pairwise(outline.levels)]
        slopes = [h / outline.width(z, axis) for h, z in bays for axis in (0, 1)]
        flat = not given.bays and outline.bays > 2 and max(slopes[:4]) < _FLATTEST
        widest = min(min(bays)[0] / 4, legs[-1].width)
        braces = [given.brace_profile] if given.brace_profile else light
        braces = [brace for brace in braces if brace.width <= widest]
        if braces and not (outline.braced and (flat or max(slopes) > _STEEPEST)):
            yield Choices(outline, legs, braces)
