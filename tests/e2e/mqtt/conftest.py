import contextlib

import pytest

from broker import Broker
from kitchen import Setup


@pytest.fixture
def idle():
    """A broker and a daemon, and a bridge that has yet to start."""
    with Broker() as broker, contextlib.ExitStack() as stack:
        setup = Setup(broker)
        stack.enter_context(setup.daemon)
        stack.push(setup.bridge)
        yield setup


@pytest.fixture
def mqtt(idle):
    idle.bridge.start()
    idle.await_status("online")
    return idle
