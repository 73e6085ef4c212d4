-- This script runs at each upgrade. It adds to the records' tables, which layout.cpp derives from the stations' own.

CREATE TABLE IF NOT EXISTS stations (
  id text PRIMARY KEY,
  name text NOT NULL,
  last_record text NOT NULL DEFAULT '',
  fetched_through bigint NOT NULL DEFAULT 0,
  seen_at timestamptz NOT NULL DEFAULT now()
);

-- Writers take turns, so seq is also the order of their commits.
CREATE SEQUENCE IF NOT EXISTS arrival;
CREATE TABLE IF NOT EXISTS records (
  seq bigint PRIMARY KEY DEFAULT nextval('arrival'),
  id text COLLATE "C" NOT NULL UNIQUE,
  kind text NOT NULL,
  station text NOT NULL,
  number bigint NOT NULL,
  lot_id text COLLATE "C"
);
ALTER TABLE records ADD COLUMN IF NOT EXISTS moment text COLLATE "C";

-- A record from before schema 11 gets its moment by the rule of db/migrations/011-order-and-counts.sql. The notices tell
-- the waiting station that the server is still at work.
DO $$
DECLARE
  earlier record;
  reached jsonb := '{}';
  seconds bigint;
BEGIN
  FOR earlier IN
    SELECT seq, id, station, CASE kind
      WHEN 'run' THEN (SELECT started_at FROM runs WHERE runs.record = records.id AND runs.lot_id IS NOT NULL)
      WHEN 'audit' THEN (SELECT done_at FROM audit WHERE audit.record = records.id) END AS at
    FROM records WHERE moment IS NULL ORDER BY seq
  LOOP
    seconds := least(9000000000, greatest(0, (reached ->> earlier.station)::bigint, extract(epoch FROM earlier.at::timestamptz)));
    reached := reached || jsonb_build_object(earlier.station, seconds);
    UPDATE records SET moment = lpad((split_part(earlier.id, '-', 1)::bigint + 1000000000 * seconds)::text, 19, '0')
    WHERE seq = earlier.seq;
    IF earlier.seq % 10000 = 0 THEN RAISE NOTICE 'record %', earlier.seq; END IF;
  END LOOP;
END $$;
ALTER TABLE records ALTER COLUMN moment SET NOT NULL;

-- Every station sorts the records by this place.
CREATE OR REPLACE VIEW record_places AS
SELECT id, (moment || ' ' || right(id, 8)) COLLATE "C" AS place FROM records;

CREATE INDEX IF NOT EXISTS records_by_lot ON records (lot_id, seq) WHERE lot_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS audit_records ON records (seq) WHERE kind = 'audit';

-- A bench follows a lot when it wants the other benches' records of that lot.
CREATE TABLE IF NOT EXISTS followers (
  station text NOT NULL,
  lot text NOT NULL,
  since bigint NOT NULL DEFAULT nextval('arrival'),
  PRIMARY KEY (station, lot)
);

CREATE INDEX IF NOT EXISTS lots_by_name ON lots (name);
CREATE INDEX IF NOT EXISTS runs_by_lot ON runs (lot_id);
CREATE INDEX IF NOT EXISTS runs_by_serial ON runs (serial);
CREATE INDEX IF NOT EXISTS results_by_run ON results (run_id);
CREATE INDEX IF NOT EXISTS decisions_by_lot ON decisions (lot_id);
CREATE INDEX IF NOT EXISTS audit_by_lot ON audit (lot_id);
CREATE INDEX IF NOT EXISTS audit_by_action ON audit (action);

-- docs/central.md describes the views. Columns may be added at the end; none may change.

CREATE OR REPLACE VIEW audit_trail AS
SELECT audit.id, done_at::timestamptz AS done_at, done_by, action, lots.name AS lot, audit.product, subject, reason,
  stations.name AS station, audit.simulated = 1 AS simulated, typed_by
FROM audit JOIN records ON records.id = audit.record JOIN stations ON stations.id = records.station
LEFT JOIN lots ON lots.record = audit.lot_id;

CREATE OR REPLACE VIEW conflicts AS
SELECT lot, found.subject, found.reason, found.done_at AS found_at, station,
  EXISTS (SELECT FROM lots JOIN audit ON audit.lot_id = lots.record
          WHERE lots.name = found.lot AND audit.action = 'settled' AND audit.subject = found.subject
            AND (found.subject <> 'terms' OR audit.lot_id = entry.lot_id)) AS settled
FROM audit_trail AS found JOIN audit AS entry ON entry.record = found.id WHERE found.action = 'conflict';

-- Each bench that opened a lot has a record of it, and a person's ruling on one of them holds for all.
CREATE OR REPLACE VIEW lot_rulings AS
SELECT lots.record, action, subject
FROM audit JOIN lots AS ruled ON ruled.record = audit.lot_id
JOIN lots ON lots.name = ruled.name AND lots.size = ruled.size AND coalesce(lots.opening, 1) = coalesce(ruled.opening, 1)
JOIN profiles ON profiles.record = lots.profile_id AND profiles.product = audit.product
WHERE action IN ('cancelled', 'rejected', 'held', 'released');

