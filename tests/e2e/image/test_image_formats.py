"""Kinds of picture file that Pillow does not write, built from their formats' descriptions."""
import struct

import pytest
from PIL import Image

from harness import ROOT
from pictures import ROWS, encode, image_of, noise, refusal, rendered

SEEDS = ROOT / "tests/fuzz/seeds/image"
BLACK_THEN_WHITE = bytes.fromhex("00000000 ffffff00")


def bmp(width, height, depth, coding, table, pixels, header_size=40):
    header = struct.pack("<IiiHHII", header_size, width, height, 1, depth, coding, len(pixels))
    start = header.ljust(40, b"\0")[:header_size] + table
    return (b"BM" + struct.pack("<III", 14 + len(start) + len(pixels), 0, 14 + len(start))
            + start + pixels)


def pam(kind, depth, most, samples):
    return (f"P7\nWIDTH 3\nHEIGHT 1\n# a comment\nDEPTH {depth}\nMAXVAL {most}\n"
            f"TUPLTYPE {kind}\nENDHDR\n").encode() + bytes(samples)


@pytest.mark.parametrize("name", ["small-first-frame.gif", "rle8.bmp", "os2-1bit.bmp", "grey.pam",
                                  "exif6.png"])
def test_files_of_other_programs(name):
    wanted = Image.open(SEEDS / ("exif6.pbm" if name == "exif6.png" else "dot.pbm"))
    rows = rendered((SEEDS / name).read_bytes(), "-t", "-f", "none", size="8x8")
    assert image_of(rows).tobytes() == wanted.convert("L").tobytes()


@pytest.mark.parametrize("data", [
    bmp(5, 2, 8, 1, BLACK_THEN_WHITE, bytes.fromhex("0003 000100 00 0201 0000  0201 0300 0001")),
    bmp(5, 2, 4, 2, BLACK_THEN_WHITE, bytes.fromhex("0301 0211 0000  0005 110000 00 0001")),
    bmp(5, 2, 8, 1, BLACK_THEN_WHITE,
        bytes.fromhex("0100 0002 0100 0100 0000 0002 0200 0600 0001")),
    bmp(5, 2, 1, 0, BLACK_THEN_WHITE, bytes.fromhex("58000000 c0000000"), header_size=16),
    bmp(5, -2, 4, 0, BLACK_THEN_WHITE, bytes.fromhex("11000000 01011000")),
    bmp(5, 2, 16, 0, b"",
        bytes.fromhex("1f00 e003 007c ff7f e003 0000 e003 ff7f 1f00 007c 0000 0000")),
    bmp(5, 2, 16, 3, struct.pack("<III", 0xf800, 0x7e0, 0x1f),
        bytes.fromhex("1f00 e007 00f8 ffff e007 0000 e007 ffff 1f00 00f8 0000 0000")),
    bmp(5, 2, 32, 3, struct.pack("<IIII", 0xff000000, 0xff0000, 0xff00, 0xff),
        b"".join(b"\xff\0\0\0" if mark == "#" else bytes(4) for mark in "#.#....###"), 56),
], ids=["runs of 8 bits", "runs of 4 bits", "runs with moves", "OS/2 2.x", "4 bits", "555", "565",
        "alpha mask"])
def test_kinds_of_bmp(data):
    assert rendered(data, "-t", size="5x2") == ["..###", "#.#.."]


def test_a_bmp_that_ends_among_its_runs_is_refused():
    assert "cut short" in refusal(bmp(5, 2, 8, 1, BLACK_THEN_WHITE, bytes.fromhex("0501 0000")))


@pytest.mark.parametrize("data", [
    pam("BLACKANDWHITE", 1, 1, [0, 1, 1]),
    pam("GRAYSCALE_ALPHA", 2, 9, [0, 9, 9, 9, 0, 0]),
    pam("RGB", 3, 255, [255, 0, 0, 0, 255, 0, 255, 255, 255]),
    pam("RGB_ALPHA", 4, 255, [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 0, 0]),
    pam("CMYK", 4, 255, [0, 0, 0, 255, 0, 0, 255, 0, 0, 0, 0, 0]),
], ids=["black and white", "grey and alpha", "RGB", "RGB and alpha", "CMYK"])
def test_kinds_of_pam(data):
    assert rendered(data, "-t", size="3x1") == ["#.."]


@pytest.mark.parametrize("text", [
    "/* {by hand} */\r\n#define a_width 10\r\n#define a_height 2\r\n#define a_x_hot -1\r\n"
    "static const unsigned char a_bits[] PROGMEM = {\r\n 0x01, 0X02, // 0x55\r\n 6,0x00, };\r\n",
    "\ufeff#define width_height 2\n#define width_width 10\nstatic char b[]={0x01,0x02,0x06,0x00}",
    "#define a_width 10\n#define a_height 2\nstatic short a_bits[] = {0x0201, 0x0006};\n",
], ids=["for an Arduino", "terse", "X10"])
def test_kinds_of_xbm(text):
    assert rendered(text.encode(), size="10x2") == ["#........#", ".##......."]


