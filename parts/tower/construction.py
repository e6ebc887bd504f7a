"""What differs between a welded and a bolted lattice, in their calculation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ...core.machine_elements.angles import Profile
from ...core.sheet import Sheet
from .dimensions import Duty, Outline, Tower
from .loading import Loaded

L = TypeVar("L", bound=Loaded)


@dataclass(frozen=True)
class Construction(Generic[L]):
    # From the legs that may serve, and the least that each group of braces may be.
    lay_out: Callable[[Duty, Outline, Sequence[Profile], Mapping[str, Profile]], L]
    loaded: Callable[[Duty, Any], L]  # of a lattice that it has laid out
    checks: Sequence[Callable[[Sheet, L], None]]  # of the joints between its members
    write: Callable[[Sheet, Tower, L], None]  # its load path, and its own values and remarks
    sized_keys: Callable[[L], Mapping[str, float]] = lambda _: {}
    further_braces: Sequence[str] = ()  # groups besides "brace", each of its own angle
    while_sizing: Sequence[Callable[[Sheet, L], None]] = ()  # checks that `write` makes in full
