"""The script behind `make demo`, used as its own caption says."""
import os
import re
import subprocess

import pytest

from harness import BUILD, ROOT, Daemon, Picture, wait_until


def first_layout_at(watts):
    """The half that shows the power."""
    with Daemon("[screen draw]\ncommands = draw\n") as daemon:
        daemon.ctl("send", input=(ROOT / "tools/examples/dashboards/first.draw").read_bytes())
        daemon.ctl("set", "plug", '{"Power": %d}' % watts)
        return daemon.glass().crop(0, 0, 128, 64)


@pytest.mark.parametrize("width, height", [(128, 64), (128, 32)])
def test_a_small_panel_gets_a_layout_that_fits(tmp_path, width, height):
    folder, output = tmp_path / "demo", tmp_path / "output"
    with open(output, "wb") as file:
        demo = subprocess.Popen([ROOT / "tools/dev/demo", BUILD], stdout=file, env=dict(
            os.environ, DEMO_DIR=str(folder), PANEL=f"{width}x{height}"))
    try:
        wait_until(lambda: b"Ctrl-C" in output.read_bytes(), "the caption")
        assert (folder / "log").read_text() == \
            f"glcdd: ready: framebuffer {width}x{height}, simulated\n"
    finally:
        demo.terminate()
        assert demo.wait(20) == 0
    with Daemon("[screen draw]\ncommands = draw\n[panel]\ncontroller = t6963c\n"
                "size = 240x128") as big:
        big.ctl("send", input=(folder / "first.draw").read_bytes())
        big.ctl("set", "plug", '{"Power": 3457, "Hours": [1, 2]}')
        glass = big.glass()
    assert glass.crop(0, 0, width, height).count() == glass.count() > 500


def test_the_demo_opens_on_the_first_layout_and_shows_what_its_caption_suggests(tmp_path):
    def glass():
        return Picture.from_pbm(subprocess.check_output(
            [BUILD / "glcdctl", "-S", folder / "control", "screenshot", "-f", "pbm", "-"]))

    folder, output = tmp_path / "demo", tmp_path / "output"
    folder.mkdir()
    (folder / "text").write_text("left by an echo that came too early")
    with open(output, "wb") as file:
        demo = subprocess.Popen([ROOT / "tools/dev/demo", BUILD], stdout=file,
                                env=dict(os.environ, DEMO_DIR=str(folder)))
    try:
        wait_until(lambda: b"Ctrl-C" in output.read_bytes(), "the caption")
        caption = output.read_text(errors="replace")
        value, *texts = re.findall(r"echo .*", caption)[:3]
        assert glass().crop(0, 0, 128, 64) == first_layout_at(3457)
        subprocess.run(value, shell=True, check=True, timeout=20)
        assert glass().crop(0, 0, 128, 64) == first_layout_at(812)
        for command in texts + [f"echo pty > {folder}/tty"]:
            subprocess.run(command, shell=True, check=True, timeout=20)
        assert all(map(glass().find_text, ["Hello", "world", "pty"]))
    finally:
        demo.terminate()
        assert demo.wait(20) == 0
    assert sorted(path.name for path in folder.iterdir()) == ["first.draw", "glcdd.conf", "log"]
