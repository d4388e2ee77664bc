"""`make install` and `make uninstall`, from a clone of the checkout's last commit."""
import os
import re
import shlex
import shutil
import subprocess

import harness
import pytest

# What the make that runs these tests was given must not reach the clone's, but for what lets it use
# the compiler's cache of CI.
ENV = {name: value for name, value in os.environ.items()
       if name in ("PATH", "HOME", "CFLAGS", "WERROR") or name.startswith("CCACHE_")}
UNITS = ["glcdd.service", "glcdd.socket", "glcdd@.service", "glcdd@.socket",
         "glcdd-mqtt.service", "glcdd-mqtt@.service"]


def run(*command, **options):
    result = subprocess.run(list(map(str, command)), text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, **{"env": ENV, **options})
    assert result.returncode == 0, result.stdout
    return result.stdout


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone")
    run("git", "clone", "-q", harness.ROOT.as_uri(), folder)
    run("make", "-C", folder, f"-j{os.cpu_count()}", "SCDOC=false")
    return folder


@pytest.fixture
def make(clone):
    return lambda *arguments: run("make", "-C", clone, *arguments)


@pytest.fixture(scope="module")
def prefix(clone, tmp_path_factory):
    """An installation whose source is gone."""
    source, folder = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("prefix")
    shutil.copytree(clone, source, dirs_exist_ok=True)
    run("make", "-C", source, f"-j{os.cpu_count()}", "install", f"PREFIX={folder}")
    shutil.rmtree(source)
    return folder


@pytest.fixture
def daemon(prefix, monkeypatch):
    """The installed daemon on the installed configuration, moved to its own folder and ports."""
    monkeypatch.setattr(harness, "BUILD", prefix / "bin")
    config = (prefix / "etc/glcdd/glcdd.conf").read_text().replace("/run/glcdd", "{dir}")
    config = config.replace(":7327", ":{port}").replace(":7328", ":{port2}")
    with harness.Daemon(config) as running:
        yield running


def test_it_runs_the_main_job(daemon):
    daemon.write("text", "21.5 °C\n")
    assert daemon.glass().find_text("21.5 °C")
    assert daemon.status()["panel"]["bus"] == "sim"


def test_the_daemon_finds_the_configuration_of_its_prefix(prefix):
    assert run(prefix / "bin/glcdd", "--check") == f"{prefix}/etc/glcdd/glcdd.conf is good\n"


def test_glcdctl_finds_the_bridge(prefix):
    result = subprocess.run([prefix / "bin/glcdctl", "mqtt"], capture_output=True, text=True)
    assert f"{prefix}/etc/glcdd/glcdd.conf has no [mqtt]" in result.stderr


def test_the_docs_have_no_dead_link(prefix):
    run(harness.ROOT / "tools/dev/check-links", prefix / "share/doc/glcdd")


def test_man_finds_every_page(clone, prefix):
    pages = [path.stem.rsplit(".", 1) for path in clone.glob("man/*.scd")]
    assert pages
    for name, section in pages:
        assert name in run("man", "-M", prefix / "share/man", section, name)


@pytest.mark.parametrize("unit", [unit.replace("@", "@door") for unit in UNITS])
def test_systemd_accepts_the_unit(prefix, unit):
    path = prefix / "lib/systemd/system" / unit
    assert run("systemd-analyze", "verify", "--man=no", "--recursive-errors=no", path) == ""
    if unit.endswith(".service"):
        run("systemd-analyze", "security", "--offline=true", "--threshold=20", path)


def complete(prefix, line, **options):
    words = shlex.split(line) + ([""] if line.endswith(" ") else [])
    script = f"""
        . /usr/share/bash-completion/bash_completion
        . {prefix}/share/bash-completion/completions/{words[0]}
        COMP_WORDS=({shlex.join(words)}) COMP_CWORD={len(words) - 1}
        COMP_LINE={shlex.quote(line)} COMP_POINT={len(line)}
        _{words[0]} 2>/dev/null
        echo "${{COMPREPLY[*]}}"
    """
    env = dict(ENV, PATH=f"{prefix}/bin:{ENV['PATH']}")
    return set(run("bash", "-c", script, env=env, **options).split())


