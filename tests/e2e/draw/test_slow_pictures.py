"""A picture that takes many turns of the loop still arrives whole, and `sync` waits for it."""
import pytest
from harness import Daemon, Picture, wait_until

CONFIG = """
[panel]
controller = t6963c
size = 240x128
refresh = off
[screen main]
commands = %s
font = %s, DejaVuSans
[fifo main]
path = {dir}/fifo
"""
SYMBOLS = "".join(map(chr, range(0x2722, 0x2768)))
SLOW = {
    "term": ("DejaVuSansMono 8", "".join(map(chr, range(0x2190, 0x2300))) * 2 + "\033[16H\033[7m "),
    "draw": ("builtin", "begin\n" + "".join(
        f"font DejaVuSans {size}\ntime t{size} 0 0 {SYMBOLS[:40]}\n" for size in range(5, 20))
        + "defaults\npen white\ntime last 0 120 .\nend\n"),
}


@pytest.mark.parametrize("commands", SLOW)
@pytest.mark.parametrize("synced", [True, False])
def test_a_slow_picture_is_drawn_to_its_end(commands, synced):
    def last_cell_is_dark():
        return Picture.from_pbm(daemon.request("screenshot").split(b"\n", 1)[1]).dark(1, 121)

    font, data = SLOW[commands]
    with Daemon(CONFIG % (commands, font)) as daemon:
        daemon.write("fifo", data)
        if synced:
            daemon.sync()
            assert last_cell_is_dark()
        wait_until(last_cell_is_dark)
