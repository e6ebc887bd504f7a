"""What a machine offers the run. It says what its parts and loads are; it never meshes or plots."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from ..analysis.model.study import Study
from ..core.checks import Check, Value
from ..core.diagrams import Diagram
from ..core.items import Items, total_mass
from ..core.materials import Material
from ..core.sheet import Sheet
from ..inputs.tables import Table

if TYPE_CHECKING:
    from ..geometry.part import Part

InputsT = TypeVar("InputsT", bound=Table)
DimensionsT = TypeVar("DimensionsT")


@dataclass(frozen=True)
class Sizing(Generic[DimensionsT]):
    """The hand calculation, and every dimension that the solids need."""

    dimensions: DimensionsT
    values: tuple[Value, ...] = ()
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    masses: Mapping[str, float] | None = None  # of one of each part, by closed form, in tonnes
    diagrams: tuple[Diagram, ...] = ()
    mass: float | None = None  # of every copy of every part, likewise: what sweeps compare
    materials: tuple[Material, ...] = ()  # on whose figures the hand checks rest

    @classmethod
    def of(cls, dimensions: DimensionsT, sheet: Sheet, items: Items) -> Self:
        return cls(
            dimensions,
            tuple(sheet.values),
            tuple(sheet.checks),
            tuple(sheet.warnings),
            tuple(sheet.assumptions),
            tuple(sheet.not_checked),
            {name: item.mass for name, item in items.items()},
            tuple(sheet.diagrams),
            total_mass(items),
            tuple(dict.fromkeys(sheet.materials)),
        )


@dataclass(frozen=True)
class Model:
    parts: "tuple[Part, ...]"
    studies: tuple[Study, ...]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Machine(Generic[InputsT, DimensionsT]):
    """One `kind` of design file.

    `inputs` validates the file less `format` and `kind`, with the context {"folder": its folder}.

    `size` also takes reserves, each above 1, for what failed in a study. It thickens what the file
    left open, and never changes what the file gave. A reserve multiplies up from round to round.

        "<part>"               the factor by which its stress must fall
        "<part>.displacement"  by which its displacement must fall
        "<part>.buckling"      by which its lowest buckling factor must rise
        "<part>.frequency"     by which the frequencies that lie in a band must rise to clear it

    `build` alone imports CadQuery.
    """

    kind: str
    title: str
    inputs: type[InputsT]
    size: Callable[[InputsT, Mapping[str, float]], Sizing[DimensionsT]]
    build: Callable[[DimensionsT], Model]


def builder(package: str) -> Callable[[Any], Model]:
    """The `build` of a package's assembly.py, loaded when called: CadQuery takes seconds."""
    return lambda dimensions: importlib.import_module(f"{package}.assembly").build(dimensions)
