-- The cities that giro fetches by itself. Those with a job are the queue.
CREATE TABLE fetched_cities (
    city_id TEXT PRIMARY KEY,
    job TEXT,
    record TEXT NOT NULL
);

-- Who asked for which city within the last day, for the cap on each person.
CREATE TABLE city_requests (
    user_id INTEGER NOT NULL,
    city_id TEXT NOT NULL,
    expires REAL NOT NULL,
    PRIMARY KEY (user_id, city_id)
);

-- The action that a chat is sent when a city's job is over, and perhaps as it goes on.
CREATE TABLE city_waits (
    chat_id INTEGER NOT NULL,
    action TEXT NOT NULL,
    city_id TEXT NOT NULL,
    thread_id INTEGER,
    follows INTEGER NOT NULL,
    PRIMARY KEY (chat_id, action, city_id)
);

-- A town that a chat has named, and the day that it asked for there.
CREATE TABLE town_searches (
    id INTEGER PRIMARY KEY,
    chat_id INTEGER NOT NULL,
    user_id INTEGER NOT NULL,
    expires REAL NOT NULL,
    record TEXT NOT NULL
);
