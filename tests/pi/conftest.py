import pytest

from machine import Daemon, Machine, with_framebuffer

# Each Debian release that Raspberry Pi OS follows, with its libgpiod.
SYSTEMS = {"trixie-arm64": "libgpiod 2.", "bookworm-arm64": "libgpiod 1.6"}


@pytest.fixture(scope="session")
def booted():
    with Machine(with_framebuffer(128, 64, 32), "fbcon=map:9") as machine:
        yield machine


@pytest.fixture(scope="session", params=SYSTEMS)
def pi(booted, request):
    booted.use_system(request.param)
    assert SYSTEMS[request.param] in booted.run("glcdd --version")
    return booted


@pytest.fixture
def glcdd(pi):
    """Makes a Daemon that drives `module`, which from then on follows the header's lines."""
    daemons = []

    def make(module, config, user="member"):
        if module.watch not in pi.header.watchers:
            module.watch(pi.lines())
            pi.header.watchers.append(module.watch)
        daemons.append(Daemon(pi, f"glcdd{len(daemons)}", f"{module.config()}\n{config}", user))
        return daemons[-1]

    yield make
    pi.header.watchers.clear()
    statuses = [daemon.stop() for daemon in daemons if daemon.pid]
    print(*(daemon.log() for daemon in daemons))
    assert not any(statuses)
