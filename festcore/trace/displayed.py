"""How a method's results display in Jupyter. Displaying one adds no step to the calc."""

from collections.abc import Iterable

from festcore.trace.recording import build_record
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value


class Displayed:
    """Lists its chief values."""

    def _listed(self) -> Iterable[Value]:
        """Steps that are worked already; unless a result says otherwise, its fields."""
        fields = (field if isinstance(field, tuple) else (field,) for field in vars(self).values())
        return [value for field in fields for value in field if isinstance(value, Value)]

    def _repr_html_(self) -> str | None:
        from festcore.report.notebook import values_html

        values = list(dict.fromkeys(self._listed()))
        return values_html(build_record([values[0].journal]), [value.id for value in values]) if values else None


class Summarised:
    """What `solve` gives: it shows the summary of the calc that it was worked on."""

    _method_sheet: Sheet

    def _repr_html_(self) -> str:
        from festcore.report.notebook import summary_html

        return summary_html(build_record([self._method_sheet.journal]))