def test_completion_offers_every_command(clone, prefix):
    table = (clone / "tools/glcdctl/main.c").read_text()
    assert complete(prefix, "glcdctl ") == set(re.findall(r"\bX\((\w+)\)", table))


@pytest.mark.parametrize("line, offers", [
    ("glcdd --c", "--check --config"),
    ("glcdd -c a", "a.png"),
    ("glcdctl --", "--help --socket --version"),
    ("glcdctl -S a.png scr", "screenshot"),
    ("glcdctl status --", "--help --json"),
    ("glcdctl image --fit f", "fill"),
    ("glcdctl pattern ", "on off"),
    ("glcdctl pin r", "rs"),
    ("glcdctl wiring -c a", "a.png"),
    ("glcdctl image a", "a.png"),
    ("glcdctl -S nowhere text -s ", ""),
])
def test_completion(prefix, tmp_path, line, offers):
    (tmp_path / "a.png").touch()
    assert complete(prefix, line, cwd=tmp_path) == set(offers.split())


def test_completion_asks_the_daemon_for_screens(prefix, daemon):
    assert complete(prefix, f"glcdctl -S {daemon.control} text -s ") == {"text", "draw"}


def test_destdir_holds_everything_and_uninstall_empties_it(make, tmp_path):
    stage = tmp_path / "a stage"
    make("install", f"DESTDIR={stage}", "PREFIX=/usr")
    assert files_in(stage) >= {
        "etc/glcdd/glcdd.conf", "usr/bin/glcdd", "usr/bin/glcdctl", "usr/bin/glcdd-mqtt",
        "usr/libexec/glcdd/reload",
        "usr/lib/sysusers.d/glcdd.conf", "usr/lib/udev/rules.d/60-glcdd.rules",
        "usr/share/glcdd/conf/clients/LCDd.conf", "usr/share/glcdd/conf/t6963c-240x64.conf",
        "usr/share/doc/glcdd/docs/install.md", "usr/share/doc/glcdd/docs/images/dashboard.png",
        *(f"usr/lib/systemd/system/{unit}" for unit in UNITS)}
    assert os.access(stage / "usr/share/glcdd/examples/dashboards/system.sh", os.X_OK)
    assert not any(bytes(stage) in (stage / name).read_bytes() for name in files_in(stage))
    make("uninstall", f"DESTDIR={stage}", "PREFIX=/usr")
    assert files_in(stage) == set()


def test_an_edited_configuration_is_kept(make, tmp_path):
    config = tmp_path / "etc/glcdd/glcdd.conf"
    make("install", f"DESTDIR={tmp_path}")
    config.write_text("mine")
    assert "Keeping" in make("install", f"DESTDIR={tmp_path}")
    assert "Keeping" in make("uninstall", f"DESTDIR={tmp_path}")
    assert files_in(tmp_path) == {"etc/glcdd/glcdd.conf"} and config.read_text() == "mine"


def test_an_unedited_configuration_follows_the_new_default(clone, make, tmp_path):
    copies = [tmp_path / "etc/glcdd/glcdd.conf", tmp_path / "usr/local/share/glcdd/conf/glcdd.conf"]
    make("install", f"DESTDIR={tmp_path}")
    for path in copies:
        path.write_text("the last version's default")
    make("install", f"DESTDIR={tmp_path}")
    assert copies[0].read_text() == (clone / "conf/glcdd.conf").read_text()


def test_without_scdoc_only_the_pages_are_left_out(make, tmp_path):
    assert "need scdoc" in make("install", f"DESTDIR={tmp_path}", "SCDOC=no-such-program")
    assert (tmp_path / "usr/local/bin/glcdd").exists()
    assert not (tmp_path / "usr/local/share/man").exists()
