"""The build's own checks, each shown a small tree that breaks its rule."""
import os
import shutil
import subprocess
import sys

import pytest
from harness import ROOT


def source(name, *callees):
    declarations = "".join(f"void {callee}(void);\n" for callee in (name, *callees))
    return declarations + f"void {name}(void) {{ {''.join(f'{c}();' for c in callees)} }}\n"


def write_tree(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.mark.parametrize("files, complaint", [
    ({"d/x/a.c": source("a", "b"), "d/y/b.c": source("b", "c"), "d/y/c.c": source("c")}, ""),
    ({"d/x/a.c": source("a", "b"), "d/x/b.c": source("b", "a")}, "d/x/a.c uses b of d/x/b.c"),
    ({"d/x/a.c": source("a", "b"), "d/y/b.c": source("b", "c"), "d/x/c.c": source("c")},
     "d/y uses c of d/x"),
    ({"d/x/p/a.c": source("a", "b"), "d/y/b.c": source("b", "c"), "d/x/q/c.c": source("c")},
     "d/y uses c of d/x"),
], ids=["none", "files", "folders", "parent folders"])
def test_a_circle_of_calls_is_found(tmp_path, files, complaint):
    write_tree(tmp_path, files)
    for name in files:
        subprocess.run(["cc", "-c", name, "-o", name[:-1] + "o"], cwd=tmp_path, check=True)
    result = subprocess.run([sys.executable, ROOT / "tools/dev/check-calls", tmp_path, *files],
                            capture_output=True, text=True)
    assert result.returncode == bool(complaint) and complaint in result.stderr


@pytest.fixture
def make(tmp_path):
    shutil.copy(ROOT / "Makefile", tmp_path)
    write_tree(tmp_path, {"common/low.c": source("low"), "panels/panel.c": source("panel"),
                          "proto/set.c": source("set", "low")})
    return lambda *words: subprocess.run(["make", "build/layers/proto", *words], cwd=tmp_path,
                                         env={"PATH": os.environ["PATH"]}, capture_output=True,
                                         text=True)


def test_a_call_to_the_wrong_layer_does_not_link(tmp_path, make):
    assert make().returncode == 0
    write_tree(tmp_path, {"proto/wrong.c": source("wrong", "panel")})
    assert "undefined reference to `panel'" in make().stderr


def test_a_change_of_flags_rebuilds(make):
    assert "CC proto/set.c" in make().stdout
    assert "CC" not in make().stdout
    assert "CC proto/set.c" in make("CFLAGS=-O1").stdout
