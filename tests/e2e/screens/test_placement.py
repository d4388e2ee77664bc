"""The scale that a screen gets, and the warning when the panel crops it."""
import re
import subprocess

import pytest
from harness import BUILD, Daemon, Picture, text_rows


def config(keys):
    return "[screen s]\n" + "".join(f"{key} = {value}\n" for key, value in keys.items())


def check(daemon):
    result = subprocess.run([BUILD / "glcdd", "--check", "-c", daemon.config_path],
                            capture_output=True, text=True)
    assert result.returncode == 0
    return result.stderr


@pytest.mark.parametrize("x, y, scale", [(180, 0, 1), (120, 0, 2), (0, 0, 3), (0, 30, 1)])
def test_the_scale_is_the_largest_that_fits_where_the_screen_is(x, y, scale):
    with Daemon(config({"commands": "draw", "size": "60x20", "at": f"{x},{y}"})) as daemon:
        daemon.ctl("send", r"text 54 12 R\n")
        corner = daemon.glass().crop(x + 54 * scale, y + 12 * scale, 6 * scale, 8 * scale)
        assert corner.shrunk(scale) == Picture(text_rows("R"))
        assert "warning" not in daemon.log() + check(daemon)


@pytest.mark.parametrize("keys, loss", [
    ({"commands": "draw", "size": "60x20", "at": "200,0"}, "20 pixels at the right"),
    ({"commands": "draw", "size": "60x20", "scale": 4}, "8 pixels at the top, 8 at the bottom"),
    ({"commands": "term", "at": "0,8"}, "8 pixels at the bottom"),
    ({"commands": "term", "size": "300x64"}, "30 pixels at the left, 30 at the right"),
    ({"commands": "term", "size": "240x64", "at": "-1,0"}, "1 pixel at the left"),
    ({"commands": "cfa634", "at": "200,0"}, "at the right"),
])
def test_the_remedy_for_a_cropped_screen_works(keys, loss):
    with Daemon(config(keys)) as daemon:
        warning = check(daemon)
        assert f"{daemon.config_path}:1: warning: [screen s]" in warning and loss in warning
        assert loss in daemon.log()
        assert daemon.reload(config(keys)) and daemon.log().count("warning") == 2
        remedy = dict(re.findall(r"(\w+) = (\S+)", warning))
        assert daemon.reload(config(keys | remedy)) and daemon.log().count("warning") == 2


def test_a_screen_that_cannot_fit_is_told_how_to_keep_its_first_column():
    panel = "[panel]\ncontroller = t6963c\nsize = 240x128\n"
    with Daemon(config({"commands": "gdisp31"}) + panel) as daemon:
        assert "8 pixels at the left" in daemon.log() and "at = 0,0" in daemon.log()
