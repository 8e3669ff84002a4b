-- A keyed hash of each recent line, to tell an edit from a reaction.
CREATE TABLE line_marks (
    chat_id INTEGER NOT NULL,
    message_id INTEGER NOT NULL,
    user_id INTEGER NOT NULL,
    expires REAL NOT NULL,
    mark BLOB NOT NULL,
    PRIMARY KEY (chat_id, message_id)
);
