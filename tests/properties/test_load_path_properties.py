"""Weakening never helps, and two descriptions of one wall agree, under every pack."""

import pytest

from properties.load_path import twins_differ, weakening_helps
from support import CODES


@pytest.mark.parametrize("first", range(len(CODES)), ids=CODES)
def test_weakening_never_helps(first):
    assert [weakening_helps(first + n * len(CODES)) for n in range(4)] == [None] * 4


@pytest.mark.parametrize("first", range(len(CODES)), ids=CODES)
def test_two_descriptions_of_one_wall_agree(first):
    assert [twins_differ(first + n * len(CODES)) for n in range(4)] == [None] * 4


@pytest.mark.parametrize("seed", [4, 266, 673, 813, 1204, 1291, 2412, 2662, 4086])
def test_walls_that_a_chase_or_an_opening_once_helped(seed):
    assert weakening_helps(seed) is None
