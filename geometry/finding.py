"""Searches that serve faces and edges alike. Each answers with indices into what it was given."""

import math
from collections.abc import Callable, Sequence

import cadquery as cq
from cadquery.selectors import StringSyntaxSelector
from pyparsing import ParserElement

from ..core.errors import InputError
from ..core.formulas import figure
from .body import place
from .picks import Near, OnPlane

ROUNDING = 0.006  # mm: a size or place copied to two decimals still finds its face
_SAME = 1e-3  # mm: closer than this, two figures are one
_LISTED = 5

# Unless it remembers what it has tried, CadQuery's parser takes ten times as long for each bracket
# and three times for each "not". The memory lasts for one text. matplotlib asks for the same.
ParserElement.enable_packrat(None, force=True)


def by_string(
    text: str, shapes: Sequence[cq.Shape], what: str, name: Callable[[int], str]
) -> list[int]:
    try:
        selector = StringSyntaxSelector(text)
    except RecursionError:
        raise InputError(f'"{text}" is nested too deeply; write a list of simpler ones') from None
    except Exception:  # noqa: BLE001 - the classes are those of CadQuery's own parser
        raise InputError(
            f'"{text}" is not a CadQuery selector; write one like ">Z" (the highest), "<X", '
            '"|Z", "%CYLINDER" or ">Z or <Z"'
        ) from None
    try:
        chosen = set(selector.filter(shapes))
    except (IndexError, ValueError):  # CadQuery's way of saying that there is no n-th one
        chosen = set()
    if not chosen:
        measure = [
            -(s.Area() if what == "face" else s.BoundingBox().DiagonalLength) for s in shapes
        ]
        raise nothing(f'"{text}" finds no {what}', what, ranking(measure), name, "largest")
    return [index for index, shape in enumerate(shapes) if shape in chosen]


def on_plane(
    pick: OnPlane, shapes: Sequence[cq.Shape], what: str, name: Callable[[int], str]
) -> list[int]:
    """By boxes, which also finds a plane that arrived as a spline."""
    boxes = [shape.BoundingBox() for shape in shapes]
    spans = [[getattr(box, pick.axis + end) for end in ("min", "max")] for box in boxes]
    misses = [max(abs(end - pick.at) for end in span) for span in spans]
    if found := closest(misses, max(ROUNDING, 5e-5 * abs(pick.at))):
        return found
    flat_first = [
        (high - low > _SAME, miss) for (low, high), miss in zip(spans, misses, strict=True)
    ]
    ranked = sorted(range(len(shapes)), key=flat_first.__getitem__)
    problem = f"no {what} lies in the plane {pick.axis} = {figure(pick.at)}"
    raise nothing(problem, what, ranked, name)


def nearest(pick: Near, shapes: Sequence[cq.Shape], size: float) -> tuple[list[int], float]:
    """The nearest by true distance with whatever ties with it, and that distance."""
    vertex = cq.Vertex.makeVertex(*pick.point)
    bounds = [_distance_to_box(pick, shape.BoundingBox()) for shape in shapes]
    distances, least, tie = {}, math.inf, min(_SAME, 1e-5 * size)
    for index in ranking(bounds):
        if bounds[index] > least + tie:
            break
        distances[index] = vertex.distance(shapes[index])
        least = min(least, distances[index])
    return sorted(i for i, distance in distances.items() if distance <= least + tie), least


def whole_circle(edge: cq.Edge, edges: Sequence[cq.Edge]) -> list[int]:
    """The arcs that make up the edge's circle, if they close it."""
    if edge.geomType() != "CIRCLE":
        return []
    arcs = [
        index
        for index, other in enumerate(edges)
        if other.geomType() == "CIRCLE"
        and abs(other.radius() - edge.radius()) < _SAME
        and (other.arcCenter() - edge.arcCenter()).Length < _SAME
        and other.normal().cross(edge.normal()).Length < 1e-3
    ]
    length = sum(edges[index].Length() for index in arcs)
    return arcs if math.isclose(length, math.tau * edge.radius(), rel_tol=1e-3) else []


def _distance_to_box(pick: Near, box: cq.BoundBox) -> float:
    low, high = (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)
    return math.hypot(
        *(max(a - x, 0, x - b) for x, a, b in zip(pick.point, low, high, strict=True))
    )


def closest(misses: Sequence[float], tolerance: float) -> list[int]:
    """The best matches within the tolerance, so that 11.99 is never taken along with 12."""
    least = min(misses, default=math.inf)
    return [i for i, miss in enumerate(misses) if least <= tolerance and miss <= least + _SAME]


def ranking(misses: Sequence[float]) -> list[int]:
    return sorted(range(len(misses)), key=misses.__getitem__)


def refuse_tie(
    pick: Near, tied: list[int], taken: list[int], what: str, name: Callable[[int], str]
) -> None:
    if not set(tied) <= set(taken):
        raise InputError(
            f"{place(pick.point)} is equally near to several {what}s; move the point towards the "
            f"middle of one: {'; '.join(map(name, tied[:_LISTED]))}"
        )


def nothing(
    problem: str,
    what: str,
    ranked: Sequence[int],
    name: Callable[[int], str],
    order: str = "nearest",
) -> InputError:
    names = "; ".join(map(name, ranked[:_LISTED]))
    return InputError(f"{problem}. The {order} {what}s: {names}. `kincir faces` shows the part")
