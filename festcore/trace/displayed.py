"""How a method's result displays in Jupyter."""

from festcore.trace.recording import build_record
from festcore.trace.sheet import Sheet


class Displayed:
    """Shows the summary of the calc that the result was worked on."""

    _method_sheet: Sheet

    def _repr_html_(self) -> str:
        from festcore.report.notebook import summary_html

        return summary_html(build_record([self._method_sheet.journal]))
