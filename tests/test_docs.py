import re
import shutil
from pathlib import Path

import click
import pytest

import fast_ld
from fast_ld import settings
from fast_ld.cli import main

ROOT = Path(__file__).parents[1]
PAGES = sorted((ROOT / "docs").glob("*.md"))
MANUAL = {page.name: page.read_text(encoding="utf-8") for page in PAGES}
CONTEXT = click.Context(main)


@pytest.mark.parametrize("name", main.list_commands(CONTEXT))
def test_command_is_documented_with_its_options(name):
    pages = "".join(text for text in MANUAL.values() if f"fast-ld {name}" in text)
    options = [p.opts for p in main.get_command(CONTEXT, name).params if isinstance(p, click.Option)]
    assert pages
    assert [spellings for spellings in options if not any(spelling in pages for spelling in spellings)] == []


def test_settings_and_public_names_are_documented():
    variables = [value.variable for value in vars(settings).values() if isinstance(value, tuple)]
    assert len(variables) > 10
    assert [name for name in variables if name not in "".join(MANUAL.values())] == []
    assert [name for name in fast_ld.__all__ if name not in MANUAL["python.md"]] == []


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    readme = ROOT / "README.md"
    for page in [readme, *PAGES]:
        targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
        assert [target for target in targets if not (page.parent / target).exists()] == [], page
    assert [name for name in MANUAL if f"docs/{name}" not in readme.read_text(encoding="utf-8")] == []


def test_python_example_runs(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "vocab" / "sample", tmp_path / "vocab" / "sample")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(re.search(r"```python\n(.*?)```", MANUAL["python.md"], re.DOTALL)[1], names)
    assert names["report"].problems == 0
