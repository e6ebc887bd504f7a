"""The margins for what only the studies see."""

from ....core.sizing.margins import Margin

MARGINS = (
    Margin("collar", 2.2, "Margin on a guyed pole's pipe, for the hot spot at its top collar",
           ("collar.pipe",), "pole_top.stress"),
    Margin("lug", 1.3, "Margin on a guy's lug, whose end is shorter than the handbook's",
           ("lug.stress", "collar.stress"), "pole_top.stress"),
    Margin("pole_foot", 2.1, "Margin on a guyed pole's foot plate, for the hot spot in the pipe",
           ("pole.foot_plate",), "pole_1.stress"),
    Margin("ear", 1.2, "Margin on the ears of a guyed pole's hinge, for their hot spots",
           ("ear.bending", "ear.hole"), "pole_1.stress"),
    Margin("cheek", 1.2, "Margin on the cheeks of a guyed pole's hinge, for their hot spots",
           ("cheek.bending", "cheek.hole"), "hinge_base.stress"),
)  # fmt: skip
