"""The `[[mass]]` tables, and the frequencies that `limits.frequency` forbids."""

from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, model_validator

from ...analysis.model.study import AddedMass, Band
from ...core.errors import InputError
from ...core.limits import MOST_BANDS
from ...core.messages import msg
from ...core.units import FREQUENCY, Mass
from ...inputs.quantities import read_quantity
from ...inputs.tables import Table
from .keys import Faces, InertiaVector, Point

_SOURCE = "Given in the design file"
_FORMS = 'write a minimum like "30 Hz", a band like ["20 Hz", "30 Hz"], or a list of bands'


class MassTable(Table):
    faces: Faces = Field(description="The faces that carry it")
    mass: Mass = Field(gt=0, description="The total over the faces")
    at: Point | None = Field(None, description="Its centre; left out, it is spread over the faces")
    inertia: InertiaVector = Field((0.0, 0.0, 0.0), description="About x, y and z through `at`")

    @model_validator(mode="after")
    def _sound_inertia(self) -> Self:
        if min(self.inertia) < 0:
            raise InputError("a moment of inertia is negative; write 0 or more")
        if any(self.inertia) and self.at is None:
            raise InputError(
                "inertia is taken about the mass's centre; add it, like at = [0, 0, 50]"
            )
        return self

    def added(self, on: str) -> AddedMass:
        return AddedMass(on, self.mass, self.at, self.inertia)


def _bands(written: Any) -> tuple[Band, ...]:
    if not isinstance(written, list | tuple):
        return (Band("minimum", "the least allowed", *_ends([0, written]), _SOURCE),)
    several = bool(written) and all(isinstance(entry, list | tuple) for entry in written)
    if several and len(written) > MOST_BANDS:
        raise InputError(f"there are {len(written)} bands; write at most {MOST_BANDS}")
    return tuple(
        Band(f"band_{number}", msg("band {number}", number=number), *_ends(ends), _SOURCE)
        for number, ends in enumerate(written if several else [written], 1)
    )


def _ends(written: Any) -> tuple[float, float]:
    if len(written) != 2 or any(isinstance(end, list | tuple) for end in written):
        raise InputError(f"a band has two ends; {_FORMS}")
    low, high = (read_quantity(end, FREQUENCY) for end in written)
    if not 0 <= low < high:
        raise InputError(f"a frequency must be above zero, and a band must rise; {_FORMS}")
    return low, high


FrequencyLimits = Annotated[tuple[Band, ...], PlainValidator(_bands)]
