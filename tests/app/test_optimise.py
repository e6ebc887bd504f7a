"""Searches whose optimum is known in closed form: with formulas for studies, then for real."""

import math
import tomllib
from pathlib import Path

import pytest

import kincir
from kincir.app.optimising.search import search
from kincir.app.optimising.space import space_of
from kincir.app.optimising.trials import Trials
from kincir.app.sweeps import judging, workers
from kincir.app.sweeps.axes import read_axes
from kincir.app.sweeps.variant import no_answer, variant_of


def judged(parameters, mass, uses, quality):
    worst = max(uses, key=uses.get, default=None)
    answer = no_answer("") | {"mass_kg": mass, "quality": quality}
    if worst:
        answer |= {
            "verdict": "pass" if uses[worst] <= 1 else "fail",
            "governing": worst,
            "utilisation": uses[worst],
            "utilisations": [(id, "", use) for id, use in uses.items()],
        }
    return variant_of(parameters, answer)


def searched(vary, mass, hand, study, quality="standard", start=None, flattery=1, **options):
    """The optimum, and the designs that were studied."""
    studied = []

    def one(given, depth):
        if depth == "weigh":
            return judged(given, mass(**given), hand(**given), None)
        studied.append(given)
        share = flattery if depth == "draft" else 1
        uses = hand(**given) | {id: use * share for id, use in study(**given).items()}
        return judged(given, mass(**given), uses, depth)

    space = space_of(read_axes(vary))
    trials = Trials(space, lambda variants, depth: [one(v, depth) for v in variants], **options)
    return search(trials, quality, start and one(start, "standard")), studied


# A beam b wide and h deep, no deeper than four widths: b h² = 16000 gives 10 x 40.
BEAM = {"b": "4..30", "h": "10..90"}


def area(b, h):
    return b * h


def bending(b, h):
    return {"stress": 16000 / (b * h**2)}


def slender(b, h):
    return {"slender": h / (4 * b)}


def both(b, h):
    return bending(b, h) | slender(b, h)


def nothing(**_):
    return {}


def test_where_the_hand_checks_govern_one_study_is_enough():
    found, studied = searched(BEAM, area, both, lambda b, h: {"peak": 0.5})
    assert 400 <= found.best.mass_kg < 404 and len(studied) == 1 and found.finished


@pytest.mark.parametrize(("hand", "study"), [(nothing, both), (slender, bending)])
def test_where_a_study_governs_the_search_finds_where_two_limits_meet(hand, study):
    found, studied = searched(BEAM, area, hand, study)
    assert 400 <= found.best.mass_kg < 410 and len(studied) <= 15
    assert found.best.parameters == pytest.approx({"b": 10, "h": 40}, rel=0.03)


@pytest.mark.parametrize("by_hand", [True, False])
def test_a_stepped_cantilever_comes_out_fully_stressed(by_hand):
    """Four lengths under moments of 1 to 4, whose stresses are no pure power laws."""

    def stresses(**depths):
        moments = enumerate(depths.items(), 1)
        return {key: 400 * moment / (h - 2) ** 2 for moment, (key, h) in moments}

    hand, study = (stresses, lambda **_: {"peak": 0.5}) if by_hand else (nothing, stresses)
    found, studied = searched(
        dict.fromkeys("abcd", "10..90"), lambda **h: sum(h.values()), hand, study
    )
    least = sum(2 + 20 * math.sqrt(moment) for moment in (1, 2, 3, 4))
    assert least <= found.best.mass_kg < 1.02 * least and len(studied) <= 20


def test_a_winner_that_only_a_draft_passes_is_not_the_best():
    found, _ = searched(BEAM, area, slender, bending, "draft", flattery=0.85)
    assert found.best.quality == "standard" and 400 <= found.best.mass_kg < 412


def test_a_catalogue_is_studied_from_the_lightest_up():
    vary = {"b": [12, 8, 10], "h": [50, 30, 40, 45]}
    found, studied = searched(vary, area, slender, bending)
    assert found.best.parameters == {"b": 10, "h": 40}
    assert [area(**design) for design in studied] == [240, 300, 360, 400]


