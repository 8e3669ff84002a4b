-- The calendar file that a chat last got for a trip, so that the next one can revise it.
CREATE TABLE calendars (
    chat_id INTEGER NOT NULL,
    trip_id INTEGER NOT NULL,
    city_id TEXT NOT NULL,
    day TEXT NOT NULL,
    content BLOB NOT NULL,
    expires REAL NOT NULL,
    PRIMARY KEY (chat_id, trip_id)
);