-- A release has the number of the holds that it lifts as its subject.
CREATE OR REPLACE VIEW lot_states AS
SELECT record, bool_or(action = 'cancelled') AS cancelled, bool_or(action = 'rejected') AS rejected,
  count(*) FILTER (WHERE action = 'held') > coalesce(max(subject::bigint) FILTER (WHERE action = 'released'), 0) AS held
FROM lot_rulings GROUP BY record;

-- A resubmission is held when the rejected lot was scrapped, or returned after the resubmission was opened. So is every
-- later resubmission in its chain. station/workflows/lots/release.cpp has the same rule for one station.
CREATE OR REPLACE VIEW held_resubmissions AS
WITH RECURSIVE resubmissions AS (
  SELECT DISTINCT lots.name AS lot, parents.name AS parent
  FROM lots JOIN lots AS parents ON parents.record = lots.parent_id WHERE lots.purpose = 'resubmission'
), trail AS NOT MATERIALIZED (
  SELECT lots.name AS lot, action, subject, place
  FROM lots JOIN audit ON audit.lot_id = lots.record JOIN record_places ON record_places.id = audit.record
), held AS (
  SELECT lot FROM resubmissions, LATERAL (
    SELECT subject, place FROM trail WHERE trail.lot = parent AND action = 'disposition' ORDER BY place DESC LIMIT 1
  ) AS disposition
  WHERE subject = 'scrap' OR (subject = 'return' AND NOT EXISTS (
    SELECT FROM trail WHERE trail.lot = parent AND action = 'resubmitted' AND trail.subject = resubmissions.lot
      AND trail.place > disposition.place))
  UNION
  SELECT resubmissions.lot FROM resubmissions JOIN held ON held.lot = parent
)
SELECT lot FROM held;

-- A cancelled lot is listed only until its id is opened again.
CREATE OR REPLACE VIEW lot_results AS
SELECT lots.name AS lot, product, supplier, size, purpose, simulated = 1 AS simulated,
  min(opened_at)::timestamptz AS opened_at, min(closed_at)::timestamptz AS closed_at,
  CASE WHEN bool_or(cancelled) THEN 'cancelled' WHEN bool_or(rejected) THEN 'rejected'
    ELSE CASE count(DISTINCT status) WHEN 0 THEN 'open' WHEN 1 THEN min(status) ELSE 'disputed' END END AS status,
  lots.name IN (SELECT lot FROM conflicts WHERE NOT settled) AS in_conflict,
  coalesce((SELECT subject = 'withhold' FROM lots AS named JOIN audit ON audit.lot_id = named.record
            JOIN record_places ON record_places.id = audit.record
            WHERE named.name = lots.name AND action = 'certificate' ORDER BY place DESC LIMIT 1), false)
    OR lots.name IN (SELECT lot FROM held_resubmissions) OR coalesce(bool_or(held), false) AS withheld,
  coalesce(max(standard), 'mil-105e') AS standard
FROM lots JOIN profiles ON profiles.record = profile_id LEFT JOIN decisions ON decisions.lot_id = lots.record
LEFT JOIN lot_states ON lot_states.record = lots.record
WHERE cancelled IS NOT TRUE
  OR NOT EXISTS (SELECT FROM lots AS later WHERE later.name = lots.name AND later.opening > coalesce(lots.opening, 1))
GROUP BY lots.name, product, supplier, size, purpose, simulated;

CREATE OR REPLACE VIEW module_results AS
SELECT runs.id AS run, lots.name AS lot, product, supplier, serial, benches.name AS bench, operator,
  started_at::timestamptz AS started_at,
  coalesce((SELECT min(verdict) FROM reviews WHERE run_id = runs.id), results.verdict) AS verdict,
  EXISTS (SELECT FROM voidings WHERE run_id = runs.id)
    OR lots.record IN (SELECT record FROM lot_rulings WHERE action = 'cancelled') AS voided,
  simulated = 1 AS simulated, results.record AS result, inspected_by, inspected_on, socket
FROM runs JOIN lots ON lots.record = lot_id JOIN profiles ON profiles.record = profile_id
JOIN benches ON benches.record = bench_id JOIN results ON results.run_id = runs.id;

CREATE INDEX IF NOT EXISTS reviews_by_run ON reviews (run_id);
CREATE INDEX IF NOT EXISTS voidings_by_run ON voidings (run_id);

CREATE OR REPLACE VIEW module_readings AS
SELECT run, lot, product, serial, bench, started_at, voided, simulated, name, value, unit, min, max,
  over_range = 1 AS over_range, limit_basis
FROM module_results JOIN measurements ON measurements.record = result WHERE of_bench = 0;

CREATE OR REPLACE VIEW module_defects AS
SELECT run, lot, product, serial, bench, started_at, voided, simulated, code, class, pixel_row, pixel_column, x_mm, y_mm,
  detail
FROM module_results JOIN (
  SELECT run_id, code, class, pixel_row, pixel_column, x_mm, y_mm, detail, allowed FROM reviewed_defects
  UNION ALL
  SELECT run_id, code, class, pixel_row, pixel_column, x_mm, y_mm, detail, allowed FROM defects
  WHERE NOT EXISTS (SELECT FROM reviews WHERE reviews.run_id = defects.run_id)
) AS found ON found.run_id = run
WHERE coalesce(allowed, 0) = 0;
