"""The draw examples in tools/examples, run as their headers say, with their own configurations."""
import contextlib
import math
import os
import subprocess
import time

import pytest
from harness import PATIENCE, ROOT, Daemon, receive, wait_until

EXAMPLES = ROOT / "tools/examples"
KEYPAD = "123C456D789EA0BF"


def daemon_for(name, *replacements):
    config = (EXAMPLES / name).read_text()
    for old, new in (("/run/glcdd", "{dir}"), ("7328", "{port}"), *replacements):
        config = config.replace(old, new)
    return Daemon(config)


@contextlib.contextmanager
def without_errors(daemon):
    with daemon:
        yield daemon
        daemon.sync()
        assert "error" not in daemon.log()


@pytest.fixture
def course():
    with without_errors(daemon_for("course.conf")) as daemon:
        yield daemon


def output_of(script, *arguments, **env):
    result = subprocess.run(["sh", EXAMPLES / script, *arguments], capture_output=True,
                            env=dict(os.environ, LC_ALL="C.UTF-8", **env), timeout=PATIENCE)
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout


def stand_ins(folder, **scripts):
    """Returns a PATH on which these shell scripts come first."""
    for name, text in scripts.items():
        (folder / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / name).chmod(0o755)
    return f"{folder}:{os.environ['PATH']}"


@contextlib.contextmanager
def running(daemon, script, events):
    with open(daemon.dir / "draw", "wb") as fifo:
        process = subprocess.Popen(["sh", EXAMPLES / script], stdin=events, stdout=fifo)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def reading_keys(daemon, script):
    with daemon.connect() as events:
        events.sendall(b"keys\nsize\n")
        receive(events, b"\n")
        events.setblocking(True)
        with running(daemon, script, events) as process:
            yield process


def wait_for_text(daemon, text, x, y, inverse=False):
    def shown():
        glass = daemon.glass()
        return (glass.inverted() if inverse else glass).has_text(text, x, y)
    wait_until(shown, f"{text!r} at {x},{y}")


def test_placed_text(course):
    course.write("draw", output_of("course-1-text.sh"))
    glass = course.glass()
    assert glass.lines()[1] == "   Hello, T6963C"
    assert glass.shrunk(2).has_text("128 x 64", 8, 12)
    assert glass.has_text("keypad and clock", 128 - 16 * 6, 56)


def test_a_string_runs_on_into_the_next_rows(course):
    course.write("draw", output_of("course-2-wrap.sh", "3", "18", "%sé\\nabcdefghijklmnopqrs\nend"))
    glass = course.glass()
    assert glass.has_text("%sé", 18 * 6, 24)
    assert glass.lines()[4:] == ["\\nabcdefghijklmnopqrs", " end", "", ""]


def test_sixteen_keys_are_echoed(course):
    with reading_keys(course, "course-3-echo.sh") as script:
        for key in KEYPAD:
            course.ctl("key", key)
        assert script.wait(PATIENCE) == 0
    glass = course.glass()
    assert glass.has_text(KEYPAD, 16, 24) and glass.find_text("Done")


def test_a_key_is_dark_while_it_is_held(course):
    places = {key: (25 + i % 4 * 24, 4 + i // 4 * 16) for i, key in enumerate(KEYPAD)}
    with reading_keys(course, "course-4-keypad.sh"):
        for key in KEYPAD:
            wait_for_text(course, key, *places[key])
        at_rest = course.glass()
        course.ctl("key", "9", "down")
        wait_for_text(course, "9", *places["9"], inverse=True)
        course.ctl("key", "9", "up")
        wait_until(lambda: course.glass() == at_rest)


def test_lines_a_circle_and_the_sine(course, tmp_path):
    scenes = []
    path = stand_ins(tmp_path, sleep="echo '# next'")
    for commands in output_of("course-5-curves.sh", PATH=path).split(b"# next"):
        course.write("draw", commands)
        scenes.append(course.glass())
    lines, shapes, dots, curve = scenes

    assert lines.rows[0] == lines.rows[32] == lines.rows[63] == "#" * 128
    assert all(lines.dark(*at) for at in ((2, 1), (125, 1), (62, 4), (62, 60), (35, 31), (91, 31)))
    assert all(shapes.dark(*at) for at in ((20, 10), (60, 40), (25, 15), (50, 55), (100, 25)))
    assert not shapes.dark(0, 0)
    for x in range(128):
        y = round(32 - 28 * math.sin(x * math.pi / 40))
        assert dots.dark(x, y) and curve.dark(x, y)
    assert dots.dark(48, 8) and curve.dark(48, 8) and not dots.dark(49, 9)
    assert curve.count() > dots.count()


def test_the_clock_runs_on_in_the_local_zone():
    daemon = daemon_for("course.conf")
    daemon.env["TZ"] = "FAR-13:45"
    with without_errors(daemon):
        daemon.write("draw", output_of("course-6-clock.sh"))

        def shows_now():
            now, glass = time.gmtime(time.time() + (13 * 60 + 45) * 60), daemon.glass()
            *date, minute = time.strftime("%A,%-d %b,%Y,%H:%M", now).split(",")
            digits = glass.crop(65, 43, 60, 16).shrunk(2)
            return all(map(glass.find_text, date)) and digits.has_text(minute, 0, 0)
        wait_until(shows_now)
        face = daemon.glass().crop(0, 0, 62, 64)
        wait_until(lambda: daemon.glass().crop(0, 0, 62, 64) != face, "the second hand")


def test_the_menu_through_nc(course):
    nc = subprocess.Popen(["nc", "127.0.0.1", str(course.port)], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE)
    try:
        nc.stdin.write(b"keys\nsize\n")
        nc.stdin.close()
        with running(course, "menu.sh", nc.stdout):
            wait_for_text(course, "Backlight: on", 4, 13, inverse=True)
            course.ctl("key", "5")
            wait_for_text(course, "Backlight: off", 4, 13, inverse=True)
            course.ctl("key", "2")
            wait_for_text(course, "Beep", 4, 43, inverse=True)
            for key in "885":
                course.ctl("key", key)
            wait_for_text(course, "Load ", 4, 56)
            assert course.glass().has_text("Backlight: off", 4, 13)
    finally:
        nc.terminate()
        nc.wait()
        nc.stdout.close()
