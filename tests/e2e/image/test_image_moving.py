"""glcdctl image with a stream of pictures, and with animations."""
import contextlib
import os
import struct
import subprocess
import time

import pytest
from PIL import ImageOps

from harness import BUILD, PATIENCE, Daemon, wait_until
from pictures import ROWS, all_rendered, encode, image_of, noise, printed, rendered, run

SCREEN = "[screen main]\ncommands = draw\nsize = 11x5\nscale = 1\nat = 0,0\n"
FRAMES = [ROWS, ROWS[::-1], [row[::-1] for row in ROWS]]
KEEP, CLEAR, RESTORE = 1, 2, 3


def plain(kind, dark, light):
    def write(rows):
        samples = "\n# 1 2 3\n".join(row.translate({35: dark, 46: light}) for row in rows)
        return f"{kind}\n{samples}\n".encode()
    return write


def by_pillow(kind, mode, **options):
    return lambda rows: encode(image_of(rows, 8).convert(mode), kind, **options)


WRITERS = {
    "PBM": by_pillow("PPM", "1"), "PGM": by_pillow("PPM", "L"), "PPM": by_pillow("PPM", "RGB"),
    "plain PBM": plain("P1 11 5", "1", "0"), "plain PGM": plain("P2 11 5 99", "0 ", "99 "),
    "PNG": by_pillow("PNG", "L"), "GIF": by_pillow("GIF", "L"), "BMP": by_pillow("BMP", "RGB"),
    "JPEG": by_pillow("JPEG", "L", exif=b"Exif\0\0\xff\xd8\xff\xd9"),
    "progressive JPEG": by_pillow("JPEG", "L", progressive=True),
    "WebP": by_pillow("WEBP", "RGB"), "XBM": by_pillow("XBM", "1"),
}


@contextlib.contextmanager
def playing(daemon, *arguments):
    with subprocess.Popen([BUILD / "glcdctl", "image", "-t", *arguments], stdin=subprocess.PIPE,
                          stderr=subprocess.PIPE, bufsize=0, env=daemon.env) as player:
        try:
            yield player
        finally:
            player.kill()


def wait_for(daemon, rows):
    wait_until(lambda: daemon.glass().crop(0, 0, 11, 5).rows == rows, "the picture")


def gif(width, images, repeats=None):
    """One row of pixels. An image is (left, marks, disposal, delay); a blank is transparent."""
    data = b"GIF89a" + struct.pack("<HHBBB", width, 1, 0x81, 0, 0)
    data += bytes.fromhex("000000 ffffff 000000 000000")
    if repeats is not None:
        data += b"!\xff\x0bNETSCAPE2.0" + struct.pack("<BBHB", 3, 1, repeats, 0)
    for left, marks, disposal, delay in images:
        # With 7 bits a colour, each code is one byte: 0x80 clears the table, and 0x81 ends.
        codes = b"\x80" + bytes("#. ".index(mark) for mark in marks) + b"\x81"
        data += b"!\xf9" + struct.pack("<BBHBB", 4, disposal << 2 | (" " in marks), delay, 2, 0)
        data += b"," + struct.pack("<HHHHBBB", left, 0, len(marks), 1, 0, 7, len(codes))
        data += codes + b"\0"
    return data + b";"


def animation(kind, **options):
    first, *others = (image_of(rows, 8) for rows in FRAMES)
    return encode(first, kind, save_all=True, append_images=others, **options)


