"""The colours that pictures and charts share. Colour-blind people can tell them apart."""

# Okabe and Ito's.
BLUE, SKY, GREEN, YELLOW = "#0072b2", "#56b4e9", "#009e73", "#f0e442"
ORANGE, VERMILION, PURPLE = "#e69f00", "#d55e00", "#cc79a7"
SERIES = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY)

INK, SOFT, GREY, RULE, GRID = "#20252b", "#55606b", "#8a939c", "#c8ced4", "#e3e6e9"

# A field: viridis without its darkest fifth, which would hide the shape.
BANDS = (
    "#414487", "#38588c", "#2f6b8e", "#287d8e", "#218e8d", "#1fa088",
    "#2ab07f", "#48c16e", "#70cf57", "#9dd93b", "#d0e11c", "#fde725",
)  # fmt: skip
ABOVE = "#ff4fa3"  # the end of the bands
