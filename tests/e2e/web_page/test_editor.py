"""Editing a layout on the web page, in a real browser."""
import subprocess

import pytest
from harness import BUILD, Daemon, wait_until
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from test_preview_browser import browser, chromium  # noqa: F401

SIZE = (240, 128)
CONFIG = """
[panel]
controller = t6963c
size = 240x128
refresh = off
[http]
listen = 127.0.0.1:{port}
[screen blank]
commands = draw
[screen home]
commands = draw
layout = home.draw
[pages]
screens = blank, home
[keys]
encoder = 2, 3
"""
HOME = "# Küche\nrect 0 0 240 128\nLABEL\u00a0t  10 20.0 60 8 10 20 {temp}\ncircle 150 60 10 # 10\n"


@pytest.fixture
def page(browser):  # noqa: F811
    browser.resize(1280, 800)
    return browser


@pytest.fixture
def daemon(page):
    daemon = Daemon(CONFIG)
    (daemon.dir / "home.draw").write_text(HOME)
    with daemon:
        daemon.ctl("page", "blank")
        page.show(daemon)
        yield daemon


def find(page, selector):
    return wait_until(lambda: page.find_elements(By.CSS_SELECTOR, selector), selector)[0]


def open_home(page):
    page.choose("home")
    wait_until(lambda: len(page.find_elements(By.CLASS_NAME, "item")) == 3, "the items")


def drag(page, start, end):
    page.point_at(*start, SIZE).click_and_hold().perform()
    page.point_at(*end, SIZE).release().perform()


def press(page, *keys):
    page.switch_to.active_element.send_keys(*keys)


def add(page, command):
    """The new item is chosen, and has the focus."""
    number = page.text().count("\n") + 1
    page.find_element(By.XPATH, f"//*[@id='add']/*[starts-with(., '{command}:')]").click()
    if command not in ("knob", "let", "font", "when"):
        page.wait_for_text("chosen-item", f"Line {number}: {command}")


def reword(page, old, new):
    """Selects `old` in the box, as a pointer would, and types over it."""
    start = page.text().rindex(old)
    page.execute_script("arguments[0].focus(); arguments[0].setSelectionRange(...arguments[1])",
                        page.by_id("text"), [start, start + len(old)])
    press(page, new)


