"""The plan of a Cholesky factor: where its entries lie and what it will cost, before any is made.

The nodes of one cut are eliminated together, as a *front*. Its *panel* has a column for each of its
own nodes, and a row for those and for the later ones that they reach. What is left among the later
ones is its *update*, which waits on a stack for the front of the cut above.
"""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Indices
from .blocks import grouped, ranks, unsigned
from .compiled import CORES, kernel
from .ordering import Stages

_SMALLEST_RUN = 2000  # nodes; less is not worth waking a thread for


@dataclass(frozen=True, eq=False)
class Plan:
    order: Indices  # the nodes, as they are eliminated; all that follows is in that numbering
    rank: Indices  # the inverse of `order`
    fronts: Indices  # each front's first node
    parents: Indices  # the number of fronts, for one that has none
    stages: Stages  # of fronts: first whole branches of the tree, then the cuts above them
    row_starts: Indices  # where each front's `rows` start
    rows: Indices  # the nodes of each panel's rows, ascending
    panel_starts: Indices  # in blocks
    updates: Indices  # the values in each
    stacks: Indices  # the values on its run's stack while each front is eliminated
    operations: float

    @property
    def bytes(self) -> int:
        return 36 * int(self.panel_starts[-1])

    @property
    def peak_bytes(self) -> int:
        """While the factor is made: the stacks of the runs, and the updates that they leave."""
        busy = max(
            np.sort(np.maximum.reduceat(self.stacks[: ends[-1]], ends[:-1]))[-CORES:].sum()
            + self.updates[np.array(ends[1:]) - 1].sum()
            for ends in self.stages
        )
        return self.bytes + 8 * int(busy)


def plan_elimination(cliques: Indices, places: Indices) -> Plan:
    """Each row of `cliques` lists nodes that are coupled. `places` are in the tree of cuts."""
    count = len(places)
    cuts, cut_of = np.unique(places, return_inverse=True)
    sequence, parents, stages = _schedule(cuts, count)
    front_of = ranks(sequence)[cut_of]
    fronts, order = (own.astype(np.int64) for own in grouped(front_of, len(cuts)))
    rank, widths = ranks(order), np.diff(fronts)
    # The fronts of a clique lie on one path to the root, so the first one leads to the others.
    earliest = np.minimum.reduce(list(np.take(front_of, cliques.T)))
    starts, members = grouped(np.take(rank, cliques.ravel()), count)
    touched = unsigned(np.take(earliest, members // cliques.shape[1]))
    tree = starts, touched, unsigned(front_of[order]), unsigned(parents)
    heights = np.zeros(len(cuts), np.int64)
    _reach(*tree, np.zeros_like(heights), heights, np.empty(0, np.uint32))
    row_starts = np.concatenate([[0], np.cumsum(heights)])
    rows = np.empty(row_starts[-1], np.uint32)
    _reach(*tree, np.zeros_like(heights), row_starts[:-1].copy(), rows)
    below = heights - widths
    panel_starts = np.concatenate([[0], np.cumsum(widths * (widths + 1) // 2 + widths * below)])
    updates = 9 * (below * (below + 1) // 2)
    stacks = _waiting(updates, parents, stages[0]) + 9 * heights**2
    operations = 9 * float(np.sum(heights**3.0 - below**3.0))
    layout = row_starts, rows, panel_starts, updates, stacks
    return Plan(order, rank, fronts, parents, stages, *layout, operations)


def _schedule(cuts: Indices, nodes: int) -> tuple[Indices, Indices, Stages]:
    """The order of the sorted cuts, children first; and in that order their parents and stages."""
    depths = np.frexp(cuts)[1].astype(np.int64) - 1
    top = min((2 * CORES - 1).bit_length(), max(0, (nodes // _SMALLEST_RUN).bit_length() - 1))
    stage = np.maximum(top - depths, 0)
    sequence = np.lexsort((-depths, (cuts + 1) << (depths.max() - depths), stage))
    above = cuts >> 1
    while (empty := (above > 0) & (cuts[np.searchsorted(cuts, above)] != above)).any():
        above[empty] >>= 1
    parents = np.where(above > 0, ranks(sequence)[np.searchsorted(cuts, above)], len(cuts))
    run, stage = (cuts >> np.maximum(depths - top, 0))[sequence], stage[sequence]
    bounds = np.flatnonzero(np.diff(run, prepend=0, append=0))
    runs = (np.flatnonzero(stage[bounds[:-1]] == number) for number in np.unique(stage))
    return sequence, parents[sequence], tuple(bounds[r[0] : r[-1] + 2].tolist() for r in runs)


def _waiting(updates: Indices, parents: Indices, branches: list[int]) -> Indices:
    """The values on its run's stack as each front begins. A later run has only its children's."""
    waiting = np.bincount(parents, updates, len(updates) + 1)[:-1].astype(np.int64)
    before = (np.cumsum(updates - waiting) - updates + waiting)[: branches[-1]]
    waiting[: branches[-1]] = before - np.repeat(before[branches[:-1]], np.diff(branches))
    return waiting


@kernel
def _reach(
    starts: Indices, touched: Indices, front_of: Indices, parents: Indices, seen_by: Indices,
    ends: Indices, rows: Indices,
) -> None:  # fmt: skip
    """A node is in the panels of the fronts that it touches, and of all between those and its own.

    Moves each front's end on by its number of rows, and fills `rows` unless that is empty.
    """
    for node in range(len(front_of)):
        for entry in range(starts[node], starts[node + 1]):
            front = touched[entry]
            while seen_by[front] != node + 1:
                seen_by[front] = node + 1
                if len(rows):
                    rows[ends[front]] = node
                ends[front] += 1
                if front != front_of[node]:
                    front = parents[front]
