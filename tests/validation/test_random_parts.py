"""A seeded few of the random parts. benchmarks/verdicts.py runs three hundred."""

import pytest
from random_parts import random_part

import kincir

slow = pytest.mark.slow


def verdicts(design, out, quality):
    results = kincir.run(design, out=out, quality=quality, pictures=False)
    by_id = {check.id: check.verdict for check in results.checks}
    return [{by_id[name] for name in study.checks} for study in results.studies]


@pytest.mark.parametrize(
    ("seed", "quality"),
    [(seed, "draft") for seed in (77, 88, 89)]
    + [pytest.param(seed, "standard", marks=slow) for seed in (8, 16, 122, 144)],
)
def test_the_verdict_is_the_closed_forms(tmp_path, seed, quality):
    part = random_part(seed)
    assert not 0.75 < part.utilisation < 1.1
    (found,) = verdicts(part.design(), tmp_path, quality)
    assert (found == {"pass"}) if part.utilisation < 1 else ("fail" in found)


@pytest.mark.parametrize("seed", [39, pytest.param(91, marks=slow), pytest.param(129, marks=slow)])
def test_more_load_or_a_second_hot_spot_never_turns_a_failure_into_a_pass(tmp_path, seed):
    """Each is a run of its own, so that none gains from the mesh of another."""
    part = random_part(seed)
    for decoy, feature in ((0, 1.15), (0.9, 1.15), (0, 1.5), (0.9, 3)):
        (found,) = verdicts(part.design((decoy, feature)), tmp_path, "draft")
        assert "fail" in found, (decoy, feature)
