"""The web page as the place to design a layout, in a real browser."""
from urllib.parse import quote

import pytest
from harness import receive, wait_until
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from test_preview_browser import browser, chromium  # noqa: F401
from web import HTTP, SCREENS, TOKEN, WebDaemon

CONFIG = HTTP + SCREENS + "[keys]\nencoder = 2, 3\n[tcp art]\nlisten = 127.0.0.1:{port2}\n"


def log_in(page, daemon, token=TOKEN):
    page.get(f"http://anybody:{quote(token, safe='')}@127.0.0.1:{daemon.port}/")


@pytest.fixture
def page(browser):  # noqa: F811
    browser.resize(1280, 800)
    return browser


@pytest.fixture
def daemon(page):
    with WebDaemon(CONFIG) as daemon:
        log_in(page, daemon)
        page.wait_until_open()
        yield daemon


def value_box(page, name):
    return wait_until(lambda: page.find_elements(By.CSS_SELECTOR, f"#values [name='{name}']"))[0]


def is_in_view(page, node):
    """Whether it is what a click on its first line would hit, with nothing scrolled."""
    return page.execute_script("""
        const { left, top } = arguments[0].getBoundingClientRect();
        return scrollY === 0 && document.elementFromPoint(left + 5, top + 5) === arguments[0];
        """, node)


def test_a_wrong_password_does_not_open_the_page(page):
    with WebDaemon(CONFIG) as daemon:
        log_in(page, daemon, "guess")
        wait_until(lambda: "whose token is wrong" in daemon.log())
        assert page.find_elements(By.ID, "glass") == []


def test_values_show_in_boxes_that_change_them(page, daemon):
    page.type_commands("label t 0 0 240 8 {temp} {{no}")
    box = value_box(page, "temp")
    assert box.get_property("placeholder") == "unknown"
    box.send_keys("21", Keys.ENTER)
    wait_until(lambda: daemon.glass().lines()[0].startswith("21 "))

    box.send_keys(".5")
    daemon.curl("/values", '{"temp": 3, "hidden": "<b>x</b>\\n2"}')
    wait_until(lambda: value_box(page, "hidden").get_property("value") == "<b>x</b>\n2")
    assert box.get_property("value") == "21.5" and page.switch_to.active_element == box
    box.send_keys(Keys.ESCAPE)
    assert box.get_property("value") == "3"
    assert page.by_id("values").text.split()[0] == "temp"
    assert page.find_elements(By.CSS_SELECTOR, "b, [name=no]") == []

    daemon.curl("/screens/art", "expire hidden 1")
    wait_until(lambda: value_box(page, "hidden").get_property("placeholder") == "expired")
    page.find_element(By.CSS_SELECTOR, "[title='Forget hidden']").click()
    wait_until(lambda: not page.find_elements(By.NAME, "hidden"), "the value to go")
    page.by_id("new-name").send_keys("9lives", Keys.TAB, "cat", Keys.ENTER)
    page.wait_for_text("log", "NAME")
    page.by_id("new-name").send_keys(Keys.HOME, Keys.DELETE, Keys.ENTER)
    wait_until(lambda: daemon.curl("/values/lives").text == "cat")


def test_the_pointer_gives_the_chosen_screens_coordinates_and_a_box(page, daemon):
    for x, y in (0, 0), (239, 63), (17, 40):
        page.point_at(x, y).perform()
        assert page.by_id("where").text == f"x {x}, y {y}"
    assert daemon.reload(CONFIG.replace("draw\n", "draw\nsize = 50x20\nat = 100,10\nscale = 2\n"))
    page.wait_for_text("screen", "50×20")
    page.point_at(99, 20).perform()
    assert page.by_id("where").text == "outside art"
    page.type_text("rect ")
    page.point_at(121, 31).click_and_hold().perform()
    page.point_at(104, 12).release().perform()
    page.by_id("insert").click()
    assert page.by_id("text").get_property("value") == "rect 2 1 9 10"


@pytest.mark.parametrize("panel", ["t6963c\nsize = 240x128", "t6963c\nsize = 240x128\nrotate = 90"])
def test_an_error_is_in_view_and_names_the_line_of_the_box(page, daemon, panel):
    assert daemon.reload(f"{CONFIG}[panel]\ncontroller = {panel}\n")
    page.wait_for_text("panel", "240×128")
    for word in "first", "second":
        page.type_commands(f"pixel 1 1\n\npixel {word}")
        page.wait_for_text("log", word)
    error = page.find_elements(By.CSS_SELECTOR, "#log .error")[-1]
    assert error.text.startswith("error: line 3: ") and is_in_view(page, error)
    assert is_in_view(page, page.by_id("glass")) and is_in_view(page, page.by_id("send"))
    page.wait_for_text("notes", "second")
    assert page.find_element(By.CSS_SELECTOR, "#numbers .bad").text == "3"
    error.click()
    page.by_id("text").send_keys("size")
    assert page.by_id("text").get_property("value") == "pixel 1 1\n\nsize"


def test_without_preview_the_box_wipes_nothing(page, daemon):
    daemon.curl("/screens/art", "text 0 0 mine\nline 0 50 239 60\nlabel l 0 8 60 8 live")
    before = daemon.glass()
    page.by_id("previewing").click()
    page.type_commands("label hello 100 30 60 8 Hello")
    wait_until(lambda: daemon.glass().find_text("Hello"))
    assert daemon.glass().lines()[:2] == ["mine", "live"]
    page.type_commands("remove hello")
    wait_until(lambda: daemon.glass() == before)


def test_pages_alerts_the_knob_and_the_light(page, daemon):
    def pressed():
        return page.find_element(By.CSS_SELECTOR, "#pages [aria-pressed=true]").text

    with daemon.connect(daemon.port2) as host:
        host.sendall(b"keys on\nsize\n")
        receive(host, b"\n")
        for side in "right", "right", "left":
            page.by_id(f"turn-{side}").click()
            assert receive(host, b"up\n").decode() == f"key {side} down\nkey {side} up\n"
    page.by_id("next").click()
    wait_until(lambda: pressed() == daemon.status()["page"] == "log")
    page.find_element(By.XPATH, "//*[@id='pages']/*[.='meter']").click()
    wait_until(lambda: pressed() == daemon.status()["page"] == "meter")
    page.by_id("previewing").click()
    page.type_commands("size")
    page.find_element(By.CSS_SELECTOR, "#log .link").click()
    wait_until(lambda: pressed() == "art")
    page.by_id("alert").send_keys("Lunch", Keys.ENTER)
    wait_until(page.by_id("dismiss").is_enabled)
    assert daemon.status()["alerts"] == 1
    page.by_id("dismiss").click()
    wait_until(lambda: daemon.status()["alerts"] == 0, "the alert to go", 5)
    page.by_id("light").send_keys(Keys.HOME)
    wait_until(lambda: daemon.status()["backlight"] == 0)
