"""The keys that every bolted joint has."""

from typing import Annotated

from pydantic import PlainValidator

from ...core.elements.bolts import GRADES
from ...core.materials import Material, look_up

GradeKey = Annotated[Material, PlainValidator(lambda name: look_up(str(name), GRADES, "grade"))]
