"""What a review adds to a report: the marks of the checker's copy, and the script of the web page."""

from collections.abc import Sequence
from dataclasses import replace

from festcore.project.checking import spelling
from festcore.project.checking.explain import steps_of
from festcore.project.checking.marks import HEADER, MAX_COMMENT, MAX_NAME, Mark
from festcore.project.checking.opening import Opened
from festcore.project.checking.outline import Outline, Target
from festcore.project.checking.review import Review, Thread
from festcore.project.checking.standing import summary, thread_status
from festcore.record.numbers import date_in_prose, in_prose
from festcore.record.wording import catalogue, wording
from festcore.report.fonts import Fonts, fonts_with
from festcore.report.options import Checking, Options, Query
from festcore.resources import TEMPLATES


def checkers_copy(options: Options, review: Review) -> Options:
    project = review.outline.record.project
    fonts = fonts_with(project.fonts)
    checking = Checking(
        marks={item.id: state for item in review.outline.items if (state := review.state(item)) != "open"},
        queries=tuple(_query(thread, project.language, fonts) for thread in review.threads),
        summary=_in_fonts(summary(review, project.language), fonts),
    )
    return replace(options, checking=checking)


def _query(thread: Thread, language: str, fonts: Fonts) -> Query:
    def signed(mark: Mark) -> str:
        return f"{mark.by}, {date_in_prose(mark.date, language)}"

    texts = {
        "comment": thread.query.comment,
        "by": signed(thread.query),
        "answer": "\n".join(answer.comment for answer in thread.answers),
        "answered_by": "; ".join(dict.fromkeys(map(signed, thread.answers))),
        "status": thread_status(thread, language),
    }
    return Query(target=thread.target.id, **{name: _in_fonts(text, fonts) for name, text in texts.items()})


def _in_fonts(text: str, fonts: Fonts) -> str:
    """An emoji in another's comment must not stop the author's build, so it prints as its code."""
    return "".join(c if c.isspace() or fonts.face_for(c) else f"[U+{ord(c):04X}]" for c in text)


def with_script(options: Options, opened: Opened, review: Review | None) -> Options:
    """For a web page on which to walk the trail and mark steps. Without a review it starts with no marks."""
    outline, project = opened.outline, opened.record.project
    review = review or Review(outline, [])
    marks = ((mark.line, review.meant(mark)) for mark in review.marks)
    data = {
        "file": f"{opened.name}.review",
        "header": HEADER,
        "limits": {"name": MAX_NAME, "comment": MAX_COMMENT},
        "author": project.author,
        "words": catalogue(project.language, "marking"),
        "style": _template("panel.css"),
        "targets": _targets(outline, review),
        "marks": [{"line": line, "kind": meant.kind, "id": meant.id} for line, meant in marks],
    }
    script = "\n".join(_template(name) for name in ("marks.js", "panel.js"))
    return replace(options, script=f"(() => {{\n'use strict';\n{script}}})();", data=data)


def _template(name: str) -> str:
    return (TEMPLATES / "review" / name).read_text(encoding="utf-8")


def _targets(outline: Outline, review: Review) -> list[dict[str, object]]:
    """In the order of the pages, then what has marks and has left the record. They name each other by position."""
    targets = list(dict.fromkeys([*outline.calc_of, *review.items, *review.open_on]))
    position = {target: n for n, target in enumerate(targets)}
    entries = []
    for target in targets:
        entry: dict[str, object] = {"kind": target.kind, "id": target.id, "fingerprint": review.fingerprint(target)}
        entry["label"] = outline.label(target)
        if target in outline.members:
            entry["members"] = [position[item] for item in outline.members[target]]
        elif target in outline.calc_of:
            about, lines, uses = _described(target, outline)
            entry |= {"about": about, "lines": lines, "uses": [position[Target("step", used)] for used in uses]}
        entries.append(entry)
    return entries


def _described(item: Target, outline: Outline) -> tuple[str, list[str], Sequence[str]]:
    """A description, the lines of the working with the outcome last, and the steps that it uses."""
    language = outline.record.project.language
    if item.kind == "check":
        check = outline.checks[item.id]
        verdict = wording(language, "review.passed") if check.passed else wording(language, "review.failed")
        return "", [spelling.condition(check, outline.trail.steps), verdict], steps_of(check)
    step = outline.trail.steps[item.id]
    result = spelling.with_unit(in_prose(step.shown, language), step.unit)
    lines = (spelling.in_symbols(step, outline.trail.steps), step.substitution or step.method, result)
    return step.description, [line for line in lines if line], step.uses
