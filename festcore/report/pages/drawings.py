"""The figures that a report prints, as SVG."""

from festcore.record import data
from festcore.record.trail import calc_key
from festcore.report.pages.setting import Setting


def drawn_figures(setting: Setting) -> dict[str, str]:
    """By figure id."""
    figures = [
        block
        for calc in setting.record.calcs
        for block in (*calc.sketches, *setting.selections[calc_key(calc)].blocks)
        if isinstance(block, data.Figure)
    ]
    if not figures:
        return {}
    from festcore.report.figures import figure_svg

    return {
        figure.id: figure_svg(figure, setting.steps, setting.language, setting.width_mm, setting.fonts)
        for figure in figures
    }
