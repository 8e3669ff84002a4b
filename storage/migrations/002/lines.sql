-- What the buttons under a typed line stand for: its readings, or the trip as it was before it.
CREATE TABLE typed_lines (
    id INTEGER PRIMARY KEY,
    chat_id INTEGER NOT NULL,
    user_id INTEGER NOT NULL,
    expires REAL NOT NULL,
    record TEXT NOT NULL
);
