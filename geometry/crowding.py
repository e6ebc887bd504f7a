"""The limits on a part's solids and faces."""

import cadquery as cq
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer

from ..core.errors import InputError
from ..core.limits import MOST_FACES, MOST_SOLIDS


def require_modest(shape: cq.Shape) -> None:
    """Counted no further than the limit, since a small assembly can hold millions of copies."""
    for what, kind, most in (
        ("solids", TopAbs_SOLID, MOST_SOLIDS),
        ("faces", TopAbs_FACE, MOST_FACES),
    ):
        explorer, count = TopExp_Explorer(shape.wrapped, kind), 0
        while explorer.More():
            if (count := count + 1) > most:
                raise InputError(
                    f"there are over {most:,} {what}; export just the part that is studied, "
                    "without its fasteners, threads and lettering"
                )
            explorer.Next()
