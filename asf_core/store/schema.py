"""The tables, as the steps from each format to the next. A new database takes every step, so all are alike."""

APPLICATION_ID = int.from_bytes(b"ASF1")

# The documents come last in each row, so that lists and polls never read them.
_FORMAT_1 = (
    """CREATE TABLE incidents (
        id TEXT PRIMARY KEY,
        name TEXT NOT NULL,
        revision INTEGER NOT NULL,
        created REAL NOT NULL,
        updated REAL NOT NULL,
        draft TEXT NOT NULL
    )""",
    """CREATE TABLE jobs (
        id TEXT PRIMARY KEY,
        incident_id TEXT NOT NULL REFERENCES incidents ON DELETE CASCADE,
        run_id TEXT REFERENCES jobs ON DELETE CASCADE,
        name TEXT NOT NULL,
        status TEXT NOT NULL,
        created REAL NOT NULL,
        started REAL,
        finished REAL,
        stop_requested REAL,
        attempts INTEGER NOT NULL DEFAULT 0,
        supervisor TEXT,
        worker TEXT,
        options TEXT,
        progress TEXT NOT NULL DEFAULT '{}',
        problems TEXT NOT NULL DEFAULT '[]',
        result TEXT,
        request TEXT NOT NULL
    )""",
    "CREATE INDEX jobs_by_incident ON jobs (incident_id)",
    "CREATE INDEX jobs_by_run ON jobs (run_id)",
    "CREATE INDEX jobs_by_status ON jobs (status)",
    f"PRAGMA application_id = {APPLICATION_ID}",
)

_FORMAT_2 = (
    "CREATE TABLE background_jobs (job_id TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE)",
    "CREATE TABLE standing (part TEXT PRIMARY KEY, document TEXT NOT NULL)",
    """CREATE TABLE issues (
        incident_id TEXT PRIMARY KEY REFERENCES incidents ON DELETE CASCADE,
        run_id TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE,
        issued REAL NOT NULL
    )""",
    # A flight outlives its incident, because the pilot has still flown it.
    """CREATE TABLE flights (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        aircraft TEXT NOT NULL,
        take_off REAL NOT NULL,
        landing REAL,
        landed_at TEXT NOT NULL,
        incident_id TEXT NOT NULL,
        fire TEXT NOT NULL,
        ordered INTEGER NOT NULL,
        rest_before_min REAL NOT NULL,
        way_home_min REAL NOT NULL
    )""",
    "CREATE INDEX flights_by_landing ON flights (landing)",
    "CREATE INDEX flights_by_incident ON flights (incident_id)",
)

STEPS = (_FORMAT_1, _FORMAT_2)
FORMAT = len(STEPS)
