-- The new columns are null in older rows. The hash chain skips nulls, so those rows keep their hashes.

-- An older lot was decided by MIL-STD-105E.
ALTER TABLE lots ADD COLUMN standard TEXT;
ALTER TABLE lots ADD COLUMN edition TEXT;
-- These are the codes of the critical defects, with spaces between them.
ALTER TABLE lots ADD COLUMN critical TEXT;
ALTER TABLE lots ADD COLUMN customer TEXT;
ALTER TABLE lots ADD COLUMN po TEXT;
ALTER TABLE lots ADD COLUMN date_code TEXT;
-- In a lot that has a standard, this is 0 for a built-in profile, and null for one that was never adopted.
ALTER TABLE lots ADD COLUMN revision INTEGER;
ALTER TABLE lots ADD COLUMN adopted_by TEXT;
ALTER TABLE lots ADD COLUMN adopted_at TEXT;

-- The lot adds so many points to the switching score of ISO 2859-1.
ALTER TABLE class_results ADD COLUMN points INTEGER;
ALTER TABLE local_switching ADD COLUMN standard TEXT;
ALTER TABLE local_switching ADD COLUMN points INTEGER;

ALTER TABLE calibrations ADD COLUMN meter TEXT;
ALTER TABLE calibrations ADD COLUMN meter_certificate TEXT;

-- An entry that sets a profile, terms, the issuer or a lot's order has that in `details`. The highest version holds.
ALTER TABLE audit ADD COLUMN version INTEGER;
ALTER TABLE audit ADD COLUMN details TEXT;

-- These are the ranges of an entry that lists a lot's serials. The key of each serial in a range starts with its stem.
CREATE TABLE listed_serials (
  audit_id INTEGER NOT NULL REFERENCES audit,
  position INTEGER NOT NULL,
  first_serial TEXT NOT NULL,
  last_serial TEXT NOT NULL,
  stem TEXT NOT NULL,
  PRIMARY KEY (audit_id, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX listed_serials_by_stem ON listed_serials (stem);
