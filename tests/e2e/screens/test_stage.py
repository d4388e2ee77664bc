"""Which screen is on the glass, and how it is lit, with LCDproc's clients and `when`."""
import pytest
from harness import Daemon, wait_until
from stage import PAGES, SCREENS, staged

LIGHT = "[backlight]\nlevel = 80\ntimeout = 1 min\n"


def seen(stage):
    return stage.shows(), stage.light()


def test_an_alert_is_lit_though_the_light_is_off():
    with staged(SCREENS) as stage:
        for request, level in [("backlight 60", 60), ("backlight off", 0), ("alert 0\nSmoke", 60),
                               ("alert off", 0)]:
            stage.ask(request)
            assert stage.light() == level


def test_a_full_queue_drops_the_oldest_alert_that_waits():
    with staged(SCREENS) as stage:
        pictures = {}
        for words in "Volume 0", "Volume 5", "Smoke":
            stage.ask(f"alert 0\n{words}")
            pictures[words] = stage.glass()
            stage.ask("alert off")
        for words in [f"Volume {number}" for number in range(12)] + ["Smoke"]:
            stage.ask(f"alert 0\n{words}")
        for words, dismissals in ("Volume 0", 1), ("Volume 5", 7), ("Smoke", 1):
            assert stage.glass() == pictures[words]
            stage.press(*["other"] * dismissals)
        assert stage.status()["alerts"] == 0


def test_a_named_alert_replaces_its_namesake_and_ends_by_name():
    with staged(SCREENS) as stage:
        stage.ask("alert 0\nVolume 2")
        wanted = stage.glass()
        stage.send("dash", "alert off\nalert vol 10 Volume 1\nalert door 0 Door\nalert 0 Last\n")
        stage.let_pass(8)
        stage.send("dash", "alert VOL 10 Volume 2\nalert door off\nalert nobody off\n")
        stage.let_pass(5)
        assert stage.glass() == wanted and stage.status()["alerts"] == 2
        stage.send("dash", "alert vol off\n")
        assert stage.glass() != wanted and stage.status()["alerts"] == 1


def test_a_clients_light_counts_only_on_the_glass():
    with staged(PAGES + LIGHT) as stage:
        stage.label("dash", "news")
        music = stage.client("music", "-backlight off")
        assert seen(stage) == ("dash", 80)
        stage.press("right")
        assert seen(stage) == ("music", 0)
        stage.ask("alert 0\nDoor")
        assert stage.light() == 80
        stage.ask("alert off")
        assert stage.light() == 0
        music.close()
        wait_until(lambda: seen(stage) == ("news", 80))


def test_setting_the_light_overrules_a_client_until_it_asks_anew():
    with staged(PAGES) as stage:
        music = stage.client("music", "-backlight on")
        stage.ask("backlight off")
        stage.press("right")
        assert seen(stage) == ("music", 0)
        music.do("screen_set s -backlight off")
        stage.ask("backlight 30")
        assert stage.light() == 30
        music.do("screen_set s -backlight on")
        music.do("screen_set s -backlight off")
        assert stage.light() == 0


def test_a_background_screen_covers_only_screens_that_have_nothing():
    with staged(SCREENS) as stage:
        music = stage.client("music", "-priority background -backlight off")
        assert seen(stage) == ("music", 0)
        stage.label("dash")
        music.do("widget_set s w 1 1 stopped")
        assert seen(stage) == ("dash", 100)
        music.do("screen_set s -priority foreground -backlight on")
        assert seen(stage) == ("stopped", 100)


@pytest.mark.parametrize("name", ["music", "floating"])
def test_an_urgent_screen_is_seen_and_lit_and_then_all_is_as_before(name):
    with staged(PAGES + LIGHT + "[screen top]\ncommands = draw\npriority = 9\n") as stage:
        stage.label("top")
        stage.let_pass(61)
        assert seen(stage) == ("top", 0)
        stage.client(name, "-priority alert -timeout 800")
        assert seen(stage) == (name, 80)
        stage.let_pass(70)
        assert seen(stage) == (name, 80)
        stage.let_pass(31)
        assert (stage.shows(), stage.status()["page"]) == ("top", "dash")


