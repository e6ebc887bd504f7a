import pytest

from kincir.parts.tidal_turbine import MACHINE


@pytest.fixture(scope="session")
def sized(sizer):
    return sizer(MACHINE)


@pytest.fixture(scope="session")
def example(sized):
    return sized("tidal-turbine")


@pytest.fixture(scope="session")
def published(sized):
    return sized("tidal-turbine-as-published")
