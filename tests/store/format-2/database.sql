-- Synthetic saved work in format 2. Every later version must open it: never regenerate it.
PRAGMA application_id = 1095976497;
PRAGMA user_version = 2;
BEGIN TRANSACTION;
CREATE TABLE background_jobs (job_id TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE);
INSERT INTO "background_jobs" VALUES('da5775f57461d083748fad485971b3c8');
CREATE TABLE flights (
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
    );
INSERT INTO "flights" VALUES(1,'H1',1815652800.0,1815660000.0,'Away','e80bf0c189394f96b39d2b57cbefb509','Synthetic fire',1,0.0,10.0);
INSERT INTO "flights" VALUES(2,'H1',1815662400.0,1815664800.0,'Away','e80bf0c189394f96b39d2b57cbefb509','Synthetic fire',1,40.0,10.0);
INSERT INTO "flights" VALUES(3,'H2',1815634800.0,NULL,'','','',0,0.0,0.0);
CREATE TABLE incidents (
        id TEXT PRIMARY KEY,
        name TEXT NOT NULL,
        revision INTEGER NOT NULL,
        created REAL NOT NULL,
        updated REAL NOT NULL,
        draft TEXT NOT NULL
    );
INSERT INTO "incidents" VALUES('e80bf0c189394f96b39d2b57cbefb509','Synthetic fire',1,1.79782925259517645842e+09,1.79782925268727493284e+09,'{}');
CREATE TABLE issues (
        incident_id TEXT PRIMARY KEY REFERENCES incidents ON DELETE CASCADE,
        run_id TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE,
        issued REAL NOT NULL
    );
INSERT INTO "issues" VALUES('e80bf0c189394f96b39d2b57cbefb509','3abdbff885da6b89446a9676846dbc38',1815652800.0);
CREATE TABLE jobs (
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
    );
