"""All loads, or those of one case: the working, the exact series beside it, and the figures."""

from festcore.methods.brunner.analysis import Analysis
from festcore.methods.brunner.diagrams import draw_contours, draw_moments_on_plan
from festcore.methods.brunner.effects import Effect, Reader
from festcore.methods.brunner.lines import draw_moment_lines
from festcore.methods.brunner.outcome import SIDES, Outcome
from festcore.methods.brunner.overview import cells_of, summarise, tables_for
from festcore.methods.brunner.working import Working
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import say


class Loading(Outcome):
    def __init__(self, analysis: Analysis, case: str | None = None) -> None:
        name = analysis.named(say("brunner.all_loads") if case is None else say("brunner.one_case", case=case))
        key = "all" if case is None else f"case/{case}"
        sheet = analysis.sheet.part(key, say("brunner.working_heading", loading=name))
        self.working = working = Working(sheet, analysis, lambda panel: analysis.givens.load_on(panel, case))
        edges, spans = analysis.edge_moments(0), [*analysis.centre_moments(0), *analysis.largest_moments()]
        effects = [*edges, *spans, *analysis.member_actions()]
        for effect in effects:
            working.value(effect)
        working.verify(name)

        sheet = analysis.sheet.part(f"{key}/results", say("brunner.results_heading", loading=name))
        sheet.text(say("brunner.series_text"))
        super().__init__(sheet, analysis, name, Reader(analysis.series.solve(working.loads)), [*working.q.values()])
        for table, group in tables_for(effects, sheet.table):
            self.pairs |= {effect: self._fill(cells_of(table, analysis, effect), effect) for effect in group}
        self._further = sheet.table("further", say("brunner.further_title"), say("brunner.value"))
        self.review()
        summarise(self, [*effects, *self.hogging_peaks()])
        draw_moments_on_plan(self, edges)
        draw_moment_lines(self, working.reader)
        draw_contours(self)

    def record(self, effect: Effect) -> tuple[Value, Value]:
        row = self.row(self._further, effect)
        hand, exact = (row.column(key, "", title) for key, title in SIDES.items())
        return self._fill((hand, exact), effect)

    def _fill(self, cells: tuple[Sheet, Sheet], effect: Effect) -> tuple[Value, Value]:
        by_hand = self.working.value(effect)
        cells[0].show("", by_hand)
        return by_hand, self.exact_step(cells[1], effect)
