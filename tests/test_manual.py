"""The code of the README and of docs/ runs, and their links lead somewhere.

The Python blocks of a page run in order, in one namespace. A block of any language whose first line is a comment with
a file name is saved under that name first.
"""

import re
import shlex
import sys
from dataclasses import dataclass
from textwrap import dedent

import pytest

from tests.command import sheets_of
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)

FENCED = re.compile(r"^( *)```(\w*)[^\n]*\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:#|<!--) ([\w/-]+\.\w+)(?: -->)?\n")


@dataclass
class Block:
    language: str
    text: str
    line: int

    def save(self, desk):
        if named := FILE_NAME.match(self.text):
            return desk.write(named[1], self.text[named.end() :])
        return None


def blocks_of(page):
    text = page.read_text(encoding="utf-8")
    return [Block(found[2], dedent(found[3]), text.count("\n", 0, found.start(3))) for found in FENCED.finditer(text)]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in page.read_text(encoding="utf-8")], ids=lambda page: page.name
)
def test_its_python_runs(page, desk, monkeypatch):
    monkeypatch.chdir(desk.folder)
    names = {"__name__": "__main__"}
    try:
        for block in blocks_of(page):
            if saved := block.save(desk):
                monkeypatch.syspath_prepend(saved.parent)
            if block.language == "python":
                exec(compile("\n" * block.line + block.text, str(page), "exec"), names)
    finally:
        for path in desk.folder.rglob("*.py"):
            sys.modules.pop(path.stem, None)
    assert len(names) > 2, "no block ran"


@each_page
def test_its_links_lead_to_files_and_headings(page):
    prose = FENCED.sub("", page.read_text(encoding="utf-8"))
    for file, heading in re.findall(r"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)", re.sub("`[^`\n]*`", "", prose)):
        target = page.parent / file if file else page
        assert target.exists(), file
        if heading:
            titles = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def test_the_guide_leads_from_an_empty_folder_to_a_submittal(desk):
    ran = None
    for block in blocks_of(ROOT / "docs/packages.md"):
        block.save(desk)
        if block.language == "sh":
            for program, *arguments in map(shlex.split, block.text.splitlines()):
                assert program == "festcore"
                if arguments[0] != "watch":
                    ran = desk.run(*arguments)
                    assert ran.status == 0, ran.err + ran.out
        elif block.language == "console":
            assert ran.out.replace("\\", "/") == block.text
    assert "Workshop" in sheets_of(desk.folder / "output/workshop.pdf")[0]


def test_every_command_and_option_is_in_the_manual(desk):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    commands = re.findall(r"^    (\w+) ", desk.run("--help").out, re.MULTILINE)
    assert "build" in commands
    for command in commands:
        assert f"festcore {command}" in manual
        for option in set(re.findall(r"--[\w-]+", desk.run(command, "--help").out)):
            assert option in manual, (command, option)
