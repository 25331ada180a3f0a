"""Where in a panel a moment is largest. The search is unrecorded, and serves the hand method and the series alike."""

from collections.abc import Callable

import numpy as np

from festcore.methods.brunner.fixed_panel import Array
from festcore.model.floor_parts import Panel

Heights = Callable[[Array, Array], Array]
"""From grids [..., i] of x/lx and [..., j] of y/ly to [2, ..., i, j]."""
Spot = tuple[float, float]
CENTRE = (0.5, 0.5)

_CELLS = 16
"""Of the first grid, along the shorter side."""
_MOST_CELLS = 320
_STARTS = 3
_ZOOMS = 6
_WINDOW = np.linspace(-1, 1, 7)
_FLAT = 1e-6
"""Of places whose heights differ by less than this share, as all along a long panel, the most central is taken."""


def grid_of(panel: Panel, cells: int = _CELLS) -> list[Array]:
    """x/lx and y/ly of a grid with nearly square cells and a point at the centre."""
    counts = (min(2 * round(cells / 2 * l / min(panel.lx, panel.ly)), _MOST_CELLS) for l in (panel.lx, panel.ly))
    return [np.linspace(0, 1, count + 1) for count in counts]


def peaks(panel: Panel, heights: Heights) -> dict[str, Spot]:
    """By direction. The highest hills of a grid are each climbed by finer and finer grids."""
    xi, eta = grid_of(panel)
    coarse = heights(xi, eta)
    tilt = _FLAT * np.abs(coarse).max()
    starts = [(d, i, j) for d in (0, 1) for i, j in _hills(coarse[d] - tilt * _off_centre(xi, eta))]
    direction, i, j = np.array(starts).T
    x, y, each = xi[i], eta[j], np.arange(len(starts))
    for zoom in range(_ZOOMS):
        xs, ys = (np.clip(at[:, None] + _WINDOW * grid[1] / 3**zoom, 0, 1) for at, grid in ((x, xi), (y, eta)))
        found = (heights(xs, ys)[direction, each] - tilt * _off_centre(xs, ys)).reshape(len(starts), -1)
        i, j = np.divmod(found.argmax(axis=1), len(_WINDOW))
        x, y = xs[each, i], ys[each, j]
    best = (np.where(direction == d, found.max(axis=1), -np.inf).argmax() for d in (0, 1))
    return {name: (round(float(x[n]), 12), round(float(y[n]), 12)) for name, n in zip("xy", best, strict=True)}


def _off_centre(xi: Array, eta: Array) -> Array:
    """Slightly lopsided, so that of mirrored places the one to the left or below wins, whatever round-off says."""
    return (np.abs(xi - 0.5) + 0.01 * xi)[..., :, None] + (np.abs(eta - 0.5) + 0.02 * eta)[..., None, :]


def _hills(heights: Array) -> list[tuple[int, int]]:
    """The highest few grid points that no neighbour exceeds."""
    rows, columns = heights.shape
    padded = np.full((rows + 2, columns + 2), -np.inf)
    padded[1:-1, 1:-1] = heights
    around = np.max([padded[i : i + rows, j : j + columns] for i in range(3) for j in range(3)], axis=0)
    i, j = np.nonzero(heights >= around)
    return [(int(i[n]), int(j[n])) for n in np.argsort(-heights[i, j], kind="stable")[:_STARTS]]
