"""Each key that this type of wheel uses, the main dimensions, and what the water does."""

from ...core.items import total_mass
from ...core.messages import msg
from ...core.sheet import Sheet
from ...core.units import LENGTH, MASS, RATIO, STRESS, TORQUE
from ...inputs.entries import state_keys
from .dimensions import Plant
from .hydraulics import Duty
from .masses import items
from .wheel_types import FOREIGN

_STATED_BY_SHAFT = ("shaft", "key", "bearing")


def state_dimensions(sheet: Sheet, plant: Plant) -> None:
    duty, wheel = plant.drive.duty, plant.drive.wheel
    state_keys(sheet, duty.given, _sized_keys(plant), but=(*_STATED_BY_SHAFT, *FOREIGN[duty.type]))
    for id, title, length in (
        ("wheel.rim_diameter", "Outside diameter of a rim", 2 * wheel.rim),
        ("wheel.centre_diameter", "Diameter of a centre plate", 2 * wheel.centre),
        ("hub.diameter", "Outside diameter of a hub", wheel.hub.outside),
        ("hub.length", "Length of a hub", wheel.hub.length),
        ("hub.weld_leg", "Leg of the fillets round a hub", plant.hub_weld),
    ):
        sheet.state(id, title, length, LENGTH, "sized")
    for id, title, number, kind in (
        ("wheel.spokes", "Spokes in each side", wheel.spokes, RATIO),
        ("wheel.mass", msg("Mass of the wheel, with its hubs and {vane}s", vane=msg(duty.vane)),
         wheel.mass, MASS),
        ("machine.mass", "Mass of the whole machine", total_mass(items(plant)), MASS),
    ):  # fmt: skip
        sheet.state(id, title, number, kind, "computed")


def state_hydraulics(sheet: Sheet, duty: Duty) -> None:
    sheet.include(duty.working)
    for id, title, number, kind in (
        ("flood.torque", "Torque of the stalled wheel, with no factor", duty.flood.torque, TORQUE),
        ("flood.pressure", msg("Pressure on a {vane}, with no factor", vane=msg(duty.vane)),
         duty.flood.pressure, STRESS),
    ):  # fmt: skip
        sheet.state(id, title, number, kind, "computed")


def _sized_keys(plant: Plant) -> dict[str, float]:
    duty, wheel, electrics = plant.drive.duty, plant.drive.wheel, plant.electrics
    sized = {
        **duty.sized,
        "wheel.diameter": duty.diameter,
        "wheel.spoke_width": wheel.width,
        "wheel.spoke_thickness": wheel.thickness,
        f"{duty.vane}.width": duty.width,
        f"{duty.vane}.thickness": wheel.vanes.thickness,
        f"{duty.vane}.count": duty.count,
        "belt.stages": len(plant.drive.stages),
        "generator.rated_power": electrics.generator.chosen,
        "controller.current": electrics.controller.chosen,
        "battery.voltage": electrics.voltage,
        "battery.capacity": electrics.battery.chosen,
        "inverter.rated_power": electrics.inverter.chosen,
        "load.daily_energy": electrics.load,
        "load.peak_power": electrics.peak_power,
    }
    if plant.raft:
        keys = ("length", "width", "height", "thickness")
        sized |= {f"pontoon.{key}": getattr(plant.raft.pontoon, key) for key in keys}
        sized["mooring.strength"] = plant.line_strength
    return sized
