import math

import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.core.units import LENGTH, POWER, ROTATION_SPEED
from kincir.inputs.tabulated import read_csv, tabulate

KINDS = {"diameter": LENGTH, "speed": ROTATION_SPEED, "power": POWER}
PLAIN = "diameter [m],speed [rpm],power [W]\n1.6,47,8240\n3.2,23.5,22123.4\n"
SEMICOLONS = "Diameter (m);Speed (rpm);Power (kW)\r\n1,600;47;8,240\r\n3,2;23,5;22,1234\r\n;;\r\n"
SAVED = {
    "plain": PLAIN.encode(),
    "a mark of byte order": PLAIN.encode("utf-8-sig"),
    "semicolons and decimal commas": SEMICOLONS.encode("utf-8-sig"),
    "Excel's hint": f"sep=;\r\n{SEMICOLONS}".encode(),
    "Unicode text": PLAIN.replace(",", "\t").encode("utf-16"),
    "an old Mac": PLAIN.replace("\n", "\r").encode(),
    "quoted commas": b'diameter [m],speed [rpm],power [W]\n"1,6",47,8240\n"3,2","23,5","22.123,4"',
    "units in the cells, any order, and notes": (
        "# run 7\npower, note, diameter, speed\n22123.4 W, 20 °C, 3.2 m, 23.5 rpm\n\n"
        "8.24 kW, , 1600 mm, 47 rpm\n"
    ).encode("cp1252"),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_file_reads_as_a_spreadsheet_saved_it(saved, tmp_path):
    (path := tmp_path / "results.csv").write_bytes(SAVED[saved])
    table = read_csv(path, KINDS)
    assert table.span == approx((1600, 3200))
    assert table.at("speed", 2800) == approx(29.375 * math.pi / 30)
    assert table.at("power", 2800) == approx(18652.55e3)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", 'no column is headed "diameter"'),
        (PLAIN.replace("power", "watts"), r'no column is headed "power".*power \[W\]'),
        (PLAIN.replace("[W]", "[W],power [kW]"), 'more than one column is headed "power"'),
        (PLAIN.replace(" [m]", ""), "line 2, diameter: the column has no unit"),
        (PLAIN.replace("[W]", "[N]"), "line 2, power: .* is not a power"),
        (PLAIN.replace("23.5", "23,5"), "line 3 has more cells .* semicolons"),
        (PLAIN.replace(",8240", ""), "line 2, power: the cell is empty"),
        (PLAIN.replace("47", "#DIV/0!"), "line 2, speed: cannot read"),
        (PLAIN.replace("47", "nan"), "line 2, speed: cannot read"),
        (PLAIN.replace("3.2", "1.6"), "1600 mm stands twice"),
        (PLAIN.rpartition("3.2")[0], "2 to 1000 rows, and this has 1"),
        (PLAIN.replace(",", ";").replace("8240", "8.240"), "reads two ways; write 8240, or 8.24 "),
        (PLAIN.replace(",", ";").replace("8240", "8,240"), "reads two ways"),
        ("PK\x03\x04 a workbook", "save the sheet as CSV"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(text, said, tmp_path):
    (path := tmp_path / "results.csv").write_text(text, "utf-8")
    with pytest.raises(InputError, match=rf"^in results\.csv, .*{said}"):
        read_csv(path, KINDS)


def test_a_missing_file_or_a_folder_is_refused(tmp_path):
    for path, said in ((tmp_path / "none.csv", "no such file"), (tmp_path, "a folder")):
        with pytest.raises(InputError, match=said):
            read_csv(path, KINDS)


def test_a_table_gives_its_rows_and_is_never_extrapolated():
    table = tabulate({"x": [300, 100, 200], "y": [1, 5, 7]}, LENGTH)
    assert [table.at("y", x) for x in (100, 150, 200, 275, 300)] == approx([5, 6, 7, 2.5, 1])
    for x in (99.99, 300.01, math.nan):
        with pytest.raises(InputError, match=r"never extrapolated.*100 mm to 300 mm"):
            table.at("y", x)
    with pytest.raises(InputError, match="x has 2, y has 1"):
        tabulate({"x": [1, 2], "y": [1]}, LENGTH)
