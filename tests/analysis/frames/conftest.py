import numpy as np
import pytest

from kincir.analysis.model.frame import Connection, FrameStudy, Framework, Member, Plate, Seat
from kincir.analysis.model.supports import Fixed

TRIANGLES = ((0, 1, 2), (0, 2, 3), (0, 3, 4), (0, 4, 5))


def level(corners, z):
    return tuple((float(x), float(y), float(z)) for x, y in corners)


@pytest.fixture(scope="session")
def post():
    """An upright angle on a clamped plate, with its centroid on z and its heel towards -x.

    Its "top" is a seat with no solid of its own, unless it is `capped` by a plate.
    """

    def make(cases, length=1000.0, b=40.0, t=4.0, capped=False, **keys):
        centroid = (b * b + b * t - t * t) / (2 * (2 * b - t))
        turn = np.array([[1, -1], [1, 1]]) / 2**0.5
        corners = (np.array([(0, 0), (b, 0), (b, t), (t, t), (t, b), (0, b)]) - centroid) @ turn
        square = b * np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
        ends, top = (level(corners, 0), level(corners, length)), (0.0, 0.0, length + 10 * capped)
        shear_centre = (2**0.5 * (t / 2 - centroid), 0.0, 0.0)
        member = Member("post", ends, TRIANGLES, shear_centre, t, b - t / 2, (0, 1))
        joints = [
            Connection("foot", (0,), ends[0], Plate((level(square, 0), level(square, -10)), 0))
        ]
        if capped:
            cap = Plate((level(square, length), level(square, length + 10)), 1)
            joints.append(Connection("cap", (0,), ends[1], cap, "top"))
        nodes, seats = ((0.0, 0.0, 0.0), (0.0, 0.0, length)), {"top": Seat(1, top, diameter=b)}
        frame = Framework(nodes, (0,), (member,), tuple(joints), seats)
        return FrameStudy("post", (Fixed("soles"),), cases, frame=frame, **keys)

    return make
