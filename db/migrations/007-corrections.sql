-- The id of a cancelled lot or study can be used again, so both tables are rebuilt without their unique names. The rows
-- that refer to them are checked at the commit, when every row is back.
PRAGMA defer_foreign_keys = ON;

CREATE TABLE earlier_lots AS SELECT * FROM lots;
DROP TABLE lots;
-- `opening` counts the lots that have had the id. It is null before schema 7, when each spelling was an id of its own.
CREATE TABLE lots (
  id INTEGER PRIMARY KEY,
  uid TEXT NOT NULL UNIQUE DEFAULT (lower(hex(randomblob(16)))),
  name TEXT NOT NULL,
  profile_id INTEGER NOT NULL REFERENCES profiles,
  size INTEGER NOT NULL CHECK (size > 0),
  level TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  opened_by TEXT NOT NULL,
  opened_at TEXT NOT NULL,
  supplier TEXT NOT NULL DEFAULT '',
  sampling TEXT NOT NULL DEFAULT 'single',
  sample_seed INTEGER,
  purpose TEXT NOT NULL DEFAULT 'original',
  parent_id INTEGER REFERENCES lots,
  opening INTEGER
) STRICT;
CREATE UNIQUE INDEX lots_by_name ON lots (name, coalesce(opening, 1));
CREATE INDEX lots_by_parent ON lots (parent_id) WHERE parent_id IS NOT NULL;
CREATE INDEX lots_by_supplier ON lots (supplier);
INSERT INTO lots SELECT *, NULL FROM earlier_lots;
DROP TABLE earlier_lots;

CREATE TABLE earlier_studies AS SELECT * FROM studies;
DROP TABLE studies;
CREATE TABLE studies (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  kind TEXT NOT NULL,
  profile_id INTEGER NOT NULL REFERENCES profiles,
  simulated INTEGER NOT NULL,
  opened_by TEXT NOT NULL,
  opened_at TEXT NOT NULL,
  trials INTEGER NOT NULL,
  test TEXT NOT NULL
) STRICT;
CREATE INDEX studies_by_name ON studies (name);
INSERT INTO studies SELECT * FROM earlier_studies;
DROP TABLE earlier_studies;

ALTER TABLE audit ADD COLUMN typed_by TEXT;
ALTER TABLE runs ADD COLUMN inspected_by TEXT;
ALTER TABLE runs ADD COLUMN inspected_on TEXT;
-- This is 1 where the run's whole import was taken back.
ALTER TABLE voidings ADD COLUMN of_import INTEGER;
-- A lot is counted for ever by the rules of the schema under which it was decided. It is null before schema 7.
ALTER TABLE decisions ADD COLUMN schema_version INTEGER;

CREATE INDEX audit_by_action ON audit (action, lot_id);
CREATE VIEW cancelled_lots AS SELECT lot_id, done_at FROM audit WHERE action = 'cancelled';
CREATE INDEX cancellations_of_studies ON study_events (study_id) WHERE what = 'cancelled';
CREATE VIEW cancelled_studies AS SELECT study_id FROM study_events WHERE what = 'cancelled';

-- A serial or a lot's id is found by its key. Most are their own key, so only the others are listed here.
CREATE TABLE local_spellings (
  key TEXT NOT NULL,
  spelling TEXT NOT NULL,
  PRIMARY KEY (key, spelling)
) STRICT, WITHOUT ROWID;
