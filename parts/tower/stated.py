"""Every numeric key and main dimension on the sheet, with where its value came from."""

from ...core.machine_elements import fluids
from ...core.messages import msg
from ...core.rotor.load_cases import AIR_DENSITY
from ...core.sheet import Sheet, work
from ...core.units import LENGTH, MASS
from ...inputs.entries import state_keys
from .dimensions import Tower
from .inputs import Inputs
from .masses import items


def state_dimensions(sheet: Sheet, tower: Tower) -> None:
    duty, lattice, foot = tower.duty, tower.lattice, tower.foot
    sized = {
        "bays": lattice.outline.bays,
        "top_width": duty.top[0],
        "top_depth": duty.top[1],
        "base_width": lattice.outline.base[0],
        "base_depth": lattice.outline.base[1],
        "allowable_deflection": duty.allowable_deflection,
        "plate.thickness": duty.plate,
        "foot.thickness": foot.thickness,
        "foot.weld_size": foot.weld,
        "anchor.diameter": foot.bolt.diameter,
        "anchor.embedment": foot.embedment,
        "footing.width": tower.footing.width,
        "footing.depth": tower.footing.depth,
    }
    state_keys(sheet, duty.given, sized, duty.prefix, but=() if duty.plate else ("plate",))
    for name, profile, given in (
        ("leg", lattice.leg, duty.given.profile),
        ("brace", lattice.brace, duty.given.brace_profile),
    )[: 1 if lattice.outline.bare else 2]:
        for side, length in (("width", profile.width), ("thickness", profile.thickness)):
            id, title = (
                f"{duty.prefix}{name}.{side}",
                msg("Flange {side} of a {name}, {name2}", side=msg(side), name=msg(name),
                    name2=profile.name),
            )  # fmt: skip
            sheet.state(id, title, length, LENGTH, "given" if given else "sized")
    for id, title, length in (
        ("brace.weld_size", "Leg of the fillet weld round a lap", lattice.lap_weld),
        ("foot.width", "Side of a foot plate", foot.width),
        ("anchor.spacing", "Spacing of a foot's four anchor bolts", foot.spacing),
    ):
        sheet.state(duty.prefix + id, title, length, LENGTH, "sized")
    mass = items(tower)["frame"].mass
    sheet.state(f"{duty.prefix}frame.mass", "Mass of the frame", mass, MASS, "computed")


def state_winds(sheet: Sheet, given: Inputs) -> None:
    """On the head of a tower that stands alone."""
    site, area = given.site, given.head.area
    for name, density, speed in (
        ("storm", AIR_DENSITY, site.storm_speed),
        ("working", site.air_density, site.wind_speed),
    ):
        if speed:
            pressure = work(fluids.dynamic_pressure, density, speed)
            sheet.value(
                f"{name}.pressure",
                msg("Dynamic pressure of the {name} wind", name=msg(name)),
                pressure,
            )
            title = "That pressure on the head's area, before drag coefficient and load factor"
            sheet.value(f"{name}.force", title, work(fluids.pressure_force, pressure.result, area))
