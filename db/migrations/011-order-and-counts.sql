-- A record's moment gives its place among the records of all stations; see db/moments.hpp. `place` sorts as the moments
-- do, and settles a tie by the record's id.
DROP TRIGGER IF EXISTS ledger_no_update;
ALTER TABLE ledger ADD COLUMN moment TEXT;
ALTER TABLE ledger ADD COLUMN place TEXT AS (moment || ' ' || substr(coalesce(origin, substr(hash, 1, 24)), -8));

-- An earlier record gets the latest time that its station's runs and audit entries had reached, and then its link there.
-- db/central/schema.sql has the same rule. A simulated study's runs may lie in the future, so they are left out.
UPDATE ledger SET moment = printf('%019d', earlier.moment) FROM (
  SELECT link, own_link + 1000000000 * max(seconds) OVER (PARTITION BY station ORDER BY own_link) AS moment FROM (
    SELECT link, station, CAST(coalesce(origin, link) AS INTEGER) AS own_link, min(9000000000, max(0, coalesce(unixepoch(
      CASE record WHEN 'run' THEN (SELECT started_at FROM runs WHERE id = record_id AND lot_id IS NOT NULL)
        WHEN 'audit' THEN (SELECT done_at FROM audit WHERE id = record_id) END), 0))) AS seconds
    FROM ledger)) AS earlier
WHERE earlier.link = ledger.link;
CREATE INDEX ledger_by_moment ON ledger (moment);

ALTER TABLE local_switching ADD COLUMN moment TEXT;
ALTER TABLE local_switching ADD COLUMN place TEXT AS (moment || ' ' || substr(uid, -8));
UPDATE local_switching SET moment = coalesce(
  (SELECT moment FROM ledger WHERE link = CAST(uid AS INTEGER) AND link || '-' || substr(hash, 1, 24) = uid),
  printf('%019d', CAST(uid AS INTEGER) + 1000000000 * min(9000000000, max(0, coalesce(unixepoch(done_at), 0)))));
CREATE INDEX switching_by_moment ON local_switching (moment);

-- This file has only some of another station's records, so their moments up to `guessed_through` are guesses. The next
-- sync replaces them. `written_at` is the clock at the last record, in seconds since 1970.
CREATE TABLE local_progress (
  only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
  guessed_through INTEGER NOT NULL,
  written_at INTEGER NOT NULL,
  counted_through INTEGER NOT NULL
) STRICT;
INSERT INTO local_progress VALUES (1, (SELECT coalesce(max(link), 0) FROM ledger), 0, 0);

CREATE TRIGGER ledger_no_update BEFORE UPDATE ON ledger
WHEN old.origin IS NULL OR old.link > (SELECT guessed_through FROM local_progress)
  OR (new.link, new.record, new.record_id, new.hash, new.origin, new.station)
    IS NOT (old.link, old.record, old.record_id, old.hash, old.origin, old.station)
BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;

DROP VIEW record_ids;
CREATE VIEW record_ids AS
SELECT link, record, record_id, station, coalesce(origin, link || '-' || substr(hash, 1, 24)) AS uid, moment, place FROM ledger;

-- Modules of a lot whose own runs say the same are of one kind. A lot's counts follow from its kinds, and from the order
-- of its first modules. db/counts/ keeps these tables up to the link `counted_through`.
CREATE TABLE local_kinds (
  id INTEGER PRIMARY KEY,
  lot_id INTEGER NOT NULL,
  facts TEXT NOT NULL,
  modules INTEGER NOT NULL,
  UNIQUE (lot_id, facts)
) STRICT;

-- `first_verdict` is the run in which a bench of `station` first judged the module. Only a line that can stop has it.
CREATE TABLE local_modules (
  id INTEGER PRIMARY KEY,
  lot_id INTEGER NOT NULL,
  key TEXT NOT NULL,
  serial TEXT NOT NULL,
  kind INTEGER NOT NULL,
  first_place TEXT NOT NULL,
  sample_place TEXT,
  station TEXT,
  first_verdict INTEGER
) STRICT;
CREATE INDEX modules_by_key ON local_modules (lot_id, key);
CREATE INDEX modules_by_kind ON local_modules (kind, first_place);
CREATE INDEX modules_in_sample_order ON local_modules (lot_id, sample_place, kind);
CREATE INDEX modules_by_first_verdict ON local_modules (lot_id, station, first_verdict) WHERE first_verdict IS NOT NULL;

CREATE TABLE local_working_times (
  lot_id INTEGER PRIMARY KEY,
  spells TEXT NOT NULL
) STRICT;

CREATE INDEX runs_by_bench ON runs (lot_id, bench_id);
CREATE INDEX numbered_runs ON runs (lot_id, CAST(substr(serial, 2) AS INTEGER))
WHERE serial GLOB '#[0-9]*' AND length(serial) < 16;

-- A webhook has been told of the changes up to this cursor. Its address may hold a secret, so only its digest is kept.
CREATE TABLE local_webhooks (
  digest TEXT PRIMARY KEY,
  cursor TEXT NOT NULL
) STRICT, WITHOUT ROWID;
