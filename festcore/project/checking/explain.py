"""A step's trail as a tree of text: down to its givens, or up to all that it affects."""

from collections.abc import Callable, Iterator, Sequence

from festcore.project.checking import spelling
from festcore.record.data import CalcRecord, Check, Step
from festcore.record.trail import Trail, placed_steps

_DEEPEST_INDENT = 12
"""A deeper branch is continued as a tree of its own, so that lines stay short and the text grows linearly."""


def rests_on(trail: Trail, step_id: str, depth: int | None = None) -> Iterator[str]:
    yield from _tree(trail, step_id, lambda used: trail.steps[used].uses, depth)
    yield from _givens(trail, trail.below(step_id) - {step_id})


def check_rests_on(trail: Trail, check: Check, depth: int | None = None) -> Iterator[str]:
    yield f"Check {check.name}: {spelling.condition(check, trail.steps)}, {'passed' if check.passed else 'FAILED'}"
    for root in [check.utilisation] if check.utilisation else steps_of(check):
        yield from _tree(trail, root, lambda used: trail.steps[used].uses, depth)
    yield from _givens(trail, trail.below(*steps_of(check)))


def _givens(trail: Trail, below: set[str]) -> Iterator[str]:
    in_order = (trail.steps[step_id] for calc in trail.record.calcs for step_id in placed_steps(calc.blocks))
    givens = [step for step in in_order if step.id in below and step.kind == "given"]
    if givens:
        yield ""
        yield f"It rests on {spelling.counted(len(below), 'step')}, with {spelling.counted(len(givens), 'given')}:"
        yield from (f"  {_brief(step, trail)}" for step in givens)


def affects(trail: Trail, step_id: str, depth: int | None = None) -> Iterator[str]:
    yield from _tree(trail, step_id, trail.users.__getitem__, depth)
    above = trail.above(step_id)
    yield ""
    yield f"It affects {spelling.counted(len(above) - 1, 'step')}."
    for calc in trail.record.calcs:
        for result in results_of(calc):
            if result in above:
                yield f"  Result {_brief(trail.steps[result], trail)}"
        for check in calc.checks:
            if check.value in above or check.limit in above:
                yield f"  Check {check.name}: {'passed' if check.passed else 'FAILED'}"


def results_of(calc: CalcRecord) -> list[str]:
    """The steps that the calc's summary shows."""
    cells = (cell.step for table in calc.result_tables for row in table.rows for cell in row.cells if cell.step)
    return list(dict.fromkeys([*calc.results, *cells]))


def steps_of(check: Check) -> list[str]:
    return [step_id for step_id in (check.value, check.limit, check.utilisation) if step_id]


def _tree(trail: Trail, root: str, branches: Callable[[str], Sequence[str]], depth: int | None) -> Iterator[str]:
    """Each step is worked once, and named again wherever else it occurs."""
    seen: set[str] = set()
    deferred: set[str] = set()
    roots = [(root, 0)]
    for top, level in roots:
        if level:
            yield ""
        deferred.discard(top)
        stack = [(top, level, "", "")]
        while stack:
            step_id, distance, lead, indent = stack.pop()
            step, children = trail.steps[step_id], list(dict.fromkeys(branches(step_id)))
            if step_id in seen and children:
                yield f"{lead}{_brief(step, trail)}  (see above)"
            elif children and distance == depth:
                yield f"{lead}{_worked(step, trail)}  (and more)"
            elif children and (step_id in deferred or distance - level >= _DEEPEST_INDENT):
                roots += [] if step_id in deferred else [(step_id, distance)]
                deferred.add(step_id)
                yield f"{lead}{_brief(step, trail)}  (see below)"
            else:
                seen.add(step_id)
                yield lead + _worked(step, trail)
                for n, child in enumerate(reversed(children)):
                    stack.append(
                        (child, distance + 1, indent + ("|- " if n else "`- "), indent + ("|  " if n else "   "))
                    )


def _brief(step: Step, trail: Trail) -> str:
    return f"{spelling.named(step, trail)} = {spelling.result(step)}  {step.description}".rstrip()


def _worked(step: Step, trail: Trail) -> str:
    symbols = spelling.in_symbols(step, trail.steps)
    substitution = "" if step.formula == "{0}" else step.substitution
    sides = dict.fromkeys(filter(None, (spelling.named(step, trail), symbols, substitution, spelling.result(step))))
    origin = "; ".join(filter(None, ("given" if step.kind == "given" else step.method, step.source)))
    return "  ".join(filter(None, (" = ".join(sides), step.description, origin and f"[{origin}]")))
