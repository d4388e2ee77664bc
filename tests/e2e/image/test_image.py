"""glcdctl image, with pictures that Pillow writes."""
import struct
import zlib

import pytest
from PIL import Image, ImageOps

from harness import Daemon, Picture
from pictures import ROWS, encode, image_of, noise, picture_of, refusal, rendered, run


def plain_pnm(header, dark, light):
    return (header + "\n".join(ROWS).translate({35: dark, 46: light}) + "\n").encode()


def png_chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def png(width, height, pixels, depth=8, interlaced=False):
    header = struct.pack(">IIBBBBB", width, height, depth, 0, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + png_chunk(b"IHDR", header)
            + png_chunk(b"IDAT", zlib.compress(pixels)) + png_chunk(b"IEND", b""))


@pytest.mark.parametrize("kind, mode", [
    (kind, mode) for kind, modes in {
        "PNG": "1 L LA P RGB RGBA", "BMP": "1 L P RGB", "GIF": "L P", "JPEG": "L RGB CMYK",
        "PPM": "1 L RGB", "WEBP": "RGB RGBA", "XBM": "1"}.items() for mode in modes.split()])
def test_each_format_gives_the_same_picture(kind, mode):
    assert rendered(encode(image_of(ROWS).convert(mode), kind, quality=95), "-t") == ROWS


@pytest.mark.parametrize("data", [
    plain_pnm("P1\n# a comment\n11 5\n", "1", "0"),
    plain_pnm("P2 11 5 1000\n", "10 ", "990 "),
    plain_pnm("P3\r\n11 5\r\n15\r\n", "0 0 15 ", "15 15 0 "),
    b"P5 11 5 65535\n" + b"".join(b"\x00\xff" if mark == "#" else b"\xff\x00"
                                  for mark in "".join(ROWS)),
], ids=["P1", "P2", "P3", "P5 of 16 bits"])
def test_other_kinds_of_pnm(data):
    assert rendered(data, "-t") == ROWS


def test_an_interlaced_png_of_16_bits():
    dark, light = b"\x00\xff", b"\xff\x00"
    passes = b"\0" + dark + b"\0" + light + b"\0" + light + dark
    assert rendered(png(2, 2, passes, 16, True), size="2x2") == ["#.", ".#"]


def test_a_bmp_stored_from_the_top():
    data = encode(ImageOps.flip(image_of(ROWS)).convert("RGB"), "BMP")
    assert rendered(data[:22] + struct.pack("<i", -5) + data[26:]) == ROWS


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP"])
@pytest.mark.parametrize("order", ["<", ">"])
def test_a_photo_is_turned_upright(kind, order):
    exif = (b"Exif\0\0" + (b"II" if order == "<" else b"MM")
            + struct.pack(order + "HIH" + "HHIHH" * 2 + "I", 42, 8, 2,
                          0x100, 3, 1, 8, 0, 0x112, 3, 1, 6, 0, 0))
    sideways = image_of(ROWS, 8).transpose(Image.ROTATE_90)
    assert rendered(encode(sideways, kind, exif=exif), "-t") == ROWS


def test_a_jpeg_above_the_pixel_limit_is_shrunk_as_it_is_read():
    data = encode(image_of(ROWS, 600), "JPEG")
    assert rendered(data, "-t") == ROWS
    assert "6600x3000 is too large" in refusal(data, "--fit", "none")


@pytest.mark.parametrize("kind, options", [("PNG", {}), ("GIF", {"transparency": 0}),
                                           ("PNG", {"transparency": 0}), ("BMP", {}), ("WEBP", {})])
def test_what_is_transparent_shows_the_background(kind, options):
    image = Image.new("P", (3, 1))
    image.putpalette([0, 0, 0, 1, 1, 1, 255, 255, 255])
    image.putdata([0, 1, 2])
    if not options:
        image = image.convert("RGBA")
        image.putpixel((0, 0), (0, 0, 0, 0))
    data = encode(image, kind, **options)
    assert rendered(data, "-t", size="3x1") == [".#."]
    assert rendered(data, "-t", "--invert", size="3x1") == ["..#"]
    assert rendered(data, "-t", "--dark-background", size="3x1") == ["##."]


def test_grey_is_dithered_unless_told_otherwise():
    data = encode(Image.new("L", (400, 400), 191))
    assert 380 <= Picture(rendered(data, size="40x40")).count() <= 420
    assert Picture(rendered(data, "--threshold", size="40x40")).count() == 0
    assert Picture(rendered(data, "--level", 80, "-t", size="40x40")).count() == 1600


@pytest.mark.parametrize("fit, rows", [
    ("inside", ["..##..", "......"]), ("fill", ["######", "###.##"]),
    ("stretch", ["######", "....##"]), ("NONE", [".####.", ".##.#."])])
def test_fits(fit, rows):
    image = image_of(["####", "####", "##.#", "..##"])
    assert rendered(encode(image), "--fit", fit, "--level", 10, size="6x2") == rows


def test_the_largest_screen_comes_in_short_lines():
    image = noise(1024, 512).convert("1")
    assert rendered(encode(image), size="1024x512") == picture_of(image).rows


def test_the_video_block_of_the_gdisp31_manual():
    block = bytes.fromhex("56 02 00 01 00 0A E7 19 FF 01 80 01 40 03 20 05 10 09 08 11 04 21 02 41"
                          "01 81 FF FF")
    upside_down = Image.frombytes("1", (16, 11), block[6:], "raw", "1;I")
    result = run("--print", "gdisp31", "--area", "0,117,16,11", "-",
                 data=encode(ImageOps.flip(upside_down)))
    assert result.stdout == block


