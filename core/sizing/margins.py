"""Safety margins on the hand checks, and their correction by the studies."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from ..checks import Check
from .problem import matches


@dataclass(frozen=True)
class Margin:
    """A factor of at least 1 that sizing keeps under the limits of some hand checks.

    `study` names the result that stands in for those checks: "<part>.stress",
    "<part>.displacement", "<part>.buckling" or "<part>.frequency". The default is then only a
    first estimate of the ratio between the two.
    """

    name: str  # its key is margins.<name>
    default: float
    reason: str  # a title, for the report and the page of keys
    checks: tuple[str, ...]
    study: str = ""

    def covers(self, id: str) -> bool:
        return any(matches(id, pattern) for pattern in self.checks)

    def under(self, prefix: str, study: str | None = None) -> Self:
        """Inside another machine, where its checks' ids begin with `prefix`, such as "tower."."""
        name, checks = prefix.replace(".", "_") + self.name, [prefix + c for c in self.checks]
        return replace(self, name=name, checks=tuple(checks), study=study or self.study)


# A stress that is nearer to its limit than its own error gets no verdict.
STUDY = Margin("study", 1.1, "Margin under a study's limit, when a part is sized again", ())
# A studied part that stands so high gains too little from another round of sizing and studies.
NEAR_LIMIT = 0.75


@dataclass(frozen=True)
class Margins:
    """The margins that are in force for one sizing."""

    declared: tuple[Margin, ...] = ()
    given: Mapping[str, float] = field(default_factory=dict)  # by name; no study lowers these
    corrections: Mapping[str, float] = field(default_factory=dict)  # by id, in place of a margin

    def of(self, margin: Margin) -> float:
        return self.given.get(margin.name, margin.default)

    def on(self, id: str) -> float:
        if id in self.corrections:
            return self.corrections[id]
        return max((self.of(m) for m in self.declared if m.covers(id)), default=1.0)

    def corrected(self, checks: Iterable[Check], studied: Mapping[str, float]) -> dict[str, float]:
        """The corrections after studies that found those utilisations, by `Margin.study`.

        A study does not say which of its hand checks it agrees with least, so each is given the
        whole ratio. A failed study only raises margins, and one that passed only lowers them.
        """
        corrections = dict(self.corrections)
        for check in checks:
            margins = [margin for margin in self.declared if margin.covers(check.id)]
            found = [studied[margin.study] for margin in margins if margin.study in studied]
            if found and check.utilisation > 0:
                ratio, now = self.of(STUDY) * max(found) / check.utilisation, self.on(check.id)
                fixed = [m for m in margins if m.name in self.given or m.study not in studied]
                least = max(map(self.of, fixed), default=1.0)
                new = max(ratio, now) if max(found) > 1 else min(max(ratio, least), now)
                if new != now:
                    corrections[check.id] = new
        return corrections
