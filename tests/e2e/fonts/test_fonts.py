"""Finding fonts, and what they put on the glass. Needs the fonts of `install-deps test`."""
import os
import re
import subprocess

import pytest
from harness import BUILD, Daemon, Picture, text_rows

HIDE_CURSOR = "\x1b[?25l"


def shown(font, text="Hamburg 0123", commands="term"):
    with Daemon(f"[screen s]\ncommands = {commands}\n" + (font and f"font = {font}\n")) as daemon:
        daemon.ctl("send", "--strict", input=((commands == "term") * HIDE_CURSOR + text).encode())
        return daemon.glass()


def ink(picture):
    """The rows and columns that have anything dark."""
    columns = [x for x in range(picture.width) if any(row[x] == "#" for row in picture.rows)]
    rows = [y for y, row in enumerate(picture.rows) if "#" in row]
    return picture.crop(columns[0], rows[0], columns[-1] + 1 - columns[0], rows[-1] + 1 - rows[0])


def glcdctl(*arguments):
    return subprocess.run([BUILD / "glcdctl", *arguments], capture_output=True, text=True)


@pytest.mark.parametrize("name, file", [
    ("DejaVu Sans Mono", "DejaVuSansMono.ttf"),
    ("dejavu sans bold 20", "DejaVuSans-Bold.ttf 20"),
    ("DejaVu Serif:bold:20", "DejaVuSerif-Bold.ttf 20"),
    ("terminus", "ter-u16n_unicode"),
    ("Terminus:bold 13", "ter-u12b_unicode"),
    ("Spleen 24", "spleen-12x24.pcf.gz"),
    ("spleen-6x12", "spleen-6x12.pcf.gz"),
    ("Spleen 6x12", "spleen-6x12.pcf.gz"),
])
def test_a_name_takes_the_right_file(name, file):
    assert shown(name) == shown(file)


def test_an_alias_takes_what_fontconfig_does():
    path = subprocess.check_output(["fc-match", "-f", "%{file}", "monospace"], text=True)
    assert shown("monospace") == shown(path)


def test_fontconfig_stays_out_of_the_daemon():
    with Daemon("[screen s]\ncommands = term\nfont = DejaVu Sans Mono\n") as daemon:
        assert "fontconfig" not in daemon.proc("maps")


@pytest.mark.parametrize("font, words", [
    ("DejaVu Sans Mno", 'did you mean "DejaVu Sans Mono"'),
    ("6x13, termnus", 'did you mean "Terminus"'),
    ("DejaVuSans-Bld", 'did you mean "DejaVuSans-Bold"'),
    ("qqqq", "glcdctl fonts lists"),
    ("DejaVu Sans:size=12", "write the size after the name"),
    ("6x13 2", "from 4 to 256"),
    ("/dev/null", "not a regular file"),
    ("./glcdd.conf", "damaged"),
])
def test_an_error_has_its_file_and_line(font, words):
    with Daemon("") as daemon:
        assert not daemon.reload(f"[screen s]\ncommands = term\n\nfont = {font}\n")
        assert f"{daemon.config_path}:4: " in daemon.log() and words in daemon.log()


def test_a_fallback_is_whole_in_a_narrow_cell():
    text = "€Привет"
    glass = shown("8x16", text)
    for i, letter in enumerate(text):
        assert ink(glass.crop(8 * i, 0, 8, 16)) == ink(Picture(text_rows(letter)))


def test_draw_has_dejavu_without_a_font_key():
    commands = "font DejaVuSans 20\ntext 0 0 21.5\nfont DejaVuSans-Bold 30\ntext 0 25 Rain\n"
    assert shown("", commands, "draw") == shown("DejaVuSans, DejaVuSans-Bold", commands, "draw")


def test_spare_fonts_are_read_only_when_used():
    def copies():
        return daemon.proc("maps").count("(deleted)")

    with Daemon("[screen s]\ncommands = draw\n") as daemon:
        daemon.ctl("send", r"text 0 0 Привет\n")
        assert daemon.glass().has_text("Привет", 0, 0) and copies() == 0
        daemon.ctl("send", r"font DejaVuSans\ntext 0 10 a\n")
        before = daemon.glass()
        assert copies() == 1
        assert daemon.reload("[screen s]\ncommands = draw\n") and daemon.glass() == before


def test_every_name_that_glcdctl_lists_can_be_used():
    rows = [re.split(r"  +", line) for word in ("spleen", "terminus bold 14", "dejavu mono")
            for line in glcdctl("fonts", *word.split()).stdout.splitlines()[1:]]
    assert ["Spleen", "12", "fixed"] in [row[:3] for row in rows]
    names = {row[0] for row in rows} | {row[-1] for row in rows}
    with Daemon("".join(f"[screen s{i}]\ncommands = term\nfont = {name}\n"
                        for i, name in enumerate(names))) as daemon:
        assert len(daemon.status()["screens"]) == len(names)


def test_glcdctl_leaves_out_what_cannot_be_used():
    assert os.path.exists("/usr/share/fonts/X11/misc/k14.pcf.gz")
    assert glcdctl("fonts", "k14").returncode == 1
    assert "builtin" in glcdctl("fonts").stdout


def test_glcdctl_finds_icons():
    assert glcdctl("icons", "mdi:Weather", "rain").stdout == "weather-rainy\n"
    assert len(glcdctl("icons").stdout.split()) >= 1650
    assert "Euro" in glcdctl("icons", "-f", "DejaVu Sans", "euro").stdout.split()
    assert glcdctl("icons", "qqqq").returncode == 1