def test_each_picture_of_a_stream_shows_as_soon_as_it_is_whole():
    with Daemon(SCREEN) as daemon, playing(daemon, "-") as player:
        for write in WRITERS.values():
            first, second = write(FRAMES[0]), write(FRAMES[1])
            player.stdin.write(first + second[:len(second) // 2])
            wait_for(daemon, FRAMES[0])
            player.stdin.write(second[len(second) // 2:])
            wait_for(daemon, FRAMES[1])
        player.stdin.close()
        assert (player.wait(PATIENCE), player.stderr.read()) == (0, b"")


def test_a_named_pipe_is_a_stream_and_a_file_is_one_picture():
    data = b"".join(map(WRITERS["PBM"], FRAMES))
    with Daemon(SCREEN) as daemon:
        os.mkfifo(daemon.dir / "pipe")
        with playing(daemon, daemon.dir / "pipe"):
            daemon.write("pipe", data)
            wait_for(daemon, FRAMES[-1])
        (daemon.dir / "file").write_bytes(data)
        daemon.ctl("image", daemon.dir / "file")
        assert daemon.glass().crop(0, 0, 11, 5).rows == FRAMES[0]


@pytest.mark.parametrize("kind", WRITERS)
def test_pictures_that_are_overtaken_are_dropped(kind, tmp_path):
    write = WRITERS[kind]
    (tmp_path / "all").write_bytes(write(FRAMES[0]) * 200 + write(FRAMES[1]))
    with open(tmp_path / "all") as ready:
        result = run("--print", "draw", "--size", "11x5", "-t", "-", data=None, stdin=ready)
    shown = printed(result.stdout)
    assert result.returncode == 0 and shown[-1] == FRAMES[1] and len(shown) < 50


def test_a_stream_may_be_longer_than_the_largest_file():
    data = encode(noise(1024, 1024), "PPM") * 70 + WRITERS["PGM"](ROWS)
    assert all_rendered(data, "-t")[-1] == ROWS


def test_a_stream_goes_on_after_a_damaged_picture():
    whole = WRITERS["JPEG"](FRAMES[0])
    with Daemon(SCREEN) as daemon, playing(daemon, "-") as player:
        player.stdin.write(whole + whole[:-40] + whole[:10])
        assert b"picture 2: cannot read this JPEG" in player.stderr.readline()
        player.stdin.write(WRITERS["JPEG"](FRAMES[1])[10:] + bytes(100))
        wait_for(daemon, FRAMES[1])
        player.stdin.close()
        assert player.wait(PATIENCE) == 1


@pytest.mark.parametrize("count, rest, status, reason", [
    (2, b"P5 11 5 255\n123", 1, "picture 3: cannot read this Netpbm picture: the file is cut"),
    (2, b"and so on", 1, "what follows picture 2 is no picture"),
    (1, b"a film" * 50000, 0, "what follows picture 1 is no picture"),
], ids=["cut short", "junk", "an attachment"])
def test_the_last_whole_picture_shows_however_a_stream_ends(count, rest, status, reason):
    result = run("--print", "draw", "--size", "11x5", "-", data=WRITERS["PGM"](ROWS) * count + rest)
    assert printed(result.stdout)[-1] == ROWS
    assert result.returncode == status and reason in result.stderr.decode()


def test_the_pictures_that_a_phone_appends_to_a_photo_are_no_stream():
    photo = image_of(ROWS, 8)
    data = encode(photo, "MPO", save_all=True, append_images=[ImageOps.invert(photo)])
    assert rendered(data, "-t") == ROWS
    assert all_rendered(data + WRITERS["JPEG"](FRAMES[1]), "-t")[-1] == FRAMES[1]


def test_a_stream_ends_when_the_daemon_has_gone():
    with Daemon(SCREEN) as daemon, playing(daemon, "-") as player:
        player.stdin.write(WRITERS["PBM"](ROWS))
        wait_for(daemon, ROWS)
        assert daemon.stop() == 0
        player.stdin.write(WRITERS["PBM"](ROWS))
        assert player.wait(PATIENCE) == 1


@pytest.mark.parametrize("kind", ["GIF", "WEBP", "PNG"])
def test_an_animation_shows_its_first_frame(kind):
    assert rendered(animation(kind), "-t") == ROWS


# No frame that lasts a tenth of a second is skipped, however busy the machine is.
@pytest.mark.parametrize("kind, options, plays", [
    ("GIF", {}, 1), ("GIF", {"loop": 1}, 2), ("WEBP", {"loop": 2}, 2)])
def test_an_animation_plays_as_often_and_as_slowly_as_it_asks(kind, options, plays):
    data, start = animation(kind, duration=150, **options), time.monotonic()
    assert all_rendered(data, "-t", "--play") == FRAMES * plays
    assert time.monotonic() - start >= 0.15 * (3 * plays - 1)


def test_an_endless_animation_comes_round_again():
    with Daemon(SCREEN) as daemon:
        (daemon.dir / "a.gif").write_bytes(animation("GIF", duration=200, loop=0))
        with playing(daemon, "--play", daemon.dir / "a.gif") as player:
            for rows in FRAMES + FRAMES:
                wait_for(daemon, rows)
            assert player.poll() is None


@pytest.mark.parametrize("images, repeats, frames", [
    ([(0, "#..#", KEEP, 10), (1, "#  ", KEEP, 10)], None, ["#..#", "##.#"]),
    ([(0, "##", KEEP, 10), (1, "##", CLEAR, 10), (3, "#", KEEP, 10)], None,
     ["##..", "###.", "#..#"]),
    ([(0, "##", KEEP, 10), (1, ".#", RESTORE, 10), (3, "#", KEEP, 10)], None,
     ["##..", "#.#.", "##.#"]),
    ([(2, "#.##", KEEP, 10), (9, "#", CLEAR, 10)], None, ["..#.", "..#."]),
    ([(0, "#.", KEEP, 0), (2, "#.", KEEP, 0)], None, ["#.#."]),
    ([(0, "#", KEEP, 0), (0, " #", KEEP, 10), (2, "#", KEEP, 10)], None, ["##..", "###."]),
    ([(0, "#...", KEEP, 0), (0, ".#", KEEP, 0)], None, ["#...", ".#.."]),
    ([(0, "#", KEEP, 0), (1, "#", KEEP, 0)], 1, ["#...", "##.."] * 2),
    ([(0, "#", KEEP, 10)], 0, ["#..."]),
], ids=["transparent", "cleared", "restored", "off the edge", "tiles", "a frame in two parts",
        "no delays", "no delays but a loop", "one frame for ever"])
def test_how_the_images_of_a_gif_make_frames(images, repeats, frames):
    data = gif(4, images, repeats)
    assert all_rendered(data, "--play", size="4x1") == [[row] for row in frames]
    assert rendered(data, size="4x1") == frames[:1]


def test_an_animation_that_is_cut_short_plays_up_to_there():
    data = gif(4, [(0, "#", KEEP, 10), (1, "###", KEEP, 10)], repeats=0)[:-4]
    result = run("--print", "draw", "--size", "4x1", "--play", "-", data=data)
    assert printed(result.stdout) == [["#..."]]
    assert result.returncode == 1 and b"cut short" in result.stderr
