"""What a layout probably meant reaches its author, and does not stop the daemon."""
import subprocess

from harness import PATIENCE, Daemon


def test_check_and_the_log_each_give_a_warning_once():
    daemon = Daemon("[screen draw]\ncommands = draw\nlayout = main.draw\n")
    (daemon.dir / "main.draw").write_text(
        "label a 0 0 99 8 {pv/1000:.1}\nlabel b 0 8 99 8 {lamp|none}\nset temp=21\n")
    with daemon:
        checked = subprocess.run([daemon.program, "--check", "-c", daemon.config_path], check=True,
                                 capture_output=True, text=True, timeout=PATIENCE)
        for said in (checked.stderr, daemon.log()):
            warnings = [line for line in said.splitlines() if "warning" in line]
            assert len(warnings) == 3
            for number, advice in enumerate(["= pv/1000", 'value("lamp", "none")', "set temp 21"]):
                assert f"main.draw:{number + 1}: " in warnings[number]
                assert advice in warnings[number]


def test_a_line_in_a_legacy_code_page_is_named():
    daemon = Daemon("[screen draw]\ncommands = draw\nlayout = main.draw\n")
    (daemon.dir / "main.draw").write_bytes("# Кухня\nclear\ntext 0 0 Кино\n".encode("cp1251"))
    with daemon:
        assert "main.draw:3: this is not UTF-8" in daemon.log()
