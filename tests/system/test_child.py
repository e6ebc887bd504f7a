import threading

import psutil
import pytest

from kincir.core.errors import InputError
from kincir.core.units import FORCE
from kincir.system.child import Child, ChildFailedError


class Evaluated:
    """Stands for a library that misbehaves: the child makes this call as it unpickles."""

    def __init__(self, source):
        self.source = source

    def __reduce__(self):
        return eval, (self.source,)


def figure(child, argument, seconds=60):
    return child.call("core.formulas:figure", argument, seconds=seconds)


@pytest.fixture
def child():
    before = set(psutil.Process().children())
    with Child("the worker") as started:
        yield started
    assert set(psutil.Process().children()) <= before


def test_what_a_library_prints_does_not_spoil_the_answer(child):
    assert figure(child, Evaluated("__import__('os').write(1, b'noise')")) == "5"


def test_kincirs_own_errors_come_back_as_themselves(child):
    with pytest.raises(InputError, match="two ways"):
        child.call("inputs.quantities:read_quantity", "1,500 N", FORCE, seconds=60)


@pytest.mark.parametrize(
    ("fault", "seconds", "says"),
    [
        ("__import__('os')._exit(9)", 60, r"the worker crashed \(status 9\)"),
        ("__import__('time').sleep(600)", 1, "the worker did not finish in 1 s"),
        ("1 / 0", 60, "ZeroDivisionError"),
    ],
)
def test_a_fault_is_reported_and_the_next_call_works(child, fault, seconds, says):
    with pytest.raises(ChildFailedError, match=says):
        figure(child, Evaluated(fault), seconds)
    assert figure(child, 2.0) == "2"


def test_closing_from_another_thread_ends_a_call(child):
    threading.Timer(0.5, child.close).start()
    with pytest.raises(ChildFailedError):
        figure(child, Evaluated("__import__('time').sleep(600)"), 600)
