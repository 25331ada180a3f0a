"""What is public must keep working for ever, so it changes only on purpose, and the manual names all of it."""

import re
from functools import cache

from tests.interface import LISTING, entries, listing
from tests.support import ROOT

# Where the manual describes the objects of each package, beside the reference.
PAGES = {
    "beams": "beams",
    "common": "beams",
    "esselborn": "esselborn standard-cases",
    "lardy": "lardy lardy-procedures",
    "strassner": "strassner beams",
    "brunner": "brunner",
    "takabeya": "takabeya beams",
    "Calc": "packages",
    "Frame": "strassner beams",
    "Floor": "brunner",
}


@cache
def words_in_code(page):
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    return set(re.findall(r"\w+", " ".join(code for _, code in re.findall(r"(`+)(.+?)\1", text, re.DOTALL))))


def test_the_interface_is_the_listed_one():
    """A new name is added with `python -m tests.interface`. No line may change or go."""
    assert listing().splitlines() == LISTING.read_text(encoding="utf-8").splitlines()


def test_the_manual_names_all_of_it():
    missing = []
    for entry in entries():
        topic = entry.name if entry.owner == "festcore" else entry.owner.removeprefix("festcore.").partition(".")[0]
        named = set().union(*map(words_in_code, ["reference", *PAGES.get(topic, "beams").split()]))
        parameters = entry.signature.parameters.values() if entry.signature else ()
        words = [entry.name, *(one.name for one in parameters if one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD))]
        missing += [f"{word} of {entry.owner}.{entry.name}" for word in words if word not in named]
    assert not missing, "\n".join(missing)
