from datetime import time

import pytest

from bot.reading.times import read_span, read_time


@pytest.mark.parametrize(
    "typed", ["16:30", "16.30", "16,30", "1630", "16h30", "4:30 pm", "4.30PM", "4:30", "by 16:30"]
)
def test_half_past_four_as_a_deadline(typed):
    assert read_time(typed).after(time(9)) == time(16, 30)


@pytest.mark.parametrize(
    ("typed", "leave", "back"),
    [
        ("11", time(9), time(11)),
        ("9", time(9), time(21)),
        ("1", time(20), time(1)),
        ("05:00", time(9), time(17)),
        ("01:00", time(9), time(1)),
        ("4", time(16, 10), time(16)),
        ("half past four please", time(9), time(16, 30)),
        ("10 in the evening", time(9), time(22)),
        ("12:45", time(9), time(12, 45)),
        ("12:45", time(21), time(0, 45)),
        ("12:45", time(0, 10), time(0, 45)),
        ("12am", time(18), time(0)),
        ("noon", time(9), time(12)),
        ("24:00", time(9), time(0)),
    ],
)
def test_a_deadline_is_the_first_reading_after_leaving(typed, leave, back):
    assert read_time(typed).after(leave) == back


@pytest.mark.parametrize(
    "typed", ["", "25", "24:30", "9:75", "13am", "later", "9-16", "4 ship time"]
)
def test_not_a_time(typed):
    assert read_time(typed) is None


def test_a_span():
    assert read_span("1 to 3") == (time(13), time(15))
    assert read_span("12–14:30") == (time(12), time(14, 30))
    assert read_span("12") is None