@pytest.mark.parametrize("numbers, reason", [("0x01};", "too few"), ("0x01, 0x0", "cut short"),
                                             ("0x01, two};", '"two" is not a number')])
def test_a_damaged_xbm_is_refused(numbers, reason):
    assert reason in refusal(b"#define a_width 8\n#define a_height 2\nchar a[] = {"
                             + numbers.encode())


def test_an_interlaced_gif():
    image = noise(20, 20).convert("1").convert("L")
    data = encode(image, "GIF", interlace=True)
    assert data != encode(image, "GIF", interlace=False)
    assert image_of(rendered(data, size="20x20")).tobytes() == image.tobytes()


@pytest.mark.parametrize("kind, end_mark", [("JPEG", b"\xff\xd9"), ("GIF", b";")])
def test_a_file_that_lacks_only_its_end_mark_is_shown(kind, end_mark):
    data = encode(image_of(ROWS, 8), kind)
    assert data.endswith(end_mark)
    assert rendered(data[:-len(end_mark)], "-t") == ROWS


def test_a_jpeg_of_endless_scans_is_refused():
    data = encode(Image.new("L", (8, 8)), "JPEG", progressive=True)
    first_scan = data.index(b"\xff\xda")
    after = data.index(b"\xff\xc4", first_scan)
    # A scan with all the bits of its coefficients may be repeated without a warning.
    scan = data[first_scan:first_scan + 9] + b"\0" + data[first_scan + 10:after]
    assert "more than 100 scans" in refusal(data[:first_scan] + scan * 101 + b"\xff\xd9")


def test_a_lossy_webp_above_the_pixel_limit_is_shrunk_as_it_is_read():
    data = encode(image_of(ROWS, 560), "WEBP", method=0)
    assert rendered(data, "-t") == ROWS
    assert "6160x2800 is too large" in refusal(data, "--fit", "none")


@pytest.mark.parametrize("data, words", [
    (b'<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>', ["SVG", "rsvg-convert"]),
    (encode(image_of(ROWS), "TIFF"), ["TIFF", "convert FILE png:-"]),
    (encode(image_of(ROWS), "PDF"), ["PDF", "pdftoppm"]),
    (encode(image_of(ROWS), "PCX"), ["not a PNG", "convert FILE png:-"]),
    (b"\0\0\0\x18ftypheic", ["HEIC", "imagemagick"]),
    (b"\0\0\0\x18ftypisom", ["video", "ffmpeg"]),
    (b"<!DOCTYPE html>\n<html><svg/>", ["web page"]),
    (bmp(1, 1, 0, 5, b"", b"\x89PNG"), ["BMP", "convert FILE png:-"]),
], ids=["SVG", "TIFF", "PDF", "PCX", "HEIC", "MP4", "HTML", "PNG in a BMP"])
def test_a_format_that_is_not_read_comes_with_a_remedy(data, words):
    message = refusal(data)
    assert all(word in message for word in words), message


@pytest.mark.parametrize("padding", [b"\0" * 300, b"\0" * 70000, b"\0\0\xff\xff\0" * 40],
                         ids=["zeroes", "many", "mixed"])
def test_a_jpeg_may_be_padded_before_its_end_mark(padding):
    whole = encode(image_of(ROWS), "JPEG", quality=100)
    assert rendered(whole[:-2] + padding + whole[-2:], "-t") == ROWS


def test_a_plain_pgm_needs_no_final_newline():
    assert rendered(b"P2 3 1 255 255 0 255", "-t", size="3x1") == [".#."]
    assert "cut short" in refusal(b"P2 3 1 255 255 0")


def gif_of_codes(pixel_bits, width, codes):
    """Colour 0 is black and 1 is white. `codes` are too few to grow wider."""
    number = sum(code << (pixel_bits + 1) * i for i, code in enumerate(codes))
    data = number.to_bytes((pixel_bits + 1) * len(codes) // 8 + 1, "little")
    blocks = b"".join(b"\1" + bytes([byte]) for byte in data)
    return (b"GIF89a" + struct.pack("<HHBBB", width, 1, 0x80, 0, 0) + b"\0\0\0\xff\xff\xff,"
            + struct.pack("<4HBB", 0, 0, width, 1, 0, pixel_bits) + blocks + b"\0;")


@pytest.mark.parametrize("pixel_bits", [8, 9, 11])
def test_a_gif_may_have_pixels_of_more_than_eight_bits(pixel_bits):
    clear, end, first = 1 << pixel_bits, (1 << pixel_bits) + 1, (1 << pixel_bits) + 2
    # `first` becomes 0 1. The code after it is used while it is being defined, as 0 1 0.
    codes = [clear, 0, 1, first, first + 2, clear, 1, 1, end]
    assert rendered(gif_of_codes(pixel_bits, 9, codes), "-t", size="9x1") == ["#.#.#.#.."]
    assert "damaged" in refusal(gif_of_codes(pixel_bits, 9, [clear, 0, first + 5, end]))
