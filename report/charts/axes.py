"""The look that all charts share."""

from matplotlib.axes import Axes

from ..palette import GRID


def style_axes(axes: Axes, across: str, up: str, size: float = 12) -> None:
    axes.set_xlabel(across, size=size)
    axes.set_ylabel(up, size=size)
    axes.tick_params(labelsize=size - 1)
    axes.grid(color=GRID)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def legend_beside(axes: Axes, at: float = 1.02) -> None:
    axes.legend(loc="center left", bbox_to_anchor=(at, 0.5), frameon=False, fontsize=12)
