"""The figures that a report prints, as SVG. Those of a large package are drawn by several processes."""

import signal
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from festcore.record import data
from festcore.record.drawing import text_of
from festcore.record.trail import calc_key
from festcore.report.fonts import fonts_with
from festcore.report.pages.setting import Setting

FIGURES_PER_PROCESS = 30
"""Fewer take less time than another process needs to start."""
_BATCH = 6


class _Order(NamedTuple):
    figure: data.Figure
    steps: dict[str, data.Step]
    language: str
    width: float
    fonts: tuple[data.Asset, ...]


def drawn_figures(setting: Setting) -> dict[str, str]:
    """By figure id."""
    orders = [
        _order(setting, block)
        for calc in setting.record.calcs
        for block in (*calc.sketches, *setting.selections[calc_key(calc)].blocks)
        if isinstance(block, data.Figure)
    ]
    others = min(setting.options.jobs, len(orders) // FIGURES_PER_PROCESS, 8) - 1
    return _drawn_in_parallel(orders, others) if others > 0 else _drawn(orders)


def _order(setting: Setting, figure: data.Figure) -> _Order:
    texts = (text_of(shape) for panel in figure.panels for shape in panel.shapes)
    steps = {text.step: setting.steps[text.step] for text in texts if text and text.step in setting.steps}
    return _Order(figure, steps, setting.language, setting.width_mm, setting.record.project.fonts)


def _drawn(orders: Sequence[_Order]) -> dict[str, str]:
    if not orders:
        return {}
    from festcore.report.figures import figure_svg  # it imports matplotlib

    return {
        figure.id: figure_svg(figure, steps, language, width, fonts_with(fonts))
        for figure, steps, language, width, fonts in orders
    }


def _drawn_in_parallel(orders: Sequence[_Order], others: int) -> dict[str, str]:
    """This process works from the front, the others from the back. What they fail to deliver is drawn here."""
    import multiprocessing
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    waiting = deque(orders[start : start + _BATCH] for start in range(0, len(orders), _BATCH))
    drawn: dict[str, str] = {}
    sent: list[Future[dict[str, str]]] = []
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(others, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        while waiting:
            while len(waiting) > 1 and sum(not future.done() for future in sent) < 2 * others:
                sent.append(pool.submit(_drawn, waiting.pop()))
            drawn |= _drawn(waiting.popleft())
        for future in sent:
            drawn |= future.result()
    except (BrokenExecutor, OSError):
        drawn |= _drawn([order for order in orders if order.figure.id not in drawn])
    finally:
        pool.shutdown(cancel_futures=True)
    return drawn
