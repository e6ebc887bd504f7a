"""What the file asks for, vetted: the type of wheel, and what its water does to it."""

from ...core.errors import InputError
from .bucket_wheels import bucket_wheel
from .hydraulics import Duty
from .inputs import Inputs
from .paddle_wheels import tub, undershot
from .wheel_types import wheel_type


def read_duty(given: Inputs) -> Duty:
    for key, metal in (("wheel", given.wheel.material), ("frame", given.frame.material)):
        if not metal.is_steel:
            raise InputError(
                'it is welded, and checked as steel; write one, such as "ST-37" or "AISI 316"',
                f"{key}.material",
            )
    match type := wheel_type(given):
        case "undershot":
            return undershot(given)
        case "tub":
            return tub(given)
        case _:
            return bucket_wheel(given, type)
