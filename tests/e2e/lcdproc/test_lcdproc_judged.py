"""The same conversations with Debian's LCDd and with glcdd: the replies and the text must agree."""
import random

import pytest

from harness import wait_until
from lcdproc_rig import Client, glcdd, lcdd

LETTERS = "abcxyzXYZ0189 .:%-+#|}{\"\\'"
# What each type of widget takes, with N for a place and T for a text.
WIDGETS = {"string": "N N T", "title": "T", "hbar": "N N N", "vbar": "N N N", "num": "N N",
           "icon": "N N play", "scroller": "N N N N h 2 T", "frame": "N N N N N N v 1"}
SCREEN_OPTIONS = {
    "name": ["x", "{a b}"], "wid": ["20", "0", "x"], "hgt": ["4", "-1"], "duration": ["9", "x"],
    "priority": ["hidden", "background", "info", "foreground", "1", "64", "300", "0", "high"],
    "heartbeat": ["on", "off", "open", "heart"], "timeout": ["0", "99999"], "colour": ["red"],
    "backlight": ["on", "off", "open", "toggle", "blink", "flash", "dim"],
    "cursor": ["on", "off", "under", "block", "bar"], "cursor_x": ["1", "20", "21", "0", "41"],
    "cursor_y": ["1", "4", "5", "9"]}
ITEMS = "action checkbox ring slider numeric alpha ip menu".split()
ITEM_OPTIONS = {
    "-text": ["x", '""'], "-is_hidden": ["true", "false", "yes"], "-value": ["1", "on", "0x10"],
    "-next": ["_quit_", "_close_", "ring0", "none"], "-prev": ["_none_", "menu0", "none"],
    "-menu_result": ["quit", "close", "none"], "-allow_gray": ["true", "1"], "text": ["x"],
    "-strings": [r"a\tb"], "-minvalue": ["-5", "1.5"], "-maxvalue": ["500", '""'],
    "-stepsize": ["0", "x"], "-mintext": ["<"], "-maxtext": [">"], "-minlength": ["2"],
    "-maxlength": ["12", "x"], "-password_char": ["*"], "-allow_caps": ["false"],
    "-allow_noncaps": ["true"], "-allow_numbers": ["no"], "-allowed_extra": ["_"], "-v6": ["true"]}
OTHERS = ["hello", "hello there", "info", "info x", "backlight on", "backlight", "backlight dim",
          "backlight toggle", "output on", "output 0x1f", "output -3", "output x", "output",
          "sleep 1", "sleep x", "sleep", "client_set -name a", "client_set name {a b}",
          "client_set", "client_set -name", "client_set -colour red", "Hello", "nonsense 1 2",
          'screen_add "open', "screen_add {open", "screen_add x\\", "  ", "test_func a {b c}",
          "screen_set", "screen_set a", "widget_add a", "widget_set a", "widget_del", "screen_del",
          "widget_add a w gauge", "widget_add a w string -in", "widget_add a w string -in none",
          "menu_goto none", "menu_goto", "menu_set_main _main_", 'menu_set_main ""',
          "menu_set_main none", "menu_set_main", "menu_add_item", "menu_del_item", "menu_set_item",
          'menu_add_item none x action', 'menu_add_item "" x dial', "client_add_key",
          "client_del_key"]


def quoted(rng, longest):
    text = "".join(rng.choices(LETTERS, k=rng.randint(0, longest)))
    opener, closer, special = rng.choice([('"', '"', '"\\'), ("{", "}", "}\\"), ("", "", ' "{\\')])
    return opener + "".join("\\" * (char in special) + char for char in text) + closer or '""'


def options(rng, table, dashes):
    words = []
    for name in rng.choices(list(table), k=rng.randint(1, 3)):
        words += [rng.choice(dashes) + name, rng.choice(table[name])]
    return " ".join(words[:-1] if rng.random() < 0.1 else words)


class Talker:
    """Makes one client's lines, good and bad. It avoids only what the manual says differs."""

    def __init__(self, rng):
        self.rng, self.widgets, self.keys = rng, set(), set()

    def widget(self):
        rng = self.rng
        screen, kind = rng.choice("ab"), rng.choice(list(WIDGETS))
        name = f"{screen} {kind}{rng.randint(0, 1)}"
        if name not in self.widgets and rng.random() < 0.8:
            self.widgets.add(name)
            return f"widget_add {name} {kind}"
        if rng.random() < 0.1:
            self.widgets.discard(name)
            return f"widget_del {name}"
        words = [{"N": str(rng.randint(0, 12)), "T": quoted(rng, 9)}.get(word, word)
                 for word in WIDGETS[kind].split()]
        if rng.random() < 0.4:
            words[rng.randrange(len(words))] = rng.choice(["", "-1", "x", "2.5", "1 1", "m"])
        return f"widget_set {name} {' '.join(words)}"

    def screen(self):
        rng = self.rng
        name = rng.choice("abc")
        if rng.random() < 0.1:
            self.widgets = {widget for widget in self.widgets if widget[0] != name}
            return f"screen_del {name}"
        return rng.choice([f"screen_add {name}",
                           f"screen_set {name} {options(rng, SCREEN_OPTIONS, ['-', ''])}"])

    def item(self):
        rng = self.rng
        kind = rng.choice(ITEMS)
        name, some = f"{kind}{rng.randint(0, 1)}", options(rng, ITEM_OPTIONS, [""])
        parent = "menu0" if name.endswith("1") else '""'  # a wrong one crashes LCDd
        return rng.choice([f"menu_add_item {parent} {name} {kind}",
                           f"menu_del_item {parent} {name}",
                           f"menu_add_item {parent} {name} {kind} Label {some}",
                           *[f"menu_set_item {parent} {name} {some}"] * 2])

    def key(self):
        name = self.rng.choice(["Up", "Down", "A", "F1"])
        self.keys ^= {name}
        if name not in self.keys:
            return f"client_del_key {name}"
        return f"client_add_key {self.rng.choice(['', '-shared', '-exclusively', '-x'])} {name}"

    def lines(self, count):
        kinds = [self.widget, self.widget, self.screen, self.item, self.key,
                 lambda: self.rng.choice(OTHERS)]
        return [self.rng.choice(kinds)() for _ in range(count)]


