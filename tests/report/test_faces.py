"""The table and pictures of `kincir faces`."""

import cadquery as cq
import numpy as np
import pytest
from PIL import Image

from kincir.core.materials import ST_37
from kincir.geometry.describe import describe
from kincir.geometry.part import Part
from kincir.geometry.step_file import survey_step
from kincir.geometry.triangles import triangulate
from kincir.report.faces.table import face_rows

BLOCK = cq.Workplane().box(60, 40, 20).faces(">Z").workplane().hole(12).val()


def test_every_face_is_listed_and_all_but_a_cavity_are_numbered(tmp_path, renderer):
    hollow = cq.Solid.makeBox(20, 20, 20, (30, -10, -10)).cut(cq.Solid.makeBox(5, 5, 5, (35, 0, 0)))
    cq.Compound.makeCompound([BLOCK, hollow]).exportStep(str(tmp_path / "two.step"))
    rows = face_rows(imported := survey_step(tmp_path / "two.step"))
    assert [row[0] for row in rows] == [str(number) for number in range(1, 20)]
    cells = [row[1:] for row in rows]
    assert ("cylinder (bore)", "diameter 12, 754 mm²", "centre (0, 0, 0)", "1") in cells
    assert ("plane", "20 x 20, 400 mm²", "centre (50, 0, 0), in x = 50", "2") in cells

    scene = (tmp_path / "faces.png", triangulate(imported.shape), imported.solid_of)
    unseen = renderer.call("report.faces.labelling:draw_numbered", *scene, seconds=120)
    assert [rows[number - 1][2] for number in unseen] == ["5 x 5, 25 mm²"] * 6
    assert np.asarray(Image.open(tmp_path / "faces.png").convert("L")).std() > 10


def test_a_view_shows_only_the_faces_turned_to_it_and_where_they_are(renderer):
    cube = cq.Solid.makeBox(10, 20, 30, (1e4, 0, 0))
    arguments = (triangulate(cube), range(1, 7), [(1, -1, 1)])
    (view,) = renderer.call("report.faces.labelling:look", *arguments, seconds=120)
    facing = {
        number: face
        for number, face in enumerate(cube.Faces(), 1)
        if face.normalAt().dot(cq.Vector(1, -1, 1)) > 0
    }
    assert set(np.unique(view.faces)) == {0, *facing}
    for number, face in facing.items():
        rows, columns = np.nonzero(view.faces == number)
        centre = view.pixel(face.Center().toTuple())
        assert (columns.mean(), rows.mean()) == pytest.approx(centre, abs=2)


def test_a_marked_face_is_red(tmp_path, renderer):
    body = describe(Part("block", BLOCK, ST_37))
    renderer.call("report.faces.labelling:draw_marked", tmp_path / "face.png", body, 1, seconds=120)
    red, green, _ = np.asarray(Image.open(tmp_path / "face.png").convert("RGB"), int).T
    assert 0.02 < np.mean(red > green + 80) < 0.2
