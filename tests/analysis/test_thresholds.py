"""benchmarks/thresholds.toml is complete. benchmarks/thresholds.py proves its rows."""

from thresholds import OTHERS, THRESHOLDS, constants, files_of_tests


def test_every_constant_has_a_test_or_is_listed_as_deciding_no_verdict():
    listed, found = [*THRESHOLDS, *OTHERS], set(constants())
    assert set(listed) ^ found == set(), "mend benchmarks/thresholds.toml"
    assert len(listed) == len(found), "one is listed twice"


def test_every_test_in_the_table_exists():
    assert {test for _, test in THRESHOLDS.values()} - set(files_of_tests()) == set()
