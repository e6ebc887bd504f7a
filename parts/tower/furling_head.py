"""What a tower must know of a head that yaws and furls on it."""

from dataclasses import replace

from ...core.rotor import furling
from ...core.vectors import cross, mix
from ..components.rotor.cases import rotor_cases
from ..components.rotor.checks import tip_deflection, tip_room
from ..components.yaw.dimensions import Yaw
from ..components.yaw.loads import side_on
from . import embedded as tower
from .head import BLADE_GAP, Head, HeadLoad, Pumping, Sweep, magnification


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
    shaking, (running, *factored) = tower.shaking_rotor(rotor, speeds, working), rotor_cases(rotor)
    if running.unbalance:  # a counterweight's, magnified as by the softest tower that passes
        shaking = replace(shaking, pumping=Pumping(running.unbalance, hub, carried.pull))
        across = (0.0, magnification(1.0) * running.unbalance, 0.0)
        free = (0.0, 0.0, -hub[0] * across[1])  # the yaw bearing passes on no torque
        for name in (case.name for case in factored if case.spin):
            on = cases[name]
            cases[name] = replace(
                on, force=mix((1, on.force), (1, across)), moment=mix((1, on.moment), (1, free))
            )
    on_vane, on_rest = side_on(carried, yaw.tail.vane.area)
    vane, force = yaw.on_tail(furling.REST, yaw.tail.vane.arm), on_vane + on_rest
    cases["side"] = HeadLoad(
        (0.0, force, 0.0), mix((on_vane / force, vane), (on_rest / force, hub)),
        wind_speed=site.reference_wind, factor=site.load_factor, air_density=site.storm_density,
    )  # fmt: skip
    clearance = BLADE_GAP + tip_room(tip_deflection(rotor))
    return Head(
        mass, cases, centre, inertia, shaking,
        Sweep(rotor.duty.radius, -hub[0] - rotor.depth, hub[2], clearance), yaw.seat_diameter,
        yaw.stub.bore, fixing=yaw.fixing,
    )  # fmt: skip
