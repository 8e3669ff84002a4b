from datetime import UTC, datetime, timedelta

import pytest
import vobject

from bot.exports.calendar import calendar_file
from cities.base import InputError
from tests.bot.maps.towns import tour, town

NOW = datetime(2027, 5, 1, tzinfo=UTC)


def events(city, earlier=(), **fields):
    content = calendar_file(city, *tour(city, **fields), NOW, earlier)
    return content, vobject.readOne(content.decode()).vevent_list


def test_a_visit_at_ten_in_rome_is_at_eight_utc():
    city = town([(500, 0)], walk=[[0, 10], [10, 0]])

    content, (visit, _) = events(city, leave="09:50")

    assert b"DTSTART:20270511T080000Z\r\n" in content
    assert visit.dtend.value == datetime(2027, 5, 11, 9, tzinfo=UTC)
    assert all(line.endswith(b"Z") for line in content.splitlines() if line.startswith(b"DT"))


def test_the_way_back_has_an_alarm_and_both_clocks():
    _, (*_, back) = events(town([(500, 0)]), back="16:30", ship_ahead=60)

    assert back.summary.value == "Head back to Pier"
    assert back.valarm.trigger.value == timedelta(minutes=-10)
    assert "16:30 ship's time (15:30 local)" in back.description.value


def test_names_stay_text():
    names = ["Bar_Sole & <Luna>; a, b\\c", "x\nEND:VEVENT", "浅草寺" * 19]

    content, found = events(town([(100, 0), (200, 0), (300, 0)], names))

    assert [event.location.value for event in found] == [*names, "Pier"]
    assert max(map(len, content.split(b"\r\n"))) <= 75


def test_entries_keep_their_ids_when_the_day_is_exported_again():
    city = town([(100, 0), (200, 0)])

    early, late = ([e.uid.value for e in events(city, leave=at)[1]] for at in ("09:00", "11:00"))

    assert early == late
    assert len(set(early)) == 3


def test_a_day_exported_again_is_a_later_revision_that_cancels_dropped_stops():
    both, one = town([(100, 0), (200, 0)]), town([(100, 0)])
    first, old = events(both)
    second, new = events(one, [first])
    _, again = events(both, [second])

    def cancelled(found):
        return [event.uid.value for event in found if "status" in event.contents]

    assert (cancelled(new), cancelled(again)) == ([old[1].uid.value], [])
    [[low], [middle], [high]] = ({int(e.sequence.value) for e in es} for es in (old, new, again))
    assert low < middle < high


def test_a_trip_moved_to_another_day_cancels_the_old_day_and_its_alarm():
    city = town([(100, 0)])
    first, old = events(city)
    _, new = events(city, [first], date="2027-05-12")

    gone = [event for event in new if "status" in event.contents]
    assert [event.uid.value for event in gone] == [event.uid.value for event in old]
    assert not any("valarm" in event.contents for event in gone)


def test_a_trip_with_no_day_is_told_so():
    with pytest.raises(InputError, match="needs a day"):
        events(town([(100, 0)]), date=None, back=None)
