"""What a tower must know of a head that yaws and furls on it."""

from dataclasses import replace

from ...core.rotor import furling
from ...core.vectors import cross, mix
from ..components.rotor.checks import tip_deflection, tip_room
from ..components.yaw.dimensions import Yaw
from ..components.yaw.loads import side_on
from . import embedded as tower
from .head import BLADE_GAP, Head, HeadLoad, Sweep


def furling_head(
    yaw: Yaw, speeds: tuple[float, float], working: tuple[float, float] | None
) -> Head:
    """The speeds are those of `tower.shaking_rotor`."""
    carried, rotor, hub = yaw.carried, yaw.carried.rotor, yaw.hub
    site, pull = rotor.duty.site, (0.0, 0.0, -carried.pull)
    mass, centre, inertia = tower.rigid_body(yaw.lumps(), rotor)
    cases = {  # a pump's rod pulls on the yaw axis, and not at the hub
        name: replace(
            on, force=mix((1, on.force), (1, pull)),
            moment=mix((1, on.moment), (-1, cross(hub, pull))),
        )
        for name, on in tower.rotor_loads(rotor, hub, carried.front).items()
    }  # fmt: skip
    on_vane, on_rest = side_on(carried, yaw.tail.vane.area)
    vane, force = yaw.on_tail(furling.REST, yaw.tail.vane.arm), on_vane + on_rest
    cases["side"] = HeadLoad(
        (0.0, force, 0.0), mix((on_vane / force, vane), (on_rest / force, hub)),
        wind_speed=site.reference_wind, factor=site.load_factor, air_density=site.storm_density,
    )  # fmt: skip
    clearance = BLADE_GAP + tip_room(tip_deflection(rotor))
    return Head(
        mass, cases, centre, inertia, tower.shaking_rotor(rotor, speeds, working),
        Sweep(rotor.duty.radius, -hub[0] - rotor.depth, hub[2], clearance), yaw.seat_diameter,
        yaw.stub.bore, fixing=yaw.fixing,
    )  # fmt: skip