INSERT INTO "jobs" VALUES('3abdbff885da6b89446a9676846dbc38','e80bf0c189394f96b39d2b57cbefb509',NULL,'','done',1.7978292526342391968e+09,NULL,NULL,NULL,0,NULL,NULL,NULL,'{"cost":3333.333333333333,"gap":null,"contained":false,"contained_period":null,"shortfall":0,"proven_optimal":false,"seconds":0.0}','[]','{"format":2,"contained":false,"contained_period":null,"shortfall":0,"line_km":2.0,"cost":{"total":3333.33,"flight":3333.33,"fixed":0.0,"damage":0.0},"water_shortage_l":0.0,"fires":[{"fire":"","contained_period":null,"line_km":2.0,"shortfall":0,"water_shortage_l":0.0}],"proven_optimal":false,"proven_uncontainable":false,"proven_least_shortfall":false,"lower_bound":null,"seconds":0.0,"ending":"finished","notes":[],"line_bound_km":null,"shortage_bound_l":null,"options":null,"warnings":["Daylight was not checked, so this plan may fly in the dark. Give the fire''s position."],"schedule":{"H1":"FWWWWWWWWWWFRRRRFWWF"},"visits":{"H1":[{"fire":"","first":2,"last":11},{"fire":"","first":18,"last":19}]},"incident":{"aircraft":[{"name":"H1","cost_per_hour":1000.0,"line_km_per_hour":1.0,"arrival_min":10.0,"fixed_cost":0.0,"flown_since_rest_min":0.0,"rested_min":0.0,"flown_today_min":0.0,"on_duty_min":null,"group":"","max_flight_min":null,"rest_min":null,"max_daily_min":null,"base_transit_min":null,"max_duty_min":null,"available_from":null,"available_until":null,"ground":null,"left_out":false,"base":"Home","rests_at":"Away"}],"fire":[{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}}],"regulation":{"period_min":10.0,"max_flight_min":120.0,"rest_min":40.0,"max_daily_min":480.0,"base_transit_min":10.0,"max_aircraft":10,"early_rest":true,"max_duty_min":null,"shortfall_price":null,"coordination_at_once":5,"coordination_dispatched":8},"setting":{"name":"","start":"2027-07-15T14:00:00","time_zone":"Europe/Madrid","latitude":null,"longitude":null,"last_light":null,"currency":"EUR"},"demands":{"required":[],"not_before":null,"deadline":null,"max_flying_cost":null},"history":{"after":0,"schedule":{},"line_km":{},"joined":{},"call_outs":[]},"notices":[],"places":[{"name":"Home","kind":"heliport","latitude":42.0,"longitude":-7.5},{"name":"Away","kind":"airfield","latitude":42.3,"longitude":-7.9},{"name":"Lake","kind":"water","latitude":42.25,"longitude":-7.85}]}}','{"incident":{"aircraft":[{"name":"H1","cost_per_hour":1000.0,"line_km_per_hour":1.0,"arrival_min":10.0,"fixed_cost":0.0,"flown_since_rest_min":0.0,"rested_min":0.0,"flown_today_min":0.0,"on_duty_min":null,"group":"","max_flight_min":null,"rest_min":null,"max_daily_min":null,"base_transit_min":null,"max_duty_min":null,"available_from":null,"available_until":null,"ground":null,"left_out":false,"base":"Home","rests_at":"Away"}],"fire":[{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}},{"perimeter_km":500.0,"damage_cost":0.0,"efficiency":1.0,"min_aircraft":0,"max_aircraft":null,"efficiency_of":{},"min_aircraft_of":{},"max_aircraft_of":{}}],"regulation":{"period_min":10.0,"max_flight_min":120.0,"rest_min":40.0,"max_daily_min":480.0,"base_transit_min":10.0,"max_aircraft":10,"early_rest":true,"max_duty_min":null,"shortfall_price":null,"coordination_at_once":5,"coordination_dispatched":8},"setting":{"name":"","start":"2027-07-15T14:00:00","time_zone":"Europe/Madrid","latitude":null,"longitude":null,"last_light":null,"currency":"EUR"},"demands":{"required":[],"not_before":null,"deadline":null,"max_flying_cost":null},"history":{"after":0,"schedule":{},"line_km":{},"joined":{},"call_outs":[]},"notices":[],"places":[{"name":"Home","kind":"heliport","latitude":42.0,"longitude":-7.5},{"name":"Away","kind":"airfield","latitude":42.3,"longitude":-7.9},{"name":"Lake","kind":"water","latitude":42.25,"longitude":-7.85}]}}');
INSERT INTO "jobs" VALUES('da5775f57461d083748fad485971b3c8','e80bf0c189394f96b39d2b57cbefb509','3abdbff885da6b89446a9676846dbc38','margin','queued',1.79782925268727493284e+09,NULL,NULL,NULL,0,NULL,NULL,NULL,'{}','[]',NULL,'{"kind":"margin"}');
CREATE TABLE standing (part TEXT PRIMARY KEY, document TEXT NOT NULL);
INSERT INTO "standing" VALUES('aircraft','{"aircraft":[{"name":"H1","type":"Bell 412","base":"Home"},{"name":"H2","available_until":"19:00:00","left_out":true,"flown_earlier_days_min":600.0,"type":"Own type","base":"Home"}],"balanced_on":{"H2":"2027-07-15"}}');
INSERT INTO "standing" VALUES('places','{"places":[["Home","heliport",42.0,-7.5],["Away","airfield",42.3,-7.9],["Lake","water",42.25,-7.85]]}');
INSERT INTO "standing" VALUES('types','{"types":[{"name":"Bell 412","loads_by":"bucket","tank_l":1200.0,"cruise_km_per_hour":150.0,"turnaround_min":2.25,"start_min":10.0,"cost_per_hour":2200.0},{"name":"Own type","loads_by":"bucket","tank_l":1000.0,"cruise_km_per_hour":160.0,"turnaround_min":2.0}]}');
INSERT INTO "standing" VALUES('usual','{"regulation":{"period_min":10.0,"max_flight_min":120.0,"rest_min":40.0,"max_daily_min":480.0,"base_transit_min":10.0,"max_aircraft":10,"early_rest":false,"max_duty_min":null,"shortfall_price":null,"coordination_at_once":5,"coordination_dispatched":8,"max_rolling_min":4800.0,"rolling_days":28,"transfer_min":null,"transfer_min_of":{},"separate_groups":false,"whole_sorties":false},"currency":"CLP","value_per_ha":3000,"time_zone":"Europe/Madrid"}');
CREATE INDEX jobs_by_incident ON jobs (incident_id);
CREATE INDEX jobs_by_run ON jobs (run_id);
CREATE INDEX jobs_by_status ON jobs (status);
CREATE INDEX flights_by_landing ON flights (landing);
CREATE INDEX flights_by_incident ON flights (incident_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('flights',3);
COMMIT;
