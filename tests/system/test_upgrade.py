"""The package of the last release, in use, is upgraded to this one."""
import subprocess

from harness import BUILD, ROOT, wait_until
from packaged import CONFIG, MEMBER, PACKAGE

RELEASE, RELEASE_VERSION = "8a16daf", "1.1.0"
LAYOUT = """label now 0 0 120 8 It is {temp:.1}
plot day 0 10 100 30 {temp} over 24h
expire temp 1h"""
EDITS = """[screen porch]
commands = draw
layout = porch.draw
[pages]
screens = text, draw, porch
[http]
listen = 127.0.0.1:8327"""


def install_the_release(system):
    source = (BUILD / "release.tar").resolve()
    subprocess.run(["git", "-c", f"safe.directory={ROOT}", "archive", "-o", source, RELEASE],
                   cwd=ROOT, check=True)
    system.run(f"""
        cd $(mktemp -d) && tar -xf /checkout/{source.relative_to(ROOT)}
        DEB_BUILD_OPTIONS=noopt make deb && dpkg -i build/glcdd_*.deb
        usermod -aG glcdd {MEMBER}""", timeout=1200)
    assert system.text("glcdd --version").split()[1] == RELEASE_VERSION


def pictures(system):
    """Of every page. The last one is left showing."""
    return [system.run(f"glcdctl page {page}") and system.glass()
            for page in ("text", "draw", "porch")]


def test_an_upgrade_from_the_last_release_loses_nothing(booted):
    system = booted
    try:
        install_the_release(system)
        system.append("/etc/glcdd/porch.draw", LAYOUT)
        system.add_config(EDITS)
        system.echo("a line of text")
        system.echo("circle 60 60 20\nlabel sky 0 0 120 8 {sky}", "/run/glcdd/draw")
        system.run("glcdctl set temp 21.46; glcdctl set sky 'bewölkt'", MEMBER)
        kept = f"cat {CONFIG}; curl -s localhost:8327/values"
        before, shown, pid = system.text(kept), pictures(system), system.show("MainPID")
        assert shown[2].has_text("It is 21.5", 0, 0) and shown[0].has_text("a line of text", 0, 0)

        system.run(f"dpkg --force-confdef -i {PACKAGE}")
        for _ in "the old file", "the new file":
            system.await_new_daemon(pid)
            assert system.text("glcdd --version").split()[1] != RELEASE_VERSION
            wait_until(lambda: system.glass() == shown[2], "the page that showed")
            assert (system.text(kept), pictures(system)) == (before, shown)
            assert system.text("ls /var/lib/glcdd | grep -c -e damaged -e aside || :") == "0"
            pid = system.show("MainPID")
            system.run("systemctl restart glcdd")
    finally:
        system.run("dpkg --purge glcdd; rm -rf /etc/glcdd")