def test_choices_and_ranges_together():
    strength, density = (
        {"steel": 160, "alloy": 100, "lead": 10},
        {"steel": 8, "alloy": 3, "lead": 11},
    )
    found, _ = searched(
        {"metal": list(strength), "a": "10..200"},
        lambda metal, a: density[metal] * a,
        nothing,
        lambda metal, a: {"stress": 5000 / a / strength[metal]},
    )
    assert found.best.parameters == {"metal": "alloy", "a": pytest.approx(50.5, abs=0.5)}


def test_a_search_goes_round_designs_that_cannot_be_built():
    def built(a):
        return None if 90 < a < 120 else a

    found, _ = searched({"a": "10..200"}, built, nothing, lambda a: {"stress": 50 / a})
    assert 50 <= found.best.mass_kg < 51


def test_the_best_is_never_heavier_than_a_start_that_passes():
    vary, start = {"b": "12..30", "h": "40..90"}, {"b": 10, "h": 40}
    found, studied = searched(vary, area, slender, bending, start=start)
    assert found.best is found.start and studied == [start]


def test_where_nothing_passes_the_nearest_miss_is_named():
    found, _ = searched({"b": "4..8", "h": "10..30"}, area, nothing, both)
    assert found.best is None and found.nearest.governing == "stress"
    assert found.nearest.utilisation == pytest.approx(16000 / (8 * 30**2), rel=0.01)


def test_a_search_that_runs_out_of_time_says_so():
    found, studied = searched(BEAM, area, nothing, both, deadline=0)
    assert not found.finished and len(studied) == 1


@pytest.fixture
def here(monkeypatch):
    """Variants are judged in this process, which alone knows the ties."""
    monkeypatch.setattr(workers.ProcessPool, "judge", lambda _, *task: judging.judge(*task))
    yield
    judging._pools.clear()
    judging._open_pools.close()


@pytest.mark.slow
def test_the_command_writes_a_design_that_runs(command, here):
    ties = ("optimise", "ties", "--jobs", 1, "--quality", "draft")
    done = command(*ties, "--vary", "thickness=3,3.5,6")
    best = tomllib.loads(Path("outputs/ties/best.toml").read_text("utf-8"))
    assert best == {"format": 1, "kind": "ties", "pull": "5 kN", "thickness": 3.5}
    assert done.exit_code == 0 and "PASS at standard quality" in done.stdout
    assert Path("outputs/ties/optimise.png").read_bytes().startswith(b"\x89PNG")

    done = command(*ties, "--vary", "pull=70,60 kN", "--set", "pull=80 kN")
    assert done.exit_code == 1 and not Path("outputs/ties/best.toml").exists()
    assert "Nearest: pull = 60 kN" in done.stdout and "Blocked by pull, at 1.20" in done.stdout


def rod(side):
    import cadquery as cq

    return {
        "format": 1,
        "kind": "study",
        "part": {"solid": cq.Workplane().box(20, side, side), "material": "ST-37"},
        "support": [{"type": "sliding", "faces": face} for face in ("<X", "<Y", "<Z")],
        "load": [{"type": "force", "faces": ">X", "force": ("10 kN", 0, 0)}],
    }


@pytest.mark.slow
def test_the_lightest_rod_of_the_user_is_at_its_allowable_stress(tmp_path):
    found = kincir.optimise(rod, {"side": "5..15"}, tmp_path, jobs=1)
    side, exact = found.best.parameters["side"], math.sqrt(10e3 / 164.5)
    assert exact <= side < 1.01 * exact
    assert found.best.mass_kg == pytest.approx(20 * side**2 * 7850e-9)
    again = kincir.run(tmp_path / "best.toml", tmp_path, quality="draft", pictures=False)
    assert again.studies[0].max_von_mises_mpa == pytest.approx(10e3 / side**2, rel=1e-3)
    assert (tmp_path / "best.step").exists()
