"""What the file asks of a direct-drive turbine, vetted."""

from ....core.errors import InputError
from ....core.materials import ST_37, Material
from ....core.units import FACTORS
from ....inputs.entries import entries
from ...components.rotor.carved.variables import as_carved
from ...components.rotor.duty import RotorDuty, read_rotor
from ...components.rotor.inputs import BladeTable
from ...components.yaw.inputs import furling_wind
from ..inputs import Inputs

_OF_THE_AXLE = ("shaft.diameter", "shaft.span", "shaft.material")
# The two sizes of generator from which another's mass is estimated (recalled, not checked).
_USUAL_MASS, _USUAL_DIAMETER, _GROWTH = 20 * FACTORS["kg"], 2400.0, 1.8


def read_duty(given: Inputs) -> RotorDuty:
    """The generator's full power comes where the tail begins to lift, unless the file says else."""
    for entry in entries(given):
        table = entry.key.split(".")[0]
        geared = (
            table in ("service_factor", "gear", "key", "shaft") and entry.key not in _OF_THE_AXLE
        )
        if entry.written and geared:
            problem = 'a direct drive has no use for it; leave it out, or write drive = "gears"'
            raise InputError(problem, entry.key)
    wind, rotor = furling_wind(given.furling, given.site), given.rotor
    if wind > rotor.cut_out_speed:
        raise InputError("write a wind under rotor.cut_out_speed", "furling.wind_speed")
    wanted = given.generator.power and given.generator.power / given.generator.efficiency
    return read_rotor(given.site, rotor, given.blade, wanted, "generator.power", furling=wind)


def blade_table(given: Inputs) -> BladeTable:
    if "construction" in given.blade.model_fields_set and given.blade.construction != "carved":
        problem = 'a direct drive has carved blades; write "carved", or else drive = "gears"'
        raise InputError(problem, "blade.construction")
    return as_carved(given.blade, given.rotor.blades)


def generator_mass(given: Inputs, diameter: float) -> float:
    return given.generator.mass or round(_USUAL_MASS * (diameter / _USUAL_DIAMETER) ** _GROWTH, 4)


def axle_material(given: Inputs) -> Material:
    """It is welded, which the usual steel of a shaft does not allow."""
    return given.shaft.material if "material" in given.shaft.model_fields_set else ST_37
