import json
import re

import pytest
from commands import KINCIR, measure


@pytest.mark.slow
def test_the_largest_machine_passes_under_a_cap_of_four_gigabytes(tmp_path):
    command = [*KINCIR, "run", "wind-pump", "-o", "run"]
    _, gigabytes = measure(command, tmp_path, KINCIR_MEMORY_GB="4")
    assert json.loads((tmp_path / "run" / "results.json").read_text("utf-8"))["verdict"] == "pass"
    assert gigabytes < 4
    progress = (tmp_path / "log.txt").read_text("utf-8")
    assert re.search(r"hub: solving mesh 2, [\d,]+ nodes, about \d+ s", progress)
