"""One Debian is booted, and one package built, for all the tests under systemd."""
import os

import pytest
from harness import ROOT
from packaged import MEMBER, OUTSIDER, PACKAGE, System


@pytest.fixture(scope="session")
def booted():
    system = System(ROOT / os.environ["GLCDD_TREE"])
    try:
        system.boot()
        system.run("""
            mkdir /var/tmp/glcdd && cd /var/tmp/glcdd
            tar -C /checkout --exclude=./build --exclude=./.git -c . | tar -x
            make deb""", timeout=1200)
        system.run(f"useradd -U {MEMBER}; useradd -U {OUTSIDER}")
        yield system
    finally:
        system.halt()


@pytest.fixture
def system(booted, request):
    """The package as it is after an install. Most tests share one, since dpkg takes seconds."""
    is_own = request.node.get_closest_marker("own_installation")
    if is_own:
        booted.purge()
    if booted.run("dpkg-query -s glcdd", check=False).returncode:
        booted.run(f"dpkg -i {PACKAGE}; usermod -aG glcdd {MEMBER}")
    else:
        booted.run("systemctl start glcdd.socket glcdd")
    yield booted
    print(booted.text("journalctl -n 40 -u 'glcdd*'"))
    if is_own:
        booted.purge()
    else:
        booted.reset()
