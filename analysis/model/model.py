"""A study together with the solid that it is about."""

from dataclasses import dataclass, replace

from ...core.materials import Material
from ...geometry.body import Body, Region
from .study import Study


@dataclass(frozen=True)
class Model:
    body: Body
    regions: tuple[Region, ...]  # one at least
    study: Study

    @classmethod
    def of(cls, body: Body, material: Material, study: Study) -> "Model":
        """`material` is that of a body which has no regions."""
        if study.vibrates and not study.cases:
            study = replace(study, cases={"default": ()})
        return cls(body, body.regions or (Region(study.part, material, (body.faces,)),), study)
