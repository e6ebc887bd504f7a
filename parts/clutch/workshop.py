"""What the workshop must know of each part, in the words of the bill of materials."""

from ...core.formulas import figure
from .dimensions import Clutch

_NUT_FACTOR = 0.2  # torque over tension and diameter, for a dry thread (recalled, not checked)


def descriptions(c: Clutch) -> dict[str, str]:
    d, joint, s, thread = c.detent, c.joint, c.drive.shafting, c.drive.thread
    coil, screw = d.coil, c.drive.nut.screw
    bore = (
        f"bore {s.diameter:g} H7 with {'a keyway' if s.key_count == 1 else 'two keyways'} "
        f"{s.section.width:g} JS9"
    )
    aged = (
        "; condition CH, aged after coiling"
        if c.duty.given.spring.material.name == "17-7 PH"
        else ""
    )
    return {
        "base_flange": f"{joint.count} holes tapped M{joint.bolt.diameter:g} on {joint.circle:g}; "
        f"{d.count} holes {c.insert.shank:g} H7 on {d.pitch_diameter:g}; "
        f"bore {c.drive.bush_outside:g} H7",
        "cylindrical_body": f"Threads {thread} at both ends; journal {thread.diameter:g} f7; "
        f"{d.count} holes {d.pocket.hole:g} H7 on {d.pitch_diameter:g}; {bore}",
        "plunger": "Face ground flat",
        "hub": f"{joint.count} holes {joint.bolt.clearance_hole:g} on {joint.circle:g}; "
        f"spigot {joint.collar_diameter:g} H7; {bore}",
        "ball": f"Bearing ball {d.pocket.ball:g}",
        "spring": f"Wire {coil.wire_diameter:g} in spring temper, mean diameter "
        f"{coil.mean_diameter:g}, {coil.total_coils:g} coils ({coil.active_coils:g} active), "
        f"ends {coil.ends.name}; free "
        f"length {d.free_length:.1f}; drawn at {d.spring_length:.1f} under {figure(d.preload)} N"
        f"{aged}",
        "casing": "Slides on the barrel and over the drum",
        "locknut": f"Thread {thread}; slots for a hook spanner; tapped M{screw.diameter:g}",
        "seat_insert": f"Shank {c.insert.shank:g} p6, pressed in; grind the track flat once all "
        "are in, and hone the seat's rim round",
        "pocket_sleeve": f"Outside {d.pocket.hole:g} p6, pressed in from the ball's side",
        "bush": f"Outside {c.drive.bush_outside:g} r6, pressed in; bore {thread.diameter:g} H7; "
        f"collar {joint.collar_diameter:g} h6; greased",
        "key": f"Parallel key {s.section.width:g} x {s.section.height:g} x {s.key_length:g}, "
        "square ends, after DIN 6885 B",
        "bolt": f"Socket head screw M{joint.bolt.diameter:g} x {c.hub.bolt_length:g}, after "
        f"ISO 4762; tighten to {figure(round(joint.tension))} N, about "
        f"{figure(round(_NUT_FACTOR * joint.tension * joint.bolt.diameter / 1000, 1))} N·m",
        "set_screw": f"Set screw M{screw.diameter:g} with a soft tip, cut flush",
    }
