"""A rotary encoder through the real libgpiod, on a fake GPIO chip."""
import concurrent.futures
import itertools
import random
import threading
import time
from pathlib import Path

import pytest

import harness
from test_peripherals import running

A, B = 9, 7
# The rig looks at its lines once a millisecond, and cannot order two changes between two looks.
QUARTER = 0.004


def pause(board, seconds):
    """Also waits until the rig's own thread has had time to look, however busy the machine."""
    (watcher,) = set(tasks(board)) - {str(board.process.pid)}
    before = sleeps(board, watcher)
    time.sleep(seconds)
    while sleeps(board, watcher) < before + 3:
        time.sleep(0.001)


def tasks(board):
    return [task.name for task in Path(f"/proc/{board.process.pid}/task").iterdir()]


def sleeps(board, task):
    status = Path(f"/proc/{board.process.pid}/task/{task}/status").read_text()
    return int(status.split("\nvoluntary_ctxt_switches:")[1].split()[0])


def click(board, first, second, motions, rng):
    for closed, line in itertools.product(motions, (first, second)):
        for _ in range(rng.randrange(3)):
            for level in closed, not closed:
                board.switch(line, closed=level)
                time.sleep(0.0012)
        board.switch(line, closed=closed)
        pause(board, QUARTER)


def send_frames(board, stop):
    rng = random.Random(2)
    while not stop.wait(0.01):
        board.send(f"bitmap 0 0 240 64 {rng.randbytes(1920).hex()}\n".encode())


@pytest.mark.parametrize("half_step, clicks", [("no", [(True, False)]), ("yes", [[True], [False]])])
def test_fifty_bouncing_detents_each_way_during_repaints_are_fifty_presses(half_step, clicks):
    rng, stop = random.Random(1), threading.Event()
    keys = f"[keys]\nencoder = {A}, {B}\nhalf_step = {half_step}\nlines = 3\nnames = ok\n"
    with running("draw", keys) as board, concurrent.futures.ThreadPoolExecutor() as pool:
        board.listen_to_keys()
        frames = pool.submit(send_frames, board, stop)
        try:
            for lines, motions in zip([(A, B)] * 50 + [(B, A)] * 50, itertools.cycle(clicks)):
                click(board, *lines, motions, rng)
        finally:
            stop.set()
        frames.result()
        board.switch(3)
        heard = harness.receive(board.host, b"key ok down\n").decode().splitlines()
        assert [line for line in heard if line.endswith("down")] == (
            ["key right down"] * 50 + ["key left down"] * 50 + ["key ok down"])
        assert board.state.writes > 20 * 1920