def test_a_thermostat_is_made_by_adding_and_dragging_and_works_as_a_layout(page, daemon, tmp_path):
    daemon.ctl("set", "sensor", '{"temperature": 19.46}')
    assert page.text() == ""
    add(page, "knob")
    reword(page, "knob1 0 100 5 50", "target 5 30 0.5 21")
    add(page, "let")
    reword(page, "let1 = 6 * 7", "room = sensor.temperature")
    add(page, "let")
    reword(page, "let1 = 6 * 7", "heating = room < target")
    add(page, "gauge")
    drag(page, (10, 8), (136, 64))
    reword(page, "{gauge1} 0 100", "{target} 5 30")
    add(page, "label")
    drag(page, (10, 10), (136, 46))
    reword(page, "Value {label1}", "Set to {target:.1}")
    add(page, "font")
    add(page, "label")
    drag(page, (10, 10), (16, 46))
    drag(page, (106, 56), (116, 60))
    reword(page, "Value {label2}", "{room:.1}°")
    add(page, "when")
    reword(page, "when1", "heating")
    page.by_id("find-icon").click()
    press(page, "fire")
    find(page, "#icons img[src$='=fire']").click()
    page.wait_for_text("chosen-item", "icon")
    press(page, Keys.DOWN * 4, Keys.SHIFT, Keys.RIGHT * 2)
    assert page.text().splitlines() == [
        "knob target 5 30 0.5 21", "let room = sensor.temperature", "let heating = room < target",
        "gauge gauge1 130 60 96 10 {target} 5 30", "label label1 130 40 96 16 Set to {target:.1}",
        "font builtin 16", "label label2 10 40 106 20 {room:.1}°", "when heating",
        "icon icon1 4 8 26 fire"]

    page.execute_cdp_cmd("Page.setDownloadBehavior",
                         {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.by_id("download").click()
    assert page.by_id("install-commands").text.splitlines() == [
        "sudo install -m 644 blank.draw /etc/glcdd/blank.draw", "sudo systemctl reload glcdd"]
    file = tmp_path / "blank.draw"
    wait_until(lambda: file.exists() and file.read_text() == page.text(), "the download")
    with Daemon(CONFIG.split("[screen home]")[0] + f"layout = {file}\n") as installed:
        subprocess.run([BUILD / "glcdd", "--check", "-c", installed.config_path], check=True)
        installed.ctl("set", "sensor", '{"temperature": 19.46}')
        glass = installed.glass()
    assert glass.has_text("Set to 21.0", 130, 40) and glass.crop(4, 8, 26, 26).count() > 50
    wait_until(lambda: daemon.glass() == page.picture() == glass, "the same picture")


def test_a_drag_changes_only_its_numbers_and_is_one_step_of_undo(page, daemon):
    open_home(page)
    assert page.text() == HOME and daemon.status()["page"] == "home"
    page.point_at(30, 24, SIZE).click().perform()
    assert find(page, "#numbers .chosen").text == "3" and page.text() == HOME
    page.point_at(30, 24, SIZE).click_and_hold().perform()
    for x in 50, 70, 125:
        page.point_at(x, 24, SIZE).perform()
    page.point_at(125, 24, SIZE).release().perform()
    moved = HOME.replace("t  10", "t  105")
    assert page.text() == moved
    wait_until(lambda: daemon.glass().has_text("10 20 --", 105, 20))
    press(page, Keys.SPACE, Keys.LEFT, Keys.UP, Keys.UP, Keys.SHIFT, Keys.DOWN)
    assert page.text() == moved.replace("150 60 10", "149 58 11")
    for _ in range(4):
        if page.text() != moved:
            press(page, Keys.CONTROL, "z")
    press(page, Keys.CONTROL, "z")
    assert page.text() == HOME
    wait_until(lambda: daemon.glass().has_text("10 20 --", 10, 20))
    press(page, Keys.CONTROL, Keys.SHIFT, "z")
    assert page.text() == moved


def test_a_draft_follows_the_typing_survives_a_refresh_and_can_be_put_back(page, daemon):
    open_home(page)
    own = daemon.glass()
    page.type_text("text 0 0 draft")
    wait_until(lambda: daemon.glass().lines()[0] == "draft")
    press(page, "\nset a 1\nalert 5 no\nbeep\nbacklight off\npage blank\nlabel l 0 8 60 8 {a/2}")
    wait_until(lambda: daemon.glass().lines()[:2] == ["draft", "--"])
    assert find(page, "#numbers .warning").text == "7"
    status = daemon.status()
    assert [status[key] for key in ("alerts", "beeps", "backlight", "page")] == [0, 0, 100, "home"]
    press(page, "\n<b>rect</b> 0 0 99 99 fill")
    page.wait_for_text("notes", "<b>rect</b>")
    assert find(page, "#numbers .bad").text == "8" and page.find_elements(By.TAG_NAME, "b") == []
    assert daemon.glass().lines()[:2] == ["draft", "--"]

    draft = page.text()
    page.refresh()
    wait_until(lambda: page.text() == draft, "the draft")
    page.by_id("put-back").click()
    wait_until(lambda: daemon.glass() == own)
    assert page.text() == HOME
    page.by_id("undo").click()
    assert page.text() == draft


def test_opening_a_screen_wipes_nothing_and_a_hidden_one_cannot_be_dragged(page, daemon):
    daemon.send("home", "text 100 100 script\n")
    open_home(page)
    assert daemon.glass().has_text("script", 100, 100)
    daemon.ctl("page", "blank")
    wait_until(page.by_id("show-screen").is_displayed)
    assert page.find_elements(By.CLASS_NAME, "item") == []
    drag(page, (30, 24), (60, 60))
    wait_until(lambda: daemon.status()["page"] == "home")
    assert page.text() == HOME


def test_each_item_of_the_list_works_as_it_is_and_can_be_added_by_keyboard(page, daemon):
    count = len(wait_until(lambda: page.find_elements(By.CSS_SELECTOR, "#add option")[1:]))
    for index in range(count):
        page.by_id("add").send_keys(Keys.DOWN * (index + 1), Keys.ENTER)
    assert len({line.split()[0] for line in page.text().splitlines()}) == count > 10
    assert page.text().count("\n") == count
    wait_until(lambda: daemon.glass().count() and find(page, "#values [name=knob1]"))
    assert page.by_id("notes").text == ""


def test_values_show_a_formulas_reason_and_the_paths_in_large_json(page, daemon):
    daemon.ctl("set", "aaa", "1")
    daemon.ctl("set", "stop", '{"pad": "%s", "to go": [{"line": "<b>7</b>"}]}' % ("x" * 3000))
    page.type_text("let first = stop.departures[1]")
    page.wait_for_text("values", "departures")
    assert [label.text for label in page.find_elements(By.CSS_SELECTOR, "#values label")] == [
        "first", "stop", "aaa"]
    find(page, "#values details:not([hidden]) summary").click()
    page.wait_for_text("values", 'stop["to go"][1].line = "<b>7</b>"')
