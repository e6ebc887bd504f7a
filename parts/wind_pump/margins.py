"""The pump's safety margins, and the changes to its duty that are tried when nothing passes."""

from ...core.sizing.margins import Margin
from ..components.rotor.rolled.margins import SHEET_MARGINS
from ..components.rotor.solid.margins import ROTOR_MARGINS
from ..components.shaft.variables import SHAFT_MARGIN
from ..machine import Remedy
from ..tower.embedded import TOWER_MARGINS

_ROD = "connecting_rod"
MARGINS = (
    Margin("starting", 1.5, "Margin on the torque that starts the pump", ("pump.start",)),
    Margin("suction", 1.03, "Margin on the suction, for warmer water", ("pump.suction",)),
    Margin("pull", 1.1, "Margin on the weight of a pump rod that must pull", ("pump_rod.pull",)),
    Margin("crank_pin", 1.0, "Margin on the crank pin's fillet", ("crank.pin",), "crank.stress"),
    Margin("crank", 1.6, "Margin on the crank's web and boss, for their corners",
           ("crank.web", "crank.boss", "crank.wall"), "crank.stress"),
    Margin(_ROD, 1.1, "Margin on the rod's shank and ends",
           (f"{_ROD}.shank", f"{_ROD}.big_end", f"{_ROD}.small_end"), f"{_ROD}.stress"),
    Margin("rod_buckling", 1.15, "Margin on the rod's buckling, for its thinner ends",
           (f"{_ROD}.buckling",), f"{_ROD}.buckling"),
    Margin("pump_walls", 2.0, "Margin on the piston's and the cylinder's walls, for their notches",
           ("piston.skirt", "cylinder.stress")),
    *ROTOR_MARGINS,
    *SHEET_MARGINS,
    SHAFT_MARGIN,
    *TOWER_MARGINS,
)  # fmt: skip
_PUMP = ("pump.*", "piston.*", "crank.*", "connecting_rod.*")
_STRUCTURE = ("shaft.*", "*key.*", "bearing.*", "blade.*", "hub.*", "head.*", "tail.*", "tower.*")
_STRUCTURE += ("spoke.*", "strut.*", "ring.*", "clip.*", "yaw.*", "hinge.*", "brake.*")
REMEDIES = (
    Remedy("rotor.cut_out_speed", (0.8, 0.6), ("pump.suction", *_PUMP[1:], *_STRUCTURE)),
    Remedy("furling.wind_speed", (1.25, 1.5), ("furling.*",)),
    Remedy("rotor.diameter", (0.85, 0.7, 0.6, 0.5), _STRUCTURE),
    Remedy("pump.head", (0.7, 0.5, 0.25), _PUMP),
    Remedy("rotor.diameter", (1.25, 1.5, 2.0), ("pump.start", "pump.running")),
    Remedy("tower.height", (0.75, 0.6), ("connecting_rod.*", "pump.start", "tower.*")),
)
