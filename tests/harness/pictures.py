"""What the tests of glcdctl image share."""
import io
import random
import subprocess

from PIL import Image, ImageOps

from harness import BUILD, PATIENCE, Picture

ROWS = ["#########.#", "#.........#", "#.###....##", "#...#......", "####......#"]


def image_of(rows, scale=1):
    image = Image.new("L", (len(rows[0]), len(rows)))
    image.putdata([0 if mark == "#" else 255 for mark in "".join(rows)])
    return image.resize((image.width * scale, image.height * scale), Image.NEAREST)


def encode(image, kind="PNG", **options):
    if kind == "XBM":  # Pillow sets the bits of light pixels, and X those of dark ones
        image = ImageOps.invert(image)
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def noise(width, height):
    return Image.frombytes("L", (width, height), random.Random(1).randbytes(width * height))


def picture_of(image):
    return Picture.from_pbm(encode(image.convert("1"), "PPM"))


def run(*arguments, data=b"", **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([BUILD / "glcdctl", "image", *map(str, arguments)], input=data,
                          stderr=subprocess.PIPE, timeout=PATIENCE, **options)


def printed(output):
    """The pictures that printed draw commands describe, each as rows."""
    *frames, rest = output.decode().split("end\n")
    assert rest == ""
    pictures = []
    for frame in frames:
        lines, rows = frame.splitlines(), []
        assert lines[:2] == ["begin", "clear"]
        for line in lines[2:]:
            word, x, y, width, height, bits = line.split()
            assert (word, x, int(y)) == ("bitmap", "0", len(rows)) and len(line) < 4096
            rows += Picture.from_pbm(f"P4\n{width} {height}\n".encode() + bytes.fromhex(bits)).rows
        pictures.append(rows)
    return pictures


def all_rendered(data, *options, size="11x5"):
    result = run("--print", "draw", "--size", size, *options, "-", data=data)
    assert (result.returncode, result.stderr) == (0, b"")
    return printed(result.stdout)


def rendered(data, *options, size="11x5"):
    [rows] = all_rendered(data, *options, size=size)
    return rows


def refusal(data, *options):
    result = run("--print", "gdisp31", *options, "-", data=data)
    assert (result.returncode, result.stdout) == (1, b"")
    assert result.stderr.count(b"\n") == 1, result.stderr
    return result.stderr.decode()