def test_a_key_starts_the_pages_time_afresh_and_a_menu_holds_the_page_and_the_keys():
    with staged(PAGES + "every = 1 min\n") as stage:
        stage.client("music")
        stage.press("right")
        for _ in range(2):
            stage.let_pass(40)
            stage.press("other")
        stage.press("escape", "right", "left")
        menu = stage.glass()
        stage.let_pass(61)
        assert stage.status()["page"] == "music" and stage.shows() != "music"
        assert stage.glass() == menu
        stage.press("escape")
        stage.let_pass(40)
        assert stage.shows() == "music"
        stage.let_pass(21)
        assert stage.status()["page"] == "news"


def test_a_page_with_no_client_is_passed_over():
    with staged(PAGES + "every = 1 min\n") as stage:
        stage.let_pass(61)
        assert stage.status()["page"] == "news"
        stage.press("left")
        assert stage.status()["page"] == "dash"


def test_a_reload_does_not_leave_the_page_of_a_client_that_stays():
    with staged(PAGES) as stage:
        stage.client("music")
        stage.press("right")
        assert stage.reload(PAGES.replace("lcdproc\n", "lcdproc\nduration = 9\n"))
        assert stage.shows() == "music"


def with_condition(config):
    return config.replace("[screen news]\n", "[screen news]\nwhen = story\n")


def test_a_screen_shows_while_its_value_is_true():
    with staged(with_condition(SCREENS)) as stage:
        stage.label("dash", "news")
        assert stage.shows() == "dash"
        for text, shown in ("yes", "news"), ("OFF", "dash"), ("1", "news"):
            stage.ask(f"set story\n{text}")
            assert stage.shows() == shown
        stage.send("dash", "expire story 60\n")
        stage.let_pass(61)
        assert stage.shows() == "dash"


def test_a_page_is_left_and_passed_over_while_its_value_is_not_true():
    with staged(with_condition(PAGES)) as stage:
        stage.label("dash", "news")
        stage.press("right")
        assert stage.shows() == "dash"
        assert b"`when`" in stage.ctl("page", "news", check=False).stderr
        assert stage.send("dash", "set story on\npage news\n") == ""
        assert stage.shows() == "news"
        stage.ask("set story\n0")
        assert stage.shows() == "dash"


def test_a_page_that_a_formula_allows_outlasts_a_reload_and_a_restart():
    config = with_condition(PAGES).replace("[screen dash]\n", "[screen dash]\nlayout = l.draw\n")
    daemon = Daemon(config + "[daemon]\nkeep = yes\n")
    (daemon.dir / "l.draw").write_text("let story = count > 2\non story beep\n")
    with daemon:
        daemon.send("dash", "set count 3\npage news\n")
        daemon.sync()
        assert (daemon.status()["page"], daemon.status()["beeps"]) == ("news", 1)
        daemon.stop()
        daemon.start()
        (daemon.dir / "l.draw").write_text("let story = count > 1\non story beep\n")
        assert daemon.reload(config)
        daemon.sync()
        assert (daemon.status()["page"], daemon.status()["beeps"]) == ("news", 0)


@pytest.mark.parametrize("second, complaint", [("let a = b + 2", "news.draw:2"),
                                               ("let b = a", "news.draw:2"), ("let a = b + 1", "")])
def test_a_layout_is_tried_beside_the_other_screens_formulas(second, complaint):
    def config(*names):
        return "".join(f"[screen {name}]\ncommands = draw\nlayout = {name}.draw\n"
                       for name in names)

    daemon = Daemon(config("dash"))
    (daemon.dir / "dash.draw").write_text("let a = b + 1\n")
    (daemon.dir / "news.draw").write_text(f"clear\n{second}\n")
    with daemon:
        assert daemon.reload(config("news", "dash")) != bool(complaint)
        assert complaint in daemon.log()
        assert daemon.reload(config("news"))


def test_the_light_rests_at_night_and_wakes_for_half_a_minute():
    night = "[backlight]\nlevel = 80\nnight = 22:00-07:00\n"
    with staged(PAGES + night, 21 * 60 + 58) as stage:
        assert stage.light() == 80
        stage.let_pass(121)
        assert stage.light() == 0
        stage.press("right")
        stage.let_pass(20)
        assert (stage.light(), stage.status()["page"]) == (80, "dash")
        stage.let_pass(11)
        assert stage.light() == 0
        assert stage.reload(PAGES + night + "night_level = 5%\n") and stage.light() == 5
        stage.let_pass(9 * 3600)
        assert stage.light() == 80
