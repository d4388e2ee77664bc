"""A font's file may change under the running daemon."""
import shutil
from pathlib import Path

import pytest
from harness import Daemon

DEJAVU = Path("/usr/share/fonts/truetype/dejavu")
OTHER_FONT = DEJAVU / "DejaVuSerif-Bold.ttf"
CONFIG = """
[screen s]
commands = draw
font = {dir}/mine.ttf 20
[fifo]
path = {dir}/in
"""


def start_with(font):
    daemon = Daemon(CONFIG)
    shutil.copyfile(DEJAVU / font, daemon.dir / "mine.ttf")
    return daemon


def picture(daemon):
    daemon.write("in", "clear\ntext 0 0 Quiz Жук ∑ þ\n")
    return daemon.glass()


def picture_in(font):
    with start_with(font) as daemon:
        return picture(daemon)


@pytest.mark.parametrize("content", [OTHER_FONT.read_bytes(), b"", b"x" * 99],
                         ids=["font", "empty", "junk"])
def test_the_old_font_stays_when_its_file_is_written_over(content):
    with start_with("DejaVuSans.ttf") as daemon:
        (daemon.dir / "mine.ttf").write_bytes(content)
        assert picture(daemon) == picture_in("DejaVuSans.ttf")


def test_a_reload_reads_a_changed_font_again_and_refuses_a_damaged_one():
    with start_with("DejaVuSans.ttf") as daemon:
        old = picture(daemon)
        assert daemon.reload(CONFIG) and daemon.glass() == old
        (daemon.dir / "mine.ttf").write_bytes(b"junk")
        assert not daemon.reload(CONFIG) and picture(daemon) == old
        shutil.copyfile(OTHER_FONT, daemon.dir / "mine.ttf")
        assert daemon.reload(CONFIG)
        assert picture(daemon) == picture_in(OTHER_FONT.name) != old


def test_screens_share_one_copy_of_a_font_at_any_size():
    config = "".join(f"[screen s{i}]\ncommands = term\nfont = DejaVuSans {8 + i % 5}\n"
                     for i in range(300))
    size = (DEJAVU / "DejaVuSans.ttf").stat().st_size
    with Daemon(config) as daemon:
        spans = [line.split()[0].split("-") for line in daemon.proc("maps").splitlines()
                 if line.endswith("(deleted)")]
        assert [(int(end, 16) - int(start, 16)) // size for start, end in spans] == [1]
