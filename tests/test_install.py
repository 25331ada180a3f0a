"""festcore installed outside the checkout. Its dependencies are those of this environment, so no network is needed."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest

from tests.support import CALCS, ROOT

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    for name in ("festcore", "templates", "units"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, source], check=True)
    [built] = folder.glob("*.whl")
    return built


def installed(requirement, desk):
    """Gives a function that runs the installed command."""
    site = desk.folder.parent / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, requirement], check=True)
    environment = os.environ | {"PYTHONPATH": str(site)}
    where = desk.spawn(python=["-c", "import festcore.resources as r; print(r.TEMPLATES)"], env=environment)
    assert where.out.startswith(str(site))
    command = shutil.which("festcore", path=site / "bin")
    return lambda *arguments: subprocess.run([command, *arguments], cwd=desk.folder, env=environment, check=True)


def libraries_imported(folder):
    nodes = [node for path in (ROOT / folder).rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    imported = {name.partition(".")[0] for name in names} - sys.stdlib_module_names - {"festcore", "tests"}
    return {{"PIL": "pillow", "markdown_it": "markdown-it-py"}.get(name, name.lower()) for name in imported}


def test_what_is_imported_is_declared_and_no_more():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed, *optional = (
        {re.match(r"[\w-]+", requirement)[0] for requirement in requirements}
        for requirements in (project["dependencies"], *project["optional-dependencies"].values())
    )
    assert libraries_imported("festcore") == needed
    assert libraries_imported("tests") <= needed.union(*optional)


def test_the_wheel_holds_one_top_level_name_and_all_the_data(wheel):
    names = set(zipfile.ZipFile(wheel).namelist())
    assert {name.partition("/")[0] for name in names if ".dist-info/" not in name} == {"festcore"}
    data = [path for folder in ("templates", "units") for path in (ROOT / folder).rglob("*") if path.is_file()]
    assert {f"festcore/data/{path.relative_to(ROOT).as_posix()}" for path in data} | {"festcore/py.typed"} <= names


def test_the_installed_wheel_builds_the_same_reports_as_the_checkout(wheel, desk):
    names = [desk.write(name, (CALCS / name).read_bytes()).name for name in ("lintel.py", "floor_beam.py")]
    festcore = installed(wheel, desk)
    festcore("build", *names)
    from_wheel = desk.output()
    assert len(from_wheel) == 4
    assert desk.run("build", *names).status == 0
    assert desk.output() == from_wheel
    festcore("new", "first.py")
    festcore("build", "first.py", "--html", "--no-pdf")


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_an_install_from_a_git_url_starts_and_builds_a_project(source, desk):
    git = ["git", "-C", source, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message", "Start"]):
        subprocess.run([*git, *arguments], check=True, capture_output=True)
    festcore = installed(f"git+{source.as_uri()}", desk)
    festcore("new", "job")
    festcore("build", "job")
    assert desk.output().keys() == {"job.pdf", "job.json"}
