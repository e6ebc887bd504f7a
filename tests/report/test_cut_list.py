import csv
import math

import cadquery as cq
import pytest

from kincir.core.materials import ST_37
from kincir.geometry.part import Member, Part
from kincir.geometry.summary import facts_of
from kincir.report.files.parts_lists import bars, members_of, write_cut_list


@pytest.mark.parametrize(
    ("lengths", "count"),
    [
        ([6000], 1),
        ([3000, 3000], 2),  # the saw takes its 3 mm
        ([2998, 2999], 1),
        ([1900, 4000] * 3, 3),
        ([8000] * 4, 6),  # four whole bars, and two ends from each of two more
    ],
)
def test_bars(lengths, count):
    assert bars(lengths) == count


def test_the_file_counts_every_copy_and_ends_with_what_to_buy(tmp_path):
    members = [Member("=leg", "L40x40x4", 4, 2500.04, (math.radians(-5), 0))]
    two = [cq.Location(), cq.Location((9, 0, 0))]
    part = Part("frame", cq.Solid.makeBox(1, 1, 1), ST_37, placements=two, members=members)
    write_cut_list(tmp_path / "cuts.csv", members_of([facts_of(part)]))
    leg, stock = csv.DictReader((tmp_path / "cuts.csv").read_text("utf-8-sig").splitlines())
    assert (leg["member"], leg["count"], leg["length_mm"]) == ("'=leg", "8", "2500.0")
    assert leg["end_angle_1_deg"] == "-5.0"
    assert (stock["profile"], stock["count"], stock["length_mm"]) == ("L40x40x4", "4", "6000.0")
