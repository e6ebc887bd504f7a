"""What any brake must do, be it a band or a shorted generator: stop the rotor, and hold it."""

from ....core.formulas import Working
from ....core.messages import msg
from ....core.rotor.load_cases import MODEL_FACTOR
from ....core.sheet import Sheet, work
from .mechanics import factored_torque

STOP_FACTOR = 1.35  # a brake that only equals the wind's torque never slows the rotor


def needed_torque(driving_torque: float, storm_torque: float) -> float:
    return max(STOP_FACTOR * driving_torque, MODEL_FACTOR * storm_torque)


def check_stopping(
    sheet: Sheet, torque: Working | float, driving_torque: float, storm_torque: float, advice: str
) -> None:
    """`torque` is the least that the brake gives at the rotor. The loads are before any factor."""
    source = "" if isinstance(torque, Working) else msg("Given in the design file")
    for id, title, factor, load in (
        ("stop", msg("Torque to stop the running rotor"), STOP_FACTOR, driving_torque),
        ("hold", msg("Torque to hold the rotor in the storm"), MODEL_FACTOR, storm_torque),
    ):
        if load:
            sheet.check(
                f"brake.{id}", title, work(factored_torque, factor, load), torque, source=source,
                advice=advice, fitted=isinstance(torque, Working),
            )  # fmt: skip
