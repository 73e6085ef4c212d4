-- Each column that holds the program's English gets one beside it, with the same message as a code and its arguments.
-- They are null in older rows. The hash chain skips nulls, so those rows keep their hashes.
ALTER TABLE results ADD COLUMN reason_message TEXT;
ALTER TABLE results ADD COLUMN cosmetic_note_message TEXT;
ALTER TABLE defects ADD COLUMN detail_message TEXT;
ALTER TABLE defects ADD COLUMN set_aside_message TEXT;
ALTER TABLE reviewed_defects ADD COLUMN detail_message TEXT;
ALTER TABLE reviewed_defects ADD COLUMN set_aside_message TEXT;
ALTER TABLE plan_stages ADD COLUMN severity_reason_message TEXT;
ALTER TABLE decisions ADD COLUMN reason_message TEXT;
ALTER TABLE audit ADD COLUMN reason_message TEXT;
ALTER TABLE study_events ADD COLUMN detail_message TEXT;

-- This is 1 where the test ended early, so that the result holds only what was found until then.
ALTER TABLE results ADD COLUMN incomplete INTEGER;

-- The summaries now count a module by its standing in the lot. They are worked out again when they are next needed.
DELETE FROM local_summarised;
DELETE FROM local_slices;
DELETE FROM local_series;
DELETE FROM local_places;
