"""Set festcore up in .venv beside this file, then use it.

python bootstrap.py              build calcs/floor_beam.py into output/
python bootstrap.py test [...]   run the tests; further arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
OLDEST = (3, 11)


def main(arguments):
    if arguments and arguments[0] != "test":
        print(__doc__)
        return 0 if arguments[0] in ("-h", "--help") else 2
    if sys.version_info < OLDEST:
        sys.exit(f"festcore needs Python {OLDEST[0]}.{OLDEST[1]} or newer; this is {sys.version.split()[0]}.")
    make_environment()
    if arguments:
        install(".[test]")
        return python("-m", "pytest", "-n", "auto", "--dist", "loadfile", *arguments[1:])
    install(".")
    status = python("-m", "festcore", "build", str(Path("calcs", "floor_beam.py")))
    if status == 0:
        print(f"The command is now {SCRIPTS / 'festcore'}")
    return status


def make_environment():
    if PYTHON.exists() and python("-c", "import pip", stderr=subprocess.DEVNULL) == 0:
        return
    print(f"Making a virtual environment in {VENV}", flush=True)
    try:
        venv.create(VENV, clear=True, symlinks=os.name != "nt", with_pip=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"That failed: {error}\nOn Debian and Ubuntu it needs: sudo apt install python3-venv")


def install(requirement):
    """Once for each state of pyproject.toml and each place of the checkout."""
    state = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + requirement.encode()
    stamp = VENV / f"installed-{hashlib.sha256(state).hexdigest()[:16]}"
    if stamp.exists():
        return
    print("Installing festcore and what it needs", flush=True)
    if python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", requirement):
        sys.exit("pip could not install them; its message is above. Check the connection and run this again.")
    stamp.touch()


def python(*arguments, **options):
    return subprocess.call([str(PYTHON), *arguments], cwd=ROOT, **options)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
