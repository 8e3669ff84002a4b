-- A cruise or a stay. Each of its days that is planned is an ordinary trip, under the call's id.
CREATE TABLE journeys (
    id INTEGER PRIMARY KEY,
    chat_id INTEGER NOT NULL,
    user_id INTEGER NOT NULL,
    expires REAL NOT NULL,
    record TEXT NOT NULL
);
CREATE INDEX journeys_by_chat ON journeys (chat_id);
