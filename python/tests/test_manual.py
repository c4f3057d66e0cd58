"""The examples of the manual and of the docstrings, and the stubs."""

import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import galoisgroup as gg
import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "docs" / "python.md"]


def blocks(language):
    return [block for page in PAGES for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]


def check(text, names):
    examples = doctest.DocTestParser().get_doctest(text, names, "the manual", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert failed == 0 < attempted


def test_the_examples_print_what_the_manual_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check("\n".join(blocks("pycon")), {})


def test_the_script_for_dask_runs(tmp_path):
    (script,) = blocks("python")
    (tmp_path / "example.py").write_text(script)
    done = subprocess.run([sys.executable, "example.py"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.stdout.strip() == script.rpartition("# ")[2].strip(), done.stderr


@pytest.mark.sage
def test_the_example_from_sage_prints_what_the_manual_says():
    from sage.repl.preparse import preparse
    from test_sage import SAGE

    (session,) = blocks("sage")
    translated = re.sub(r"(?m)^sage: (.*)", lambda line: ">>> " + preparse(line[1]), session)
    check("".join(f">>> {line}\n" for line in SAGE.split("\n") if line) + translated, {})


@pytest.mark.parametrize("name", gg.__all__)
def test_every_name_has_a_docstring_whose_examples_hold(name):
    text = inspect.getdoc(getattr(gg, name))
    assert text
    if ">>>" in text:
        check(text, vars(gg).copy())


def test_the_stubs_fit_the_module(tmp_path):
    (tmp_path / "mypy.ini").write_text(
        "[mypy]\nignore_missing_imports = True\n[mypy-sympy.*,cypari2.*]\nfollow_imports = skip\n"
    )
    # It cannot match a function under functools' cache with its own source.
    (tmp_path / "cached").write_text(r"galoisgroup\._.*\.(executable|_root|prime_field|standard_name)")
    options = ["--mypy-config-file", "mypy.ini", "--allowlist", "cached"]
    command = [sys.executable, "-m", "mypy.stubtest", *options, "galoisgroup"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
