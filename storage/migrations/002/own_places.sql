-- A person's own places. They belong to no city, and are matched to one whenever they are used.
CREATE TABLE own_places (
    user_id INTEGER NOT NULL,
    id TEXT NOT NULL,
    name TEXT NOT NULL,
    lat REAL NOT NULL,
    lon REAL NOT NULL,
    expires REAL NOT NULL,
    PRIMARY KEY (user_id, id)
);
