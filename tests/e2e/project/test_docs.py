"""The docs' links, in the checkout and as `make install` leaves them, and a recipe."""
import re
import subprocess

import pytest
from harness import PATIENCE, ROOT, Daemon


def dead_links(*paths):
    result = subprocess.run([ROOT / "tools/dev/check-links", *paths],
                            capture_output=True, text=True)
    assert result.returncode == bool(result.stdout) and not result.stderr
    return result.stdout.splitlines()


def test_the_checkout_has_no_dead_link():
    assert dead_links(*ROOT.glob("*.md"), ROOT / "docs", ROOT / "tests") == []


def test_the_installed_docs_have_no_dead_link_or_path(tmp_path):
    subprocess.run(["make", "-s", "-C", ROOT, "install-docs", f"DESTDIR={tmp_path}", "PREFIX=/usr"],
                   check=True)
    assert dead_links(tmp_path) == []
    text = "".join(page.read_text() for page in tmp_path.rglob("*.md"))
    assert not re.findall(r"(?<![\w/.])(?:conf|tools/examples)/\w\S*", text)
    paths = re.findall(r"/(usr/share/glcdd/[\w/.*-]*\w)", text)
    assert paths and [path for path in paths if not list(tmp_path.glob(path))] == []


@pytest.mark.parametrize("link, is_dead", [
    ("[a](other.md#two-words-and-code)", False),
    ("[a](other.md#again-1)", False),
    ("[a](#top) [b](https://example.org/none) `[c](none.md)`", False),
    ("[a\nb](none.md)", True),
    ("![a](none.png)", True),
    ('<img src="none.png">', True),
    ("[a][b]\n\n[b]: none.md", True),
    ("| a |\n|---|\n| [a](other.md#again-2) |", True),
    ("[a](other.md#comment)", True),
    ("[a](#again)", True),
])
def test_the_checker(tmp_path, link, is_dead):
    (tmp_path / "other.md").write_text(
        "# Two words, and `code`\n## Again\n## Again\n```\n# comment\n```\n")
    (tmp_path / "page.md").write_text(f"# Top\n\n{link}\n")
    assert len(dead_links(tmp_path)) == is_dead


@pytest.mark.parametrize("source, installed", [
    ("[a](term.md#b) [c](https://example.org/conf/d)", None),
    ("[two\nlines](../conf/a.conf)", "[two\nlines](../../../glcdd/conf/a.conf)"),
    ("[tools/examples](../tools/examples)", "[`/share/examples`](../../../glcdd/examples)"),
    ("[glcdd.conf(5)](../man/glcdd.conf.5.scd)", "glcdd.conf(5)"),
    ("[keys](../man/glcdd.8.scd)", "keys (see glcdd(8))"),
    ("[cases](../tests/README.md#a)", "cases (`tests/README.md` in glcdd's source)"),
    ("    sh ./tools/examples/a.sh conf/b /x/conf/c", "    sh /share/examples/a.sh /share/conf/b "
     "/x/conf/c"),
])
def test_the_rules_of_the_install(tmp_path, source, installed):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/page.md").write_text(source + "\n")
    assert subprocess.check_output(
        ["awk", "-v", "share=/share", "-f", ROOT / "tools/build/relocate-page.awk", "docs/page.md"],
        cwd=tmp_path, text=True) == (installed or source) + "\n"


def test_the_flock_recipe_keeps_long_writes_apart():
    recipe = re.search(r"(?m)^{ flock.*", (ROOT / "man/glcdd.conf.5.scd").read_text())[0]
    with Daemon("[screen draw]\ncommands = draw\n[fifo draw]\npath = {dir}/draw\n") as daemon:
        (daemon.dir / "picture.draw").write_text("line 0 0 100 10\nclear\n" * 9001)
        command = recipe.replace("/run/glcdd", str(daemon.dir))
        subprocess.run(["sh", "-c", f"{command} & " * 4 + "wait"], cwd=daemon.dir, check=True,
                       timeout=PATIENCE)
        daemon.sync()
        assert daemon.status()["screens"][0]["ignored"] == 0
