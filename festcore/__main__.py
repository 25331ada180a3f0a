"""`python -m festcore` does what the `festcore` command does."""

from festcore.cli import launch

if __name__ == "__main__":
    raise SystemExit(launch())