@pytest.mark.parametrize("kind, options", [
    ("PNG", {}), ("JPEG", {}), ("JPEG", {"progressive": True}), ("GIF", {}), ("BMP", {}),
    ("PPM", {}), ("WEBP", {})])
def test_a_truncated_file_is_refused(kind, options):
    data = encode(noise(64, 64), kind, **options)
    for length in (len(data) // 2, len(data) - 4):
        assert "cut short" in refusal(data[:length])
    assert "cannot read this" in refusal(data[:12])


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF"])
def test_a_damaged_file_is_refused(kind):
    data = encode(noise(128, 128), kind)
    assert f"cannot read this {kind}" in refusal(data[:3000] + b"\xff" * 900 + data[3900:])


@pytest.mark.parametrize("data", [
    png(50000, 50000, b""), png(2000000, 1, b""), b"P4 50000 50000\n",
    b"GIF89a" + struct.pack("<HHBBB", 50000, 50000, 0, 0, 0),
    b"BM" + struct.pack("<IIIIiiHH", 0, 0, 54, 40, 20000, -20000, 1, 24) + bytes(24),
    b"#define a_width 50000\n#define a_height 50000\nchar a[] = {",
], ids=["PNG", "wide PNG", "PBM", "GIF", "BMP", "XBM"])
def test_a_huge_picture_is_refused_by_its_header(data):
    assert "is too large" in refusal(data)


def test_a_huge_file_is_refused():
    assert "larger than 64 MB" in refusal(b"BM" + bytes(64 << 20))


@pytest.mark.parametrize("path, reason", [
    ("/dev/zero", "not a PNG, JPEG"), ("/dev/null", "it is empty"), ("/", "Is a directory"),
    ("/no/such.png", "No such file")])
def test_what_is_no_picture_is_refused(path, reason):
    result = run("--print", "gdisp31", path)
    assert result.returncode == 1
    assert path in result.stderr.decode() and reason in result.stderr.decode()


@pytest.mark.parametrize("arguments, reason", [
    ("--print term -", "draw or gdisp31"), ("--print draw -", "needs the screen's --size"),
    ("--print draw --size 0x8 -", "WxH"), ("--print draw --size 8x513 -", "WxH"),
    ("--size 8x8 -", "use --area"), ("--print gdisp31 -s one -", "no --screen"),
    ("--area 1,2,3 -", "X,Y,W,H"), ("--area -1,2,3,4 -", "X,Y,W,H"),
    ("--print gdisp31 --area 4,0,8,8 -", "multiples of 8"),
    ("--print gdisp31 --area 0,121,8,8 -", "256x128 screen"),
    ("--fit snug -", "inside, fill"), ("--level 101 -", "0 to 100"),
    ("", "FILE"), ("one two", "FILE")])
def test_bad_arguments_are_explained(arguments, reason):
    result = run(*arguments.split())
    assert (result.returncode, result.stdout) == (2, b"")
    assert reason in result.stderr.decode()


def test_a_full_disk_is_reported():
    with open("/dev/full", "wb") as full:
        result = run("--print", "gdisp31", "-", data=encode(image_of(ROWS)), stdout=full)
    assert result.returncode == 1 and b"No space left" in result.stderr


@pytest.mark.parametrize("commands", ["draw", "gdisp31"])
def test_the_picture_reaches_the_glass(commands):
    config = ("[panel]\ncontroller = t6963c\nsize = 256x128\n"
              f"[screen main]\ncommands = {commands}\n")
    wanted = noise(256, 128).convert("1")
    with Daemon(config) as daemon:
        wanted.save(daemon.dir / "whole.png")
        daemon.ctl("image", daemon.dir / "whole.png")
        assert daemon.glass() == picture_of(wanted)

        daemon.ctl("image", "--area", "16,3,88,40", "-", input=encode(image_of(ROWS)))
        wanted.paste(image_of(ROWS, 8), (16, 3))
        assert daemon.glass() == picture_of(wanted)


def test_the_first_screen_that_can_show_a_picture_is_taken():
    config = ("[screen log]\ncommands = term\nsize = 120x64\nat = 0,0\n"
              "[screen art]\ncommands = draw\nsize = 11x5\nscale = 1\nat = 200,0\n"
              "[screen more]\ncommands = draw\nsize = 11x5\nscale = 1\nat = 200,20\n")
    data = encode(image_of(ROWS))
    with Daemon(config) as daemon:
        result = daemon.ctl("image", "-s", "log", "-", input=data, check=False)
        assert result.returncode == 1 and b"screen log has commands = term" in result.stderr
        daemon.ctl("image", "-", input=data)
        assert daemon.glass().crop(200, 0, 11, 5).rows == ROWS
        assert daemon.glass().crop(200, 20, 11, 5).count() == 0
        daemon.ctl("image", "-s", "more", "-", input=data)
        assert daemon.glass().crop(200, 20, 11, 5).rows == ROWS


def test_a_configuration_with_no_such_screen_is_told_what_to_add():
    with Daemon("[screen log]\ncommands = term\n") as daemon:
        result = daemon.ctl("image", "-", input=encode(image_of(ROWS)), check=False)
        assert result.returncode == 1 and b"commands = draw" in result.stderr
