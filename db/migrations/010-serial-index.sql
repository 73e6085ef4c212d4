-- A search for a part of a serial must read every serial. Here the keys of many runs lie together, one to a line, which
-- reads far faster than a row for each. A row covers the runs after the row before it, up to `last_run`.
CREATE TABLE local_serial_index (
  last_run INTEGER PRIMARY KEY,
  keys TEXT NOT NULL
) STRICT;
