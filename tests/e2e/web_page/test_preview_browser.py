"""The preview's page, in a real browser."""
from contextlib import ExitStack

import pytest
from browser import Browser
from harness import Daemon, Picture, receive, wait_until
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from tab import Tab

PREVIEW = "[preview]\nlisten = 127.0.0.1:{port}\n"
DRAW = PREVIEW + """
[screen art]
commands = draw
[tcp host]
listen = 127.0.0.1:{port2}
[keys]
lines = 4
rows = 7, 8
columns = 9, 10, 11
names = <b>ok</b>, 1, 2, 3, 4, 5, a&b
"""


@pytest.fixture(scope="module")
def chromium():
    with Browser() as browser:
        yield browser


@pytest.fixture
def browser(chromium):
    chromium.resize(1200, 1100)
    yield chromium
    chromium.execute_script("try { localStorage.clear() } catch {}")
    chromium.get("about:blank")
    # Refusals and lost connections are logged as "network". A script's error is not.
    assert [line for line in chromium.get_log("browser")
            if line["level"] == "SEVERE" and line["source"] != "network"] == []


@pytest.fixture
def daemon(browser):
    with Daemon(DRAW) as daemon:
        browser.show(daemon)
        yield daemon


@pytest.fixture
def host(daemon):
    with daemon.connect(daemon.port2) as host:
        host.sendall(b"keys on\nsize\n")
        receive(host, b"\n")
        yield host


def block(left, top, width, height, size=(240, 64)):
    return Picture(["".join(".#"[left <= x < left + width and top <= y < top + height]
                            for x in range(size[0])) for y in range(size[1])])


def test_a_typed_command_changes_the_right_pixels_and_a_clicked_key_reaches_tcp(browser, host):
    assert browser.picture() == block(0, 0, 0, 0)
    browser.type_commands("rect 10 20 30 5 fill")
    wait_until(lambda: browser.picture() == block(10, 20, 30, 5), "the rectangle")
    for name in ("5", "a&b"):
        browser.key(name).click()
        assert receive(host, b"up\n").decode() == f"key {name} down\nkey {name} up\n"


def test_keys_lie_as_the_matrix_does_and_work_from_the_keyboard(browser, host):
    one, three, four = (browser.key(name).location for name in "134")
    assert one["y"] == three["y"] < four["y"] and one["x"] == four["x"] < three["x"]
    browser.key("1").send_keys(Keys.ENTER, Keys.TAB, Keys.SPACE)
    assert receive(host, b"2 up\n") == b"key 1 down\nkey 1 up\nkey 2 down\nkey 2 up\n"


def test_a_held_key_comes_up_when_the_page_is_left(browser, host):
    ActionChains(browser).click_and_hold(browser.key("2")).perform()
    assert receive(host, b"\n") == b"key 2 down\n"
    host.sendall(b"size\n")
    assert receive(host, b"\n") == b"size 240 64\n"
    browser.get("about:blank")
    assert receive(host, b"\n") == b"key 2 up\n"
    ActionChains(browser).reset_actions()


def test_replies_errors_and_names_are_shown_as_text(browser, daemon):
    browser.type_commands("<i>x</i>\nsize")
    browser.wait_for_text("log", "size 240 64")
    assert "<i>x</i>" in browser.find_element(By.CSS_SELECTOR, "#log .error").text
    assert browser.key("<b>ok</b>")
    assert browser.find_elements(By.CSS_SELECTOR, "b, i") == []


def test_the_overlay_the_backlight_and_the_counters_follow(browser, daemon, host):
    def light():
        return browser.execute_script("return document.getElementById('lcd').style.backgroundColor")

    lit = light()
    browser.by_id("overlay").click()
    host.sendall(b"rect 24 8 24 4 fill\n")
    wait_until(lambda: browser.picture() == block(24, 8, 24, 4))
    host.sendall(b"rect 96 40 48 2 fill\nbacklight 30\n")
    wait_until(lambda: browser.picture("sent") == block(96, 40, 48, 2), "the overlay")
    assert browser.by_id("sent").is_displayed() and light() != lit
    browser.wait_for_text("counters", f"Bus writes{daemon.status()['panel']['writes']:,}")
    browser.wait_for_text("counters", "Backlight30%")
    browser.by_id("overlay").click()
    assert not browser.by_id("sent").is_displayed()


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_rotated_panel_is_upright(browser, degrees):
    size = (128, 64) if degrees == 180 else (64, 128)
    panel = f"[panel]\ncontroller = t6963c\nsize = 128x64\nrotate = {degrees}"
    with Daemon(DRAW + panel) as daemon:
        daemon.ctl("send", r"rect 3 5 20 7 fill\n")
        browser.show(daemon)
        wait_until(lambda: browser.picture(width=size[0]) == block(3, 5, 20, 7, size))


@pytest.mark.parametrize("commands", ["term", "cfa634", "cfa632", "cy327", "gdisp31", "lcdproc"])
def test_each_example_draws_and_nothing_of_it_is_ignored(browser, commands):
    panel = "[panel]\ncontroller = sed1330\nsize = 256x128\nrefresh = off\n"
    screens = f"[screen other]\ncommands = term\n[screen tried]\ncommands = {commands}"
    with Daemon(PREVIEW + panel + screens) as daemon:
        browser.show(daemon)
        before = daemon.glass()
        Select(browser.by_id("screen")).select_by_index(1)
        browser.by_id("send").click()
        wait_until(lambda: before != daemon.glass() == browser.picture(width=256))
        assert daemon.glass().count() > 100
        assert daemon.status()["screens"][1]["ignored"] == 0
        assert browser.find_elements(By.CSS_SELECTOR, "#log .error") == []


def test_a_byte_oriented_set_takes_escapes_and_shows_what_went_wrong(browser):
    with Daemon(PREVIEW + "[screen meter]\ncommands = cy327") as daemon:
        browser.show(daemon)
        browser.type_commands("\\003M 19,5\nAh\\r? 19\\rM 99,1\\r")
        browser.wait_for_text("log", r"?5Ah\r")
        browser.wait_for_text("log", "ignored: ")
        browser.type_commands(r"\q")
        browser.wait_for_text("log", r"unknown escape \q")


def test_it_reconnects_after_a_restart_and_keeps_what_was_typed(browser, daemon):
    browser.type_commands("rect 1 2 3 4 fill")
    wait_until(lambda: browser.picture() == block(1, 2, 3, 4))
    assert daemon.stop() == 0
    browser.wait_for_text("link", "Reconnecting")
    daemon.start()
    browser.wait_for_text("link", "Live")
    wait_until(lambda: browser.picture() == block(0, 0, 0, 0))
    browser.by_id("send").click()
    wait_until(lambda: browser.picture() == block(1, 2, 3, 4))


def test_a_page_too_many_says_so_and_waits_its_turn(browser):
    with Daemon(DRAW) as daemon:
        with ExitStack() as others:
            for _ in range(8):
                others.enter_context(Tab(daemon))
            browser.get(f"http://127.0.0.1:{daemon.port}/")
            browser.wait_for_text("link", "Too many pages")
        browser.wait_for_text("link", "Live")


def test_an_open_page_lets_the_daemon_sleep(daemon):
    wait_until(daemon.sleeps_through_two_seconds, "the daemon to sleep")


def test_it_fits_a_phone(browser, daemon):
    browser.resize(360, 740, 3)
    browser.show(daemon)
    assert browser.execute_script("return document.documentElement.scrollWidth") == 360
    assert browser.by_id("glass").size["width"] >= 240
