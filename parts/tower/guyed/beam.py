"""A beam-column on a pin, held by levels of four guys that sag and go slack.

z runs up the pole from the pin. Each node has a move and a slope in each of the planes xz and yz,
and the pole does not shorten. The first index of an array is the load case.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....core.arrays import Floats
from ....core.machine_elements.frames import BENDING, BOWING
from ....core.machine_elements.rigging import Rope
from ....core.units import GRAVITY
from .states import Loads, Modes, Response, rope_tension

SIDES = np.array([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]])  # towards the four anchors
_MASS = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
_BARS = 3  # to a span, which gives Euler's load within 0.2 %
_PLACES = np.linspace(0, 1, 5)  # along each bar, at which the moment is found
_MOST_STEPS, _CLOSE = 25, 1e-4


@dataclass(frozen=True, eq=False)
class GuyedBeam:
    levels: tuple[float, ...]
    length: float
    rigidity: float  # E I
    mass: float  # of a unit of length
    width: float  # the guys pull on its surface
    radius: float  # of the anchors, which lie level with the pin
    rope: Rope
    upper: tuple[float, float, float] | None = None  # from that height up: its rigidity and mass

    @cached_property
    def nodes(self) -> Floats:
        corners = sorted((0.0, *self.levels, *(self.upper or ())[:1], self.length))
        places = np.arange(_BARS * (len(corners) - 1) + 1) / _BARS
        return np.interp(places, range(len(corners)), corners)

    @cached_property
    def stations(self) -> Floats:
        """A node stands twice, since a guy makes the moment jump."""
        return (self.nodes[:-1, None] + self._lengths[:, None] * _PLACES).ravel()

    def along(self, lower: float, upper: float) -> Floats:
        """(stations,): what each has, of the lower pipe's and the upper one's."""
        return self._by_bar(lower, upper).repeat(len(_PLACES))

    @cached_property
    def masses(self) -> Floats:
        """(bars,): of a unit of length."""
        return self._by_bar(self.mass, self.upper[2] if self.upper else 0.0)

    @cached_property
    def chords(self) -> Floats:
        """(levels,): the guys' lengths."""
        return np.hypot(self.levels, self.radius - self.width / 2)

    @cached_property
    def directions(self) -> Floats:
        """(levels, sides, 3): from the pole to the anchors."""
        spans = np.zeros((len(self.levels), 4, 3))
        spans[..., :2] = (self.radius - self.width / 2) * SIDES
        spans[..., 2] = -np.array(self.levels)[:, None]
        return spans / self.chords[:, None, None]

    def solve(self, loads: Loads) -> Response:
        """Newton's method on the guys, with the compression brought up to date at each step."""
        cases, size, rope = len(loads.force), len(self._elastic), self.rope
        line = self.masses * loads.gravity[..., None] + self.width * loads.wind[..., None]
        along = rope.mass * loads.gravity[:, None, None] + rope.diameter * self._across(
            loads.wind[:, None, None]
        )
        held = np.array(loads.fastened)
        halves = along * (self.chords[:, None] * held / 2)[..., None]
        spread = line[:, :2, :, None] * self._unit_load
        applied = np.einsum("cpbi,bin->cpn", spread, self._ties)
        applied[..., self._guyed] += halves[..., :2].sum(axis=2).mT
        applied[..., -2] += loads.force[:, :2]
        applied[..., -1] += loads.moment[:, 1::-1] * (1, -1)
        weights = -loads.force[:, 2:] - line[:, 2] @ self._above
        sagging, unstretched = self._sagging(along), self._unstretched(loads.pretension)
        stretch, rates = self._stretch, rope.stiffness / self.chords[:, None]
        moves, found = np.zeros((cases, 2 * size)), np.zeros(cases)
        steps = 0
        while True:
            taut = unstretched + rates * (moves @ stretch.T).reshape(cases, -1, 4)
            tensions = rope_tension(taut, sagging)
            tangents = (held * rates / (1 + 2 * sagging / tensions**3)).reshape(cases, 1, -1)
            pulls = (held * tensions)[..., None] * self.directions
            compression = weights - (pulls + halves)[..., 2].sum(axis=2) @ self._under
            softening = self._softening(compression, -loads.force[:, 2] * loads.above)
            stiffness = self._in_both(self._elastic) + stretch.T * tangents @ stretch
            if found.all() or (steps := steps + 1) == _MOST_STEPS:
                break
            unbalanced = applied - moves.reshape(cases, 2, size) @ (self._elastic - softening)
            unbalanced = (
                unbalanced.reshape(cases, -1) - (held * tensions).reshape(cases, -1) @ stretch
            )
            change = np.linalg.solve(stiffness - self._in_both(softening), unbalanced[..., None])
            moves = (moves + change[..., 0]).clip(-self.length, self.length)
            found = 1.0 * (abs(change).max(axis=(1, 2)) <= _CLOSE * abs(moves).max(axis=1) + 1e-6)
        planes = moves.reshape(cases, 2, size)
        moments, shear = self._moments(planes, compression, line[:, :2])
        foot = compression[:, 0] - line[:, 2, 0] * self._lengths[0] / 2
        return Response(
            np.insert(planes, 0, 0.0, axis=2).reshape(cases, 2, -1, 2), moments,
            compression.repeat(len(_PLACES), axis=1), held * tensions, halves + pulls,
            halves - pulls, -np.column_stack([shear, foot]), stiffness, self._in_both(softening),
            found,
        )  # fmt: skip

    def modes(
        self, pretension: float, mass: float, above: float, inertia: float, clamped: bool
    ) -> Modes:
        """Under a rigid body whose centre lies `above` the top. Guys move as straight bars."""
        levels, rope = len(self.levels), self.rope
        sagging = self._sagging(np.array([0.0, 0.0, -GRAVITY * rope.mass]))[:, 0]
        rates = rope.stiffness / self.chords / (1 + 2 * sagging / pretension**3)
        stretch = self._stretch.reshape(levels, 4, 2, -1)[:, 0, 0]
        down = 4 * (GRAVITY * rope.mass * self.chords / 2 - pretension * self.directions[:, 0, 2])
        compression = (GRAVITY * (mass + self.masses @ self._above) + down @ self._under)[None]
        stiffness = self._elastic + 2 * stretch.T * rates @ stretch
        stiffness -= self._softening(compression, np.array([GRAVITY * mass * above]))[0]
        masses = self._assembled(self._bars(_MASS, self.masses * self._lengths)).sum(axis=0)
        masses[self._guyed, self._guyed] += 4 * rope.mass * self.chords / 3
        masses[-2:, -2:] += mass * np.outer((1, above), (1, above)) + np.diag((0, inertia))
        free = slice(int(clamped), None)
        undo = np.linalg.inv(np.linalg.cholesky(masses[free, free]))
        squares, vectors = np.linalg.eigh(undo @ stiffness[free, free] @ undo.T)
        shapes = np.zeros((len(squares), len(stiffness)))
        shapes[:, free] = vectors.T @ undo
        moments, _ = self._moments(shapes[:, None], compression, np.zeros((1, 1, 1)))
        frequencies = np.sqrt(squares.clip(1e-6)) / (2 * np.pi)
        return Modes(frequencies, shapes[:, -2:], moments[:, 0], shapes @ stretch.T * rates)

    def _by_bar(self, lower: float, upper: float) -> Floats:
        step = self.upper[0] if self.upper else self.length
        return np.where(self.nodes[1:] <= step + 1e-6, lower, upper)

    def _across(self, vectors: Floats) -> Floats:
        """The part of each that crosses a guy."""
        return vectors - (vectors * self.directions).sum(axis=-1, keepdims=True) * self.directions

    def _sagging(self, along: Floats) -> Floats:
        """E A w² L² / 24."""
        squares = (self._across(along) ** 2).sum(axis=-1)
        return self.rope.stiffness * squares * self.chords[:, None] ** 2 / 24

    def _unstretched(self, pretension: float) -> Floats:
        weight = np.array([0.0, 0.0, -GRAVITY * self.rope.mass])
        return pretension - self._sagging(weight) / pretension**2

    def _moments(self, planes: Floats, compression: Floats, line: Floats) -> tuple[Floats, Floats]:
        """Along the pole, and the level force that the pin puts on it."""
        own = np.einsum("bin,cpn->cpbi", self._ties, planes)
        matrices = self._bending - compression[..., None, None] * self._bowing
        ends = (matrices[:, None] @ own[..., None])[..., 0] - line[..., None] * self._unit_load
        x, length = _PLACES, self._lengths[:, None]
        start, first, end, last = (own[..., n, None] for n in range(4))
        bow = x * (1 - x) * (length * (first * (1 - x) - last * x) + (start - end) * (1 - 2 * x))
        moments = ends[..., 3:] * x - ends[..., 1:2] * (1 - x) - compression[:, None, :, None] * bow
        moments -= line[..., None] * length**2 * x * (1 - x) / 2
        return moments.reshape(*planes.shape[:2], -1), ends[..., 0, 0]

    def _softening(self, compression: Floats, toppling: Floats) -> Floats:
        softening = np.tensordot(compression, self._bowings, 1)
        softening[:, -1, -1] += toppling
        return softening

    @staticmethod
    def _in_both(matrices: Floats) -> Floats:
        size = matrices.shape[-1]
        both = np.zeros((*matrices.shape[:-2], 2 * size, 2 * size))
        both[..., :size, :size] = both[..., size:, size:] = matrices
        return both

    def _bars(self, pattern: Floats, sizes: Floats) -> Floats:
        scale = self._lengths[:, None] ** np.array([0, 1, 0, 1])
        return sizes[:, None, None] * pattern * scale[:, :, None] * scale[:, None, :]

    def _assembled(self, bars: Floats) -> Floats:
        return self._ties.mT @ bars @ self._ties

    @cached_property
    def _lengths(self) -> Floats:
        return np.diff(self.nodes)

    @cached_property
    def _ties(self) -> Floats:
        """(bars, 4, n): each bar's freedoms among those of a plane, less the move of the pin."""
        every = np.eye(2 * len(self.nodes))[:, 1:]
        return np.array([every[2 * bar : 2 * bar + 4] for bar in range(len(self._lengths))])

    @cached_property
    def _bending(self) -> Floats:
        rigidities = self._by_bar(self.rigidity, self.upper[1] if self.upper else 0.0)
        return self._bars(BENDING, rigidities / self._lengths**3)

    @cached_property
    def _bowing(self) -> Floats:
        return self._bars(BOWING, 1 / self._lengths)

    @cached_property
    def _elastic(self) -> Floats:
        return self._assembled(self._bending).sum(axis=0)

    @cached_property
    def _bowings(self) -> Floats:
        return self._assembled(self._bowing)

    @cached_property
    def _unit_load(self) -> Floats:
        length = self._lengths
        return np.column_stack([length / 2, length**2 / 12, length / 2, -(length**2) / 12])

    @cached_property
    def _guyed(self) -> list[int]:
        """The freedoms that are the moves of the levels."""
        return [2 * int(np.argmin(abs(self.nodes - level))) - 1 for level in self.levels]

    @cached_property
    def _above(self) -> Floats:
        """(bars, bars): the length of the first that lies above the middle of the second."""
        count = len(self._lengths)
        return self._lengths[:, None] * (np.tri(count) - np.eye(count) / 2)

    @cached_property
    def _under(self) -> Floats:
        """(levels, bars): 1 where the bar lies under the level."""
        return 1.0 * (self.nodes[1:] <= np.array(self.levels)[:, None] + 1e-6)

    @cached_property
    def _stretch(self) -> Floats:
        """(guys, n): how each guy lengthens with each freedom."""
        found = np.zeros((len(self.levels), 4, 2, len(self._elastic)))
        for level, (move, towards) in enumerate(zip(self._guyed, self.directions, strict=True)):
            found[level, ..., move] = -towards[:, :2]
            found[level, ..., move + 1] = towards[:, 2:] * self.width / 2 * SIDES
        return found.reshape(4 * len(self.levels), -1)
