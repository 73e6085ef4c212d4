-- The new columns are null in older rows. The hash chain skips nulls, so those rows keep their hashes.

-- This is null on a bench with one socket.
ALTER TABLE runs ADD COLUMN socket INTEGER;

-- This is 'source', 'assumed' or 'golden'. The lot's profile has the whole story of the limit.
ALTER TABLE measurements ADD COLUMN limit_basis TEXT;

-- A production lot stops its line after so many failures in a row. Without a number it never does.
ALTER TABLE lots ADD COLUMN stop_after INTEGER;
