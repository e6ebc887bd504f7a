"""Charts of many variants: what they came to against what was varied, and mass against use."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FormatStrFormatter, LogLocator, MaxNLocator, NullFormatter

from ...core.checks import Verdict
from ...core.messages import msg
from ..language.locale import localised
from ..lettering import fitting, letter_as_written, plain_style, printable
from ..palette import GREY, RULE, SERIES
from ..wording import shortened, unit_text
from .axes import style_axes

_MARKERS = {"pass": "o", "fail": "x", "unresolved": "^"}
_WORDS = {"pass": msg("passes"), "fail": msg("fails"), "unresolved": msg("no verdict")}
_RING: dict[str, Any] = {"mfc": "none", "ms": 14, "mew": 1.5}
_MOST_LINES, _MOST_NAMES = 200, 30

K = TypeVar("K", bound=Hashable)
Numbers = Sequence[float | None]


@dataclass(frozen=True)
class Mark:
    """A variant's shape is its verdict, and its colour the check that governs."""

    verdict: Verdict
    governing: str | None
    faint: bool = False  # judged by hand alone, among others that were studied


@plain_style()
def sweep_chart(
    path: Path,
    title: str,
    across: tuple[str, Sequence[float | str | None]],
    measures: Mapping[str, Numbers],
    marks: Sequence[Mark],
    lines: Sequence[Hashable],
) -> None:
    """A panel for each measure. Variants with the same entry in `lines` are joined."""
    label, cells = across
    shown = {name: ys for name, ys in measures.items() if any(y is not None for y in ys)}
    shown = shown or measures
    columns = min(len(shown), 3)
    rows = math.ceil(len(shown) / columns)
    figure = Figure((4.4 * columns + 3.4, 3.8 * rows + 0.5))
    # A name or a choice stands at its place in the list.
    named = any(isinstance(cell, str) for cell in cells)
    names = {cell: place for place, cell in enumerate(dict.fromkeys(cells))} if named else {}
    xs: list[Any] = [names[cell] for cell in cells] if named else list(cells)
    for number, (name, ys) in enumerate(shown.items(), 1):
        axes = figure.add_subplot(rows, columns, number)
        paths = [sorted(points) for points in _grouped(xs, ys, lines).values()]
        if 0 < len(paths) <= _MOST_LINES:
            axes.add_collection(LineCollection(paths, colors=RULE, linewidths=1, zorder=1))
        _scatter(axes, xs, ys, marks)
        if name == "utilisation":
            axes.axhline(1, color="black", linestyle=":")
            _fit_utilisation(axes, "y", ys)
        if 0 < len(names) <= _MOST_NAMES:
            texts = (localised("as designed") if name is None else str(name) for name in names)
            ticks = [printable(text)[-24:] for text in texts]
            axes.set_xticks(range(len(names)), ticks, rotation=30, ha="right")
            axes.set_xlim(-0.5, len(names) - 0.5)
        elif all(x is None or x == round(x) for x in xs):
            axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
        style_axes(axes, unit_text(label), unit_text(localised(name)), size=11)
    _save(figure, path, title, _legend(marks))


@plain_style()
def search_chart(
    path: Path,
    title: str,
    utilisations: Numbers,
    masses: Numbers,
    marks: Sequence[Mark],
    ringed: Mapping[str, int],
) -> None:
    """`ringed` names the places of the variants to point out."""
    figure = Figure((10, 5.4))
    axes, legend = figure.add_subplot(), _legend(marks)
    axes.axvline(1, color="black", linestyle=":")
    _scatter(axes, utilisations, masses, marks)
    for (name, place), marker in zip(ringed.items(), "osD", strict=False):
        x, y = utilisations[place], masses[place]
        if x is not None and y is not None:
            legend += axes.plot(x, y, f"{marker}k", label=localised(name), **_RING)
    _fit_utilisation(axes, "x", utilisations)
    style_axes(axes, localised("utilisation"), localised("mass [kg]"), size=11)
    _save(figure, path, title, legend)


def _grouped(xs: Numbers, ys: Numbers, keys: Sequence[K]) -> dict[K, list[tuple[float, float]]]:
    groups = defaultdict(list)
    for x, y, key in zip(xs, ys, keys, strict=True):
        if x is not None and y is not None:
            groups[key].append((x, y))
    return groups


def _colours(marks: Sequence[Mark]) -> dict[str | None, str]:
    commonest = Counter(mark.governing for mark in marks if mark.governing).most_common()
    return {id: colour for (id, _), colour in zip(commonest, SERIES, strict=False)}


def _scatter(axes: Axes, xs: Numbers, ys: Numbers, marks: Sequence[Mark]) -> None:
    colours, alike = _colours(marks), _grouped(xs, ys, marks)
    for mark in sorted(alike, key=lambda mark: not mark.faint):
        size, alpha = (4, 0.35) if mark.faint else (6 if len(xs) < 1000 else 2, 1)
        colour, points = colours.get(mark.governing, GREY), zip(*alike[mark], strict=True)
        axes.plot(*points, _MARKERS[mark.verdict], color=colour, ms=size, alpha=alpha)


def _fit_utilisation(axes: Axes, side: str, utilisations: Numbers) -> None:
    """A few hopeless variants must not squeeze the rest against the limit."""
    known = [number for number in utilisations if number is not None]
    if known and min(known) > 0 and max(known) > 5:
        getattr(axes, f"set_{side}scale")("log")
        axis = getattr(axes, f"{side}axis")
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(FormatStrFormatter("%g"))
        axis.set_minor_formatter(NullFormatter())
    else:
        getattr(axes, f"set_{side}lim")(0, 1.06 * max([1, *known]))


def _legend(marks: Sequence[Mark]) -> list[Line2D]:
    def entry(label: str, marker: str, colour: str, **style: Any) -> Line2D:
        return Line2D([], [], ls="", marker=marker, color=colour, label=localised(label), **style)

    verdicts, colours = {mark.verdict for mark in marks}, _colours(marks)
    entries = [entry(_WORDS[v], marker, "black") for v, marker in _MARKERS.items() if v in verdicts]
    if any(mark.faint for mark in marks):
        entries.append(entry(msg("by hand checks alone"), "o", "black", ms=4, alpha=0.35))
    entries += [
        entry(msg("{id} governs", id=shortened(printable(str(id)), 36)), "s", colour)
        for id, colour in colours.items()
    ]
    if any(mark.governing and mark.governing not in colours for mark in marks):
        entries.append(entry(msg("another check governs"), "s", GREY))
    return entries


def _save(figure: Figure, path: Path, title: str, legend: list[Line2D]) -> None:
    # Margins in inches. Matplotlib's own layout would draw each chart twice.
    width, height = figure.get_size_inches()
    foot = 1.35 if any(axes.get_xticklabels()[0].get_rotation() for axes in figure.axes) else 0.6
    margins = (0.85 / width, foot / height, 1 - 3.2 / width, 1 - 0.5 / height)
    figure.subplots_adjust(*margins, wspace=0.27, hspace=0.45)
    title = fitting(localised(title), 5 * width, bold=True)
    figure.suptitle(title, x=0.01, ha="left", weight="bold")
    beside = (margins[2], 0.5)
    figure.legend(handles=legend, loc="center left", bbox_to_anchor=beside, frameon=False)
    letter_as_written(figure)
    figure.savefig(path, dpi=100, pil_kwargs={"compress_level": 3})
