"""The costliest input that we know for each command set, as {set: {description: (font, bytes)}}."""
import itertools

# The second font of each list has most of the characters that are sent.
FALLBACK = "builtin, DejaVuSans"
OUTLINE = "DejaVuSerif, DejaVuSans"
LONGEST_LINE = 128 * 1024 - 40
LARGEST_VALUE = 64 * 1024
# Dingbats, shapes and weather signs have the most intricate outlines in DejaVuSans.
SYMBOLS = [chr(code) for code in (*range(0x2722, 0x2768), *range(0x2600, 0x269C),
                                  *range(0x2190, 0x2300))]
TILES = [chr(code) for code in (*range(0x2500, 0x25A0), *range(0x2800, 0x2900))]


def cycle(characters, count, start=0):
    return "".join(itertools.islice(itertools.cycle(characters), start, start + count))


def filled(start, unit, length=LONGEST_LINE):
    """One line of about that many bytes."""
    return start + unit * ((length - len(start)) // len(unit.encode())) + "\n"


def framed(lines):
    return f"begin\n{lines}end\n"


def at_sizes(sizes, line):
    """`line`, a function of a count, once at each size. No glyph is then found in a cache."""
    return "".join(f"font {size}\n{line(n)}\n" for n, size in enumerate(sizes))


def marquees(sizes, symbols):
    return framed(at_sizes(sizes, lambda n: f"marquee m{n} 0 0 240 {cycle(SYMBOLS, symbols, n)}"))


def draw():
    zigzag = " ".join(f"{n % 2 * 239} {n * 7 % 3 + n % 2 * 125}" for n in range(1024))
    star = " ".join(f"{n * 37 % 240} {n % 2 * 127}" for n in range(256))
    sizes = [*range(1, 49), 100, 256]
    return {
        "a frame of 50 marquees of 400 symbols": (FALLBACK, marquees([256] * 50, 400)),
        "the same, at 50 sizes": (OUTLINE, "pen invert\n" + marquees(sizes, 400)),
        "a frame of 500 marquees, at every size": (OUTLINE, framed(at_sizes(
            [n % 256 + 1 for n in range(500)], lambda n: f"marquee m{n % 16} 0 0 240 ❀"))),
        "short texts at every size": (OUTLINE, at_sizes(
            range(1, 257), lambda n: f"text 0 0 {cycle(SYMBOLS, 8, n)}")),
        "600 symbols, centred, in a frame": (OUTLINE, "align centre\n" + framed(at_sizes(
            sizes, lambda n: f"text 120 0 {cycle(SYMBOLS, 600)}"))),
        "128 KiB of symbols": (OUTLINE, "align right\nfont 4\n" + filled(
            "text 240 0 ", cycle(SYMBOLS, 600))),
        "128 KiB of accents, or of invisible characters": (OUTLINE, "align right\n" + filled(
            "text 240 0 a", "\u0301\u0323") + filled("text 240 0 a", "\u200d")),
        "symbols in a line that only the closing ends": (
            OUTLINE, f"font 3\nalign right\ntext 240 0 {cycle(SYMBOLS, 600)}"),
        "128 KiB of samples": (FALLBACK, "chart c 0 0 240 128 fill\n" + filled("sample c", " 1")),
        "a frame full of hard numbers": (FALLBACK, "chart c 0 0 240 128 fill\n" + framed(
            filled("sample c", " 3e-320", 7000) * 9)),
        "a frame full of mistakes": (FALLBACK, framed("remove x\n" * 900)),
        "charts and clocks, all over each other": (FALLBACK, "pen invert\n" + "".join(
            f"chart c{n} 0 0 240 128 fill\nsample c{n} 0{' 9' * 239}\nclock k{n} 120 64 1024\n"
            for n in range(64))),
        "a line through 1024 points, in a frame": (FALLBACK, framed(f"line {zigzag}\n")),
        "a polygon of 256 corners, in a frame": (FALLBACK, framed(f"polygon {star} fill\n")),
        "128 KiB of bitmap, or of one word": (FALLBACK, filled("bitmap 0 0 240 128", " f") +
                                              filled("font ", "x") + filled("font ", " ")),
    }


def all_over(count, item, value, start=""):
    """Items, with # for a number and ~ for a size; then the value that they show, twice."""
    items = "".join(item.replace("#", str(n)).replace("~", str(n * 7 % 40 + 9)) + "\n"
                    for n in range(count))
    return OUTLINE, f"pen invert\n{start}\n{items}set a {value}\nset a {value[1:]}\n"


def dashboards():
    symbols = " ".join(cycle(SYMBOLS, 3, 3 * n) for n in range(200))
    mixed = "".join(f"({letter}[a1]" for letter in cycle("אبג", 290))
    nested = "\u2067(א" * 60 + "\u2069)a" * 60 + "(" * 700 + "]" * 600
    return {
        "labels that shrink, of 1,200 symbols": all_over(
            8, "font ~\nlabel i# 0 0 240 128 {a}{a}", symbols, "fit shrink"),
        "labels of tiny text": all_over(
            8, "label i# 0 0 240 128 {a}{a}", symbols, "font 3"),
        "labels that scroll": all_over(
            8, "font ~\nlabel i# 0 # 240 50 {a}{a}", symbols, "fit scroll"),
        "labels in both directions": all_over(
            8, "label i# 0 0 240 128 {a}{a}", mixed),
        "labels of nested brackets": all_over(
            8, "label i# 0 0 240 128 {a}{a}", nested),
        "labels of blanks and marks": all_over(
            8, "label i# 0 0 240 128 {a}{a}.", "(" + " " * 1000 + "\u0301" * 500, "fit shrink"),
        "labels of 600 numbers": all_over(
            128, "label i# 0 0 240 128 " + "{a:.9}" * 600, "13e-9"),
        "plots of 2,000 numbers": all_over(
            128, "plot i# 0 0 1024 128 {a}{a} fill", "1 9 " * 512),
        "QR codes of 1 KiB": all_over(
            8, "qr i# 0 0 128 {a}", "x" * 1024),
        "icons, at 40 sizes": all_over(
            128, "icon i# 0 0 1~ {a}", "xweather-sunny"),
        "frames of histories, at every span": (FALLBACK, "set a 1\n" + "".join(framed("".join(
            f"plot p{n} 0 0 1024 128 {{a}} over {11 + n + 32 * frame}\n" for n in range(32))
            + "set a 2\n" * 500) for frame in range(16))),
        "a frame of long templates": (FALLBACK, framed(
            "".join(f"label l{n} 0 0 9 9 {'{a}' * 1300}\n" for n in range(16)))),
        "a frame of values for a full store": (FALLBACK, "".join(
            f"set v{n} 1\n" for n in range(256)) + framed("set w\n" * 1100)),
        "a frame of 900 items": (FALLBACK, framed("".join(
            f"time a-long-name-{n % 128:03} 0 0\n" for n in range(900)))),
        "alerts of symbols": (OUTLINE, "".join(
            f"alert 0 {' '.join(cycle(SYMBOLS, 2, 2 * n + k) for n in range(36))}\nalert off\n"
            for k in range(9)) + f"alert 0 {symbols}\n"),
        "texts in both directions": (OUTLINE, f"text 0 0 {mixed * 2}\ntext 0 0 {nested * 2}\n" * 9),
    }


def large_values():
    def largest(unit):
        return unit * (LARGEST_VALUE // len(unit.encode()))

    symbols = largest(" ".join(cycle(SYMBOLS, 3, 3 * n) for n in range(200)))
    cells = largest("".join(cycle(SYMBOLS, 5, 5 * n) + "\t" for n in range(31)))
    return {
        "labels of a 64 KiB value": all_over(
            8, "font ~\nlabel i# 0 0 240 128 {a}{a}", symbols, "fit shrink"),
        "gauges and limits of 64 KiB of digits": all_over(
            128, "gauge i# 0 0 240 128 {a} {a} {a}", largest("1")),
        "plots of 32,000 numbers": all_over(
            32, "plot i# 0 0 1024 128 {a} auto {a} fill", largest("1 9 ")),
        "plots of 64 KiB of hard numbers": all_over(
            32, "plot i# 0 0 1024 128 {a}", largest("3e-320 1,5 ")),
        "tables of a 64 KiB value": all_over(
            8, "font ~\ntable i# 0 0 240 128 {a}", cells),
        "icons of a 64 KiB value": all_over(128, "icon i# 0 0 1~ {a}", largest("a-")),
        "QR codes of a 64 KiB value": all_over(128, "qr i# 0 0 128 {a}", largest("x")),
        "rules and conditions on a 64 KiB value": all_over(
            42, "on a beep\nlabel i# 0 0 9 9 x\non b# alert 1 {a}\nknob k# 0 9 1 5", symbols,
            "when a\non a alert 1 {a}"),
        "128 rules that fire at once": (OUTLINE, f"set a {symbols}\n" + "".join(
            f"on b{n} alert 1 {{a}}\n" for n in range(128)) + framed("".join(
                f"set b{n} 1\n" for n in range(128)))),
        "frames of 64 KiB values": (FALLBACK, "".join(framed(
            f"set a{n} {symbols}\nset b{n} {largest('1 234')}\n") for n in range(8))),
    }


def term():
    def pages(characters, cells):
        return "".join(f"\x1b[H\x1b[1;4m{cycle(characters, cells, n * 7)}" for n in range(4))

    sequences = ["\x1bc", "\x1b#8\x1b[2J", "x\x1b[999b", "x\x1b[999S", "x\x1b[999L", "\f",
                 "\x1b[?1049h\x1b[?1049l", "\x1b[4hx\r", "\x1b[?5hx\x1b[?5l", "\x1b[999I\r"]
    return {
        "pages of bold symbols": (FALLBACK, pages(SYMBOLS, 640)),
        "the same, in the smallest font": ("DejaVuSansMono 4, DejaVuSans", pages(SYMBOLS, 3840)),
        "the same, in a large font": ("DejaVuSansMono 64, DejaVuSans", pages(SYMBOLS, 14)),
        "pages of box and Braille characters": ("DejaVuSansMono 4", pages(TILES, 3840)),
        "pages of bold letters": ("DejaVuSansMono 4", pages("ABCDEFGHIJKLM", 3840)),
        "a new colour in every cell": ("DejaVuSansMono 4", "\x1b[H" + "".join(
            f"\x1b[37;48;5;{17 + n % 31}m{n % 10}" for n in range(3841))),
        "letters with three marks each": (FALLBACK, "\x1b[H" + "".join(
            f"{chr(65 + n % 26)}{chr(0x300 + n % 50)}\u0336\u0324" for n in range(641))),
        "resets, repeats and scrolls": (
            "DejaVuSansMono 4", "".join(sequence * 300 for sequence in sequences)),
    }


def lcdproc():
    def screen(kind, values, count=512):
        """That many widgets of a kind. `values` is a function of the widget's number."""
        return "".join(f"widget_add s {n} {kind}\nwidget_set s {n} {values(n)}\n"
                       for n in range(count))

    def pages(characters):
        return "".join(screen("scroller", lambda n: f"1 {n + 1} 200 {n + 1} m 1 " + cycle(
            characters, 400, 7 * n + page), 32) for page in range(4))

    tiny = "DejaVuSansMono 4, DejaVuSans"
    items = "".join(f"menu_add_item {{}} {n:0200} ring -strings {cycle(SYMBOLS, 9, n)}\n"
                    for n in range(1024))
    return {name: (font, "hello\nclient_set -name c\nscreen_add s\n" + data + "noop\n" * 3000)
            for name, (font, data) in {
        "pages of symbols": (FALLBACK, pages(SYMBOLS)),
        "the same, in the smallest font": (tiny, pages(SYMBOLS)),
        "the same, in a large font": ("DejaVuSansMono 64, DejaVuSans", pages(SYMBOLS)),
        "scrollers that each fill the grid": (tiny, screen(
            "scroller", lambda n: f"1 1 120 32 v 1 {cycle(TILES, 2700, n)}", 60)),
        "512 big digits": (tiny, screen("num", lambda n: f"{n % 99 + 1} {n % 10}")),
        "512 gauges": (tiny, screen("pbar", lambda n: f"1 {n % 32 + 1} 999 {n}")),
        "lines of accents": (OUTLINE, screen("title", lambda n: "a" + "\u0301\u0323" * 2000, 20)),
        "an open menu of 1024 items with long ids": (tiny, items + "menu_goto {}\n" + (
            f"menu_set_item {{}} {1023:0200}" + f" -next {1023:0200}" * 30 + "\n") * 20),
    }.items()}


def floods(start, commands):
    return {name: ("", start + command * 2000) for name, command in commands.items()}


def cfa():
    return floods(b"\x09\x05", {
        "reboots": b"\x1a\x1a", "scrolls": b"x\n", "boot screens": b"\x09\x06",
        "saves": b"x\x09\x00\x09\x04\x16\x16", "bar graphs": b"\x12\x00\xff\x00\x0f\x5a\x01",
        "marquees": b"x\x16\x00\x06\x05"})


def cy327():
    return floods(b"\x03", {
        "resets": b"I 0\r\x03", "fills": b"/I 2\r", "cleared windows": b"\x0b",
        "boxes": b"/B 0,127,239,0\r", "histograms": b"H 1,127\r",
        "every control character": bytes(range(32)).replace(b"\x03", b"")}) | {
        "waveforms": ("", b"\x03" + b"I 12,1\rI 12,62\r" * 1000),
        "scrolls": ("", b"\x03M 0,3\r\x04" + b"\r" * 2000),
        "slides": ("", b"\x03Z\r\x04" + b"slide" * 1000)}


def gdisp31():
    return floods(b"", {
        "resets": b"I", "wipes": b"W", "fat lines": b"F\x00\x00\xff\x7f",
        "dashed lines": b"N\x01\x00\x00\xff\x7f", "inverted boxes": b"B\x04\x00\x00\xff\x7f",
        "ellipses": b"e\x00\x80\x40\x7f\x3f"}) | {
        "a chain of lines": ("", b"U" + b"\x00\x00\xff\x7f" * 2000 + b"\x00\xff")}


COSTLY = {"term": term(), "draw": draw() | dashboards() | large_values(),
          "cfa634": cfa(), "cfa632": cfa(), "cy327": cy327(),
          "gdisp31": gdisp31(), "lcdproc": lcdproc()}