def kind_of(line, reply):
    """Causes are in each server's own words, and so are its description and its cell's size."""
    if reply.startswith("huh? "):
        return "huh?"
    return "text" if line.startswith("info") else reply.split(" cellwid")[0]


def agree(theirs, ours, lines):
    for line, expected, got in zip(lines, theirs.replies_to(*lines), ours.replies_to(*lines)):
        if line.startswith("widget_set") and len(expected) == 2:
            assert expected.pop() == "success"  # after `huh?`, for a bar or a digit
        assert ([kind_of(line, reply) for reply in got] ==
                [kind_of(line, reply) for reply in expected]), (line, expected, got)


@pytest.mark.parametrize("seed", range(3))
def test_the_kinds_of_reply_agree(seed):
    rng = random.Random(seed)
    with lcdd() as judge, glcdd() as daemon:
        pairs = [(Client(judge.port), Client(daemon.port), Talker(rng)) for _ in range(2)]
        for theirs, ours, _ in pairs:
            agree(theirs, ours, ['menu_add_item "" first action', "client_set -name c",
                                 'menu_add_item "" first action', "screen_add a", "screen_add b"])
        for _ in range(12):
            for theirs, ours, talker in pairs:
                agree(theirs, ours, talker.lines(50))
        for theirs, ours, _ in pairs:
            theirs.close()
            ours.close()


def test_nothing_but_hello_comes_first_and_bye_closes():
    with lcdd() as judge, glcdd() as daemon:
        for port in judge.port, daemon.port:
            with Client(port, hello=False) as client:
                for line in "noop", "screen_add s", "info", "backlight on":
                    assert client.ask(line).startswith("huh? ")
                client.send("", "hello\r", "noop", "bye", "noop")
                assert client.line().startswith("connect LCDproc 0.5.9 protocol 0.3 lcd wid 40")
                assert client.file.read() == b"noop complete\n"


def still_text(rng, columns, rows):
    """Changes to strings, and to scrollers that fit or have no speed."""
    name = rng.randrange(8)
    x, y = rng.randint(0, columns + 2), rng.randint(0, rows + 1)
    if name < 4:
        return f"widget_set s w{name} {x} {y} {quoted(rng, columns // 2)}"
    width, speed = rng.randint(0, columns // 2), rng.choice([0, 0, 3])
    return (f"widget_set s w{name} {x} {y} {max(x + width - 1, 0)} {y + rng.randint(0, 2)} "
            f"{rng.choice('hvm')} {speed} {quoted(rng, width if speed else 3 * width)}")


@pytest.mark.parametrize("columns, rows, scale", [(40, 8, 1), (20, 4, 2)])
def test_the_text_in_every_cell_agrees(columns, rows, scale):
    rng = random.Random(columns)
    with (lcdd(f"{columns}x{rows}") as judge,
          glcdd(options=f"font = builtin {8 * scale}") as daemon,
          Client(judge.port) as theirs, Client(daemon.port) as ours):
        agree(theirs, ours, ["hello", "screen_add s"] + [
            f"widget_add s w{n} {'string' if n < 4 else 'scroller'}" for n in range(8)])
        for _ in range(20):
            lines = [still_text(rng, columns, rows) for _ in range(10)]
            agree(theirs, ours, lines)
            text = daemon.glass().shrunk(scale).lines()
            assert any(text)
            assert judge.wait_for_frame(lambda frame: frame == text), (lines, text, judge.lines())


def test_the_same_screens_get_their_turns():
    steps = ["screen_add a", "screen_add b", "screen_add c", "screen_set c priority 64",
             "screen_set b priority alert", "screen_set a priority alert", "screen_del b",
             "screen_set a priority hidden", "screen_set c priority 65", "screen_del c"]
    with (lcdd() as judge, glcdd(options="duration = 3600") as daemon,
          Client(judge.port) as theirs, Client(daemon.port) as ours):
        heard = []
        for step in steps:
            stays = [f"screen_set {step[-1]} duration 9999"] if "add" in step else []
            agree(theirs, ours, [step, *stays])
            heard += ours.take_events()
            wait_until(lambda: theirs.ask("noop") and theirs.events == heard, f"{heard} ({step})")
        assert heard == [f"{verb} {name}" for name in "acbac" for verb in ("listen", "ignore")]


def test_the_same_menu_events_come():
    lines = ["client_set -name c", 'menu_add_item "" m menu', "menu_add_item m v slider",
             "menu_add_item m n numeric", 'menu_goto ""', "menu_goto v", "menu_goto n m",
             "menu_goto m none", "menu_goto n", "menu_del_item m n", "menu_set_main m"]
    with lcdd() as judge, glcdd() as daemon, Client(judge.port) as theirs:
        with Client(daemon.port) as ours:
            agree(theirs, ours, lines)
            assert ours.events == theirs.events and len(ours.events) == 11
