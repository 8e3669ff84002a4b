-- What the index holds of each city, so that a start need not read every city's file.
CREATE TABLE city_entries (
    city_id TEXT PRIMARY KEY,
    city_file TEXT NOT NULL, -- the file that the entry was made from
    entry TEXT NOT NULL
);

-- How often each city was planned for, and when last. For whom is not kept.
CREATE TABLE city_uses (
    city_id TEXT PRIMARY KEY,
    plans INTEGER NOT NULL,
    last_used REAL NOT NULL
);
