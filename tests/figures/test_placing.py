import random

import numpy as np
import pytest

from festcore.record.drawing import Dimension, Label, Line, LineLoad, Mark, Text
from tests.figures.reading import Picture, panel

MEMBER, SYMBOL, THIN = "stroke-width: 5.5", "stroke-width: 2.5", "stroke-width: 1.5"
AXIS = Line(points=((0, 0), (10, 0)), style="member")


def label(words, at, side="above", **options):
    return Label(at=at, text=Text(words=words), side=side, **options)


def frame(storeys, bays):
    """Three labels on each beam and two on each column."""
    shapes = []
    for j in range(storeys):
        for i in range(bays + 1):
            x, y = 6 * i, 4 * j
            shapes += [Line(points=((x, y), (x, y + 4)), style="member"), Line(points=((x - 0.3, y), (x + 0.3, y + 4)))]
            shapes.append(label(f"−{j}{i}.1", (x - 0.3, y), "above_left", upright=True))
            shapes.append(label(f"{j}{i}.2", (x + 0.3, y + 4), "below_right", upright=True))
            if i < bays:
                shapes.append(Line(points=((x, y + 4), (x + 6, y + 4)), style="member"))
                shapes.append(Line(points=((x, y + 5), (x + 3, y + 3.3), (x + 6, y + 5))))
                shapes += [
                    label(f"−{j}{i}.3", (x, y + 5), "above_right"),
                    label(f"{j}{i}.4", (x + 3, y + 3.3), "below"),
                ]
                shapes.append(label(f"−{j}{i}.5", (x + 6, y + 5), "above_left"))
    return panel(*shapes, to_scale=True, height=200)


@pytest.mark.parametrize("seed", range(25))
def test_crowded_labels_neither_collide_nor_clip_nor_cover_a_mark(seed):
    dice = random.Random(seed)
    shapes = [AXIS, Line(points=tuple((x / 2, dice.uniform(-1, 1)) for x in range(21)))]
    for n in range(36):
        at = (dice.choice([0, 10, 5, dice.uniform(0, 10), dice.uniform(0, 10)]), dice.uniform(-1, 1))
        text = Text(words=f"{n}:", symbol=dice.choice(["", "M_B,1", "eta'^2"]))
        side = dice.choice(["above", "below", "left", "right", "centre", "above_left", "below_right"])
        shapes.append(Label(at=at, text=text, side=side, upright=dice.random() < 0.2))
    for n in range(5):
        symbol = dice.choice(["pinned", "roller", "spring", "hinge", "force", "clockwise"])
        shapes.append(Mark(at=(2.5 * n, 0), symbol=symbol, text=Text(words=f"{n + 36}:")))
    picture = Picture(panel(*shapes, height=40, title="Crowded"))
    picture.assert_legible()
    assert {text.partition(":")[0] for text in picture.texts} == {"Crowded", *map(str, range(41))}
    assert not any(word.covers(picture.ink(SYMBOL)) for word in picture.words)


@pytest.mark.parametrize(
    ("side", "direction"),
    [("above", (0, -1)), ("below", (0, 1)), ("left", (-1, 0)), ("right", (1, 0)), ("below_left", (-1, 1))],
)
def test_a_label_with_room_takes_its_side(side, direction):
    picture = Picture(panel(Line(points=((0, 0), (10, 0))), Mark(at=(5, 1), symbol="dot"), label("88", (5, 1), side)))
    dot = picture.lines()[-1][:-1].mean(axis=0)
    assert np.round((picture.word("88").centre - dot) / 2.5).clip(-1, 1).tolist() == list(direction)


def test_a_label_that_moved_far_has_a_leader_to_its_point():
    picture = Picture(panel(AXIS, *(label(f"number {n}", (0, 0)) for n in range(8))))
    point = picture.lines(MEMBER)[0][0]
    far = [word for word in picture.words if word.distance(point) > 3.6]
    leaders = picture.lines(THIN)
    assert len(far) >= 3
    assert all(np.allclose(leader[0], point, atol=0.02) for leader in leaders)
    assert all(min(word.distance(leader[1]) for leader in leaders) < 1.2 for word in far)
    masks = [mask[:4].mean(axis=0) for mask in picture.lines("fill: #ffffff")]
    for word in picture.words:
        assert not word.covers(picture.ink(THIN)) or word.covers(np.array(masks)), "a leader strikes through a label"


def test_a_frame_keeps_all_its_labels_off_its_members():
    picture = Picture(frame(5, 5))
    picture.assert_legible()
    assert len(picture.words) == 135
    members = picture.ink(MEMBER)
    assert not any(word.covers(members) for word in picture.words)


def test_labels_without_room_are_counted_in_the_figure():
    picture = Picture(frame(20, 10))
    picture.assert_legible()
    (note,) = [text for text in picture.texts if "left out" in text]
    assert f": {1040 - (len(picture.words) - 1)}." in note
    assert len(picture.words) > 600


def test_the_same_text_at_one_point_is_written_once():
    assert Picture(panel(AXIS, label("−12", (5, 0)), label("−12", (5, 0)), label("−12", (6, 0)))).texts == ["−12"] * 2


def test_dimensions_stand_outside_all_else_in_the_order_of_their_levels():
    picture = Picture(
        panel(
            AXIS,
            Mark(at=(5, 0), symbol="spring", text=Text(words="A")),
            LineLoad(start=(0, 0), end=(10, 0), text=Text(words="g")),
            LineLoad(start=(0, 0), end=(10, 0), level=1, text=Text(words="p")),
            Dimension(start=(0, 0), end=(10, 0), level=7, text=Text(words="whole")),
            Dimension(start=(0, 0), end=(0.05, 0), text=Text(words="a very short one")),
            Dimension(start=(0, 0), end=(10, 0), side="above", text=Text(words="top")),
        )
    )
    picture.assert_legible()
    downward = sorted(picture.words, key=lambda word: word.centre[1])
    assert [word.text for word in downward] == ["top", "p", "g", "A", "a very short one", "whole"]


def test_long_text_wraps_within_a_narrow_panel():
    words = "Auflagerkraft " * 8 + "x" * 90
    line = Line(points=((0, 0), (1, 1)), legend=words)
    picture = Picture(*[panel(line, label(words[:60], (1, 1)), title=words)] * 3, columns=3)
    picture.assert_legible()
    assert len(picture.words) == 9
