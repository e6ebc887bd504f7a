import pytest

from kincir.parts.water_wheel import MACHINE


@pytest.fixture(scope="session")
def sized(sizer):
    """Takes a type of wheel for its example."""

    def size(type=None, changes=None, corrections=None):
        example = type and f"water-wheel-{type}".removesuffix("-undershot")
        return sizer(MACHINE)(example, changes, corrections)

    return size
