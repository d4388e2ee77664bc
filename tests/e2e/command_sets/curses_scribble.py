"""Edits a curses window at random, from a seed, and reports on stderr what it should now show."""
import curses
import os
import random
import sys


def scribble(window, rng):
    rows, columns = window.getmaxyx()
    text = "".join(rng.choice("abc ") * rng.choice([1, 1, 9]) for _ in range(6))[:columns - 2]
    window.move(rng.randrange(rows - 1), rng.randrange(columns))
    rng.choice([
        lambda: window.addstr(text),
        lambda: window.addstr(text, curses.A_REVERSE),
        lambda: window.addstr(rows - 1, 0, text + "\n"),
        lambda: window.scroll(rng.choice([1, 2, -1, -3])),
        lambda: window.insdelln(rng.choice([1, -1])),
        lambda: window.insch("Q"),
        window.delch,
        window.clrtoeol,
    ])()
    # With TERM=ansi, curses cannot always fill the last cell.
    window.move(rows - 1, columns - 2)
    window.clrtoeol()
    window.move(rng.randrange(rows), rng.randrange(3))
    window.refresh()


def main():
    rng = random.Random(int(sys.argv[1]))
    window = curses.initscr()
    window.idlok(True)
    window.scrollok(True)
    for _ in range(60):
        scribble(window, rng)
    for row in range(curses.LINES):
        print(window.instr(row, 0).decode().rstrip(), file=sys.stderr, flush=True)
    os._exit(0)  # Leaves the picture as it is.


if __name__ == "__main__":
    main()
