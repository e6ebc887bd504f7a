"""The bolted frame under its loads, and the forces on its bolts."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....core.arrays import Floats, Indices
from ....core.messages import msg
from ..loading import WELD_CATEGORY, Detail, Group, Loaded
from ..pieces import Piece
from .dimensions import BoltedLattice
from .masses import fittings
from .pieces import pieces

# EN 1993-1-9, table 8.1: the net section of a lap whose bolts have lost their preload (recalled).
_HOLE_CATEGORY = 50.0


@dataclass(frozen=True, eq=False)
class BoltedLoaded(Loaded):
    lattice: BoltedLattice

    @cached_property
    def pieces(self) -> list[Piece]:
        on_leg, on_brace = fittings(self.duty, self.lattice)
        return [
            replace(piece, fittings=on_brace if piece.bolts else on_leg)
            for piece in pieces(self.lattice)
        ]

    @property
    def details(self) -> list[Detail]:
        """Holes are taken to lie anywhere. Only the legs' ends are welded."""
        laps, (legs, *braces) = self.lattice.laps, self.groups
        ends = replace(legs, bars=legs.bars[[any(self.model.spans[n].joints) for n in legs.bars]])
        on_brace = msg("a brace beside its hole"), _HOLE_CATEGORY
        return [
            Detail(msg("a leg's welded end"), WELD_CATEGORY, ends),
            Detail(msg("a leg beside its holes"), _HOLE_CATEGORY, legs, laps.leg_holes),
            *(Detail(*on_brace, group, (1, laps.bolt.hole)) for group in braces),
        ]

    @cached_property
    def spliced_bars(self) -> Indices:
        """For each splice of each leg, the bar that it lies in."""
        bars, spans, rise = self.model.frame.bars, self.model.spans, self.lattice.outline.rise
        return np.array([
            n for n in self.groups[0].bars
            for station in self.lattice.splices[spans[n].piece.side % 2]
            if bars[n].ends[0][2] <= rise * station < bars[n].ends[1][2]
        ])  # fmt: skip

    def on_brace_bolts(self, group: Group, sections: Floats) -> tuple[Floats, Floats]:
        """The shear and the tension in each: (cases, braces, 2).

        A moment out of the face prises the lap open about the nearest edge of the brace.
        """
        frame, laps, bars = self.model.frame, self.lattice.laps, group.bars
        own, at_ends = [self.model.spans[n].piece for n in bars], sections[:, bars][:, :, [0, -1]]
        axes, normals = frame.axes[bars], np.array([p.flanges[1] for p in own])[:, None]
        force, moment = at_ends[..., :3] @ axes, at_ends[..., 3:] @ axes
        moment += group.profile.shear_centre * at_ends[..., 2:3] * axes[:, None, 0]
        arms = np.subtract([frame.bars[n].ends for n in bars], [p.bolts for p in own])
        moment += np.cross(arms, force)
        out, edge = (force * normals).sum(axis=3), laps.edge(group.profile)
        prised = np.linalg.norm(moment, axis=3) / max(min(laps.end, edge), 1.0)
        return np.linalg.norm(force - out[..., None] * normals, axis=3), abs(out) + prised
