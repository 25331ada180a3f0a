"""The order of a standard case's working."""

from collections.abc import Iterable, Sequence

from festcore.crosscheck.beam import solve_beam
from festcore.methods.common.bending import LARGEST_SAG, warn_of_steep
from festcore.methods.common.members import RecordedSection
from festcore.methods.common.publications import ESSELBORN
from festcore.methods.common.span import SENSES
from festcore.methods.esselborn.cases.catalogue import CATALOGUE, NAMES, case_number, checked_inputs
from festcore.methods.esselborn.cases.figures import diagram_panels, system_panel
from festcore.methods.esselborn.cases.result import StandardCase, work_extremes
from festcore.methods.esselborn.cases.statics import check_equilibrium, check_independently, end_shears
from festcore.methods.esselborn.cases.working import LETTERS, Placed, Working
from festcore.model.inputs import instance, modulus
from festcore.model.sections import CrossSection
from festcore.trace.calc import Calc, open_sheet
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say

_FORCES_IN_BOOK = {1, 2, 3, 9, 10}
_DEFLECTION_IN_BOOK = {1, 3}


def standard_case(
    calc: Calc, case: int | str, *, E: object = None, section: CrossSection | None = None, **inputs: object
) -> StandardCase:
    """One case, by its number or name, with its own choice of l, a, c, P, p and M. Deflections need E and a section."""
    n = case_number(case)
    name, checked = NAMES[n - 1], checked_inputs(n, inputs)
    heading = say("cases.heading", n=n, title=say(f"cases.{name}"))
    sheet = open_sheet(calc, "standard_case", heading)
    given_on, worked_on = sheet.part("givens", say("cases.givens")), sheet.part("formulas", say("cases.formulas"))
    givens = {
        symbol: given_on.given(symbol, value, say(f"cases.c_{name}" if symbol == "c" else f"cases.{symbol}"))
        for symbol, value in checked.items()
    }
    EJ = None if E is None and section is None else _rigidity(given_on, E, section)

    work = Working(given_on, worked_on, ESSELBORN.whole if n in _FORCES_IN_BOOK else ESSELBORN.extended)
    CATALOGUE[n - 1](work, **givens)
    found = {"reaction": work.supports, "moment": work.moments, "shear": end_shears(worked_on, work)}
    if EJ is not None:
        source = ESSELBORN.whole if n in _DEFLECTION_IN_BOOK else ESSELBORN.extended
        found["deflection"] = [one for sign in SENSES if (one := work.extreme_deflection(sign, EJ, source))]
        if any(abs(one.value.si) > LARGEST_SAG * work.beam.nodes[-1] for one in found["deflection"]):
            warn_of_steep(sheet, [heading])
    extremes = work_extremes(worked_on, found, work.vanishing())

    solution = solve_beam(work.beam)
    sheet.sketch("system", say(f"cases.{name}"), lambda _: [system_panel(work)])
    worked_on.figure(
        "diagrams", say("cases.diagrams"), lambda words: diagram_panels(words, sheet, work.beam, solution, found, EJ)
    )
    checks = sheet.part("checks", say("cases.checks"))
    check_equilibrium(checks, work)
    check_independently(checks, work, solution, found, list(givens.values()), EJ)
    _summarise(sheet, work.supports, extremes.values())
    return StandardCase(sheet.asked(), work.beam, found, extremes)


def _rigidity(sheet: Sheet, E: object, section: object) -> Value:
    stiffness = modulus(E)
    shape = instance(section, CrossSection, "With E, the section", "Rectangle(b=, h=) or Section(J=)")
    # The index keeps a width b and an area A apart from the distance b and the reaction A.
    return RecordedSection(sheet.at("section", index="1"), shape, sheet.given("E", stiffness, say("cases.E"))).EJ


def _summarise(sheet: Sheet, supports: Sequence[Placed], extremes: Iterable[Placed]) -> None:
    sheet.assume(say("cases.assumptions"))
    sheet.assume(say("cases.signs"))
    sheet.result(*(one.value for one in supports), *(one.value for one in extremes if one.value))
    for letter, support in zip(LETTERS, supports, strict=False):
        if support.value.si < 0:
            sheet.warn(say("cases.uplift", at=letter, reaction=support.value))
