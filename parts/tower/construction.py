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
    lay_out: Callable[[Duty, Outline, Profile, Profile], L]  # with its leg and its brace
    loaded: Callable[[Duty, Any], L]  # of a lattice that it has laid out
    checks: Sequence[Callable[[Sheet, L], None]]  # of the joints between its members
    write: Callable[[Sheet, Tower, L], None]  # its load path, and its own values and remarks
    sized_keys: Callable[[L], Mapping[str, float]] = lambda _: {}
    fits: Callable[[Duty, Profile, Profile], bool] = lambda *_: True  # a leg and a brace
    while_sizing: Sequence[Callable[[Sheet, L], None]] = ()  # checks that `write` makes in full
