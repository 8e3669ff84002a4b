-- Every dated plan is a day, where format 1 kept only the one that a chat had under way.
ALTER TABLE days RENAME TO days_1;

-- It is the only place where a traveller's position is kept. `id` is its trip's.
CREATE TABLE days (
    id INTEGER PRIMARY KEY,
    chat_id INTEGER NOT NULL,
    leader INTEGER, -- the group's day, for a member's copy
    expires REAL NOT NULL,
    record TEXT NOT NULL
);
CREATE INDEX days_by_chat ON days (chat_id);
CREATE INDEX days_by_leader ON days (leader) WHERE leader IS NOT NULL;

INSERT INTO days (id, chat_id, expires, record)
SELECT json_extract(record, '$.trip_id'), chat_id, expires, json_object(
    'id', json_extract(record, '$.trip_id'),
    'revision', json_extract(record, '$.revision'),
    'city_version', json_extract(record, '$.city_version'),
    'stage', iif(json_extract(record, '$.returning'), 'returning', 'under_way'),
    'trip', json_extract(record, '$.trip'),
    'route', json_extract(record, '$.rest'),
    'head_back', json_extract(record, '$.head_back'),
    'staying', json_extract(record, '$.staying'),
    'fix', json_extract(record, '$.fix'),
    'metres_to_go', json_extract(record, '$.metres_to_go'),
    'exits', json_extract(record, '$.exits'),
    'warned', json_extract(record, '$.warned'),
    'maybe_at', json((
        SELECT json_group_object(place, since) FROM (
            SELECT value AS place, json_extract(record, '$.trip.progress.time') AS since
            FROM json_each(record, '$.maybe_at')
            UNION ALL
            SELECT 'pin:here', json_extract(record, '$.fix.time')
            FROM json_each(record, '$.trip.pins') WHERE json_extract(value, '$.id') = 'pin:here'
        )
    ))
) FROM days_1;
DROP TABLE days_1;

-- A plan that was still to be warned of. Without a route, its owner may be out all the same.
INSERT OR IGNORE INTO days (id, chat_id, expires, record)
SELECT id, trips.chat_id, due + 2 * 86400, json_object(
    'id', id,
    'city_version', json_extract(record, '$.city_version'),
    'trip', json_extract(record, '$.trip'),
    'route', json_extract(record, '$.plan.options[' || json_extract(record, '$.chosen') || ']'),
    'maybe_at', json((
        SELECT json_group_object(place, '1970-01-02T00:00:00Z') FROM (
            SELECT value AS place FROM json_tree(record, '$.plan') AS part WHERE part.key = 'to'
            UNION SELECT json_extract(record, '$.trip.origin')
        ) WHERE json_extract(record, '$.chosen') IS NULL
    ))
) FROM trips JOIN reminders ON reminders.chat_id = trips.chat_id
    AND reminders.key = printf('day.unstarted.%d.%s', id, json_extract(record, '$.trip.date'));

UPDATE days SET record = json_set(record, '$.needs', json((
    SELECT json_group_array(json_extract(needs.record, '$.back')) FROM outing_needs AS needs
    WHERE outing_id = days.id AND json_extract(needs.record, '$.back') IS NOT NULL
)));

UPDATE days SET leader = (
    SELECT outing_id FROM outing_members
    WHERE user_id = days.chat_id AND copy_id(outing_id, user_id) = days.id
);
UPDATE days SET record = json_set(record, '$.leader', json_object(
    'id', leader, 'deadline', '1970-01-02T00:00:00Z', 'mirrored', json('false')
)) WHERE leader IS NOT NULL;

UPDATE cards SET name = 'day:' || days.id, message = json_set(message, '$.name', 'day:' || days.id)
FROM days
WHERE name = 'day' AND days.chat_id = cards.chat_id AND json_extract(record, '$.stage') IS NOT NULL;

-- Each day is looked at once, which sets its reminder.
INSERT INTO reminders
SELECT chat_id, printf('day.%d', id), (
    SELECT max(thread_id) FROM reminders
    WHERE chat_id = days.chat_id AND key LIKE 'day.%' AND action LIKE printf('1|D_|%d|%%', days.id)
), 0, printf('1|Dt|%d|0', id) FROM days;
DELETE FROM reminders WHERE key IN ('day.alarm', 'day.changed') OR key LIKE 'day.unstarted.%';
UPDATE days SET record = json_insert(record, '$.stage', 'planned');
