-- The central database of those two benches, as release 2ccbe9e left it.
CREATE TABLE public.appraisers (
    record text NOT NULL COLLATE pg_catalog."C",
    study_id text COLLATE pg_catalog."C",
    "position" bigint,
    name text
);

CREATE SEQUENCE public.arrival
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

CREATE TABLE public.audit (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    action text,
    done_by text,
    done_at text,
    subject text,
    reason text,
    lot_id text COLLATE pg_catalog."C",
    product text,
    supplier text,
    simulated bigint
);

CREATE TABLE public.lots (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    uid text,
    name text,
    profile_id text COLLATE pg_catalog."C",
    size bigint,
    level text,
    simulated bigint,
    opened_by text,
    opened_at text,
    supplier text,
    sampling text,
    sample_seed bigint,
    purpose text,
    parent_id text COLLATE pg_catalog."C"
);

CREATE TABLE public.records (
    seq bigint DEFAULT nextval('public.arrival'::regclass) NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    station text NOT NULL,
    number bigint NOT NULL,
    lot_id text COLLATE pg_catalog."C"
);

CREATE TABLE public.stations (
    id text NOT NULL,
    name text NOT NULL,
    last_record text DEFAULT ''::text NOT NULL,
    fetched_through bigint DEFAULT 0 NOT NULL,
    seen_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE VIEW public.audit_trail AS
 SELECT audit.id,
    (audit.done_at)::timestamp with time zone AS done_at,
    audit.done_by,
    audit.action,
    lots.name AS lot,
    audit.product,
    audit.subject,
    audit.reason,
    stations.name AS station,
    (audit.simulated = 1) AS simulated
   FROM (((public.audit
     JOIN public.records ON ((records.id = audit.record)))
     JOIN public.stations ON ((stations.id = records.station)))
     LEFT JOIN public.lots ON ((lots.record = audit.lot_id)));

CREATE TABLE public.benches (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    name text,
    text text
);

CREATE TABLE public.calibrations (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    bench text,
    camera text,
    simulated bigint,
    made_by text,
    made_at text,
    reference_cd_m2 double precision,
    luminance_per_signal double precision,
    flat_field text,
    dark_png bytea
);

CREATE TABLE public.class_results (
    record text NOT NULL COLLATE pg_catalog."C",
    lot_id text COLLATE pg_catalog."C",
    class text,
    aql text,
    severity text,
    accepted bigint,
    in_gap bigint,
    inspected bigint,
    defectives bigint
);

CREATE VIEW public.conflicts AS
 SELECT found.lot,
    found.subject,
    found.reason,
    found.done_at AS found_at,
    found.station,
    (EXISTS ( SELECT
           FROM (public.lots
             JOIN public.audit ON ((audit.lot_id = lots.record)))
          WHERE ((lots.name = found.lot) AND (audit.action = 'settled'::text) AND (audit.subject = found.subject) AND ((found.subject <> 'terms'::text) OR (audit.lot_id = own.lot_id))))) AS settled
   FROM (public.audit_trail found
     JOIN public.audit own ON ((own.record = found.id)))
  WHERE (found.action = 'conflict'::text);

CREATE TABLE public.decisions (
    record text NOT NULL COLLATE pg_catalog."C",
    lot_id text COLLATE pg_catalog."C",
    status text,
    reason text,
    closed_by text,
    closed_at text
);

CREATE TABLE public.defects (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    "position" bigint,
    code text,
    class text,
    by_eye bigint,
    detail text,
    pixel_row bigint,
    pixel_column bigint,
    area_column bigint,
    area_row bigint,
    area_columns bigint,
    area_rows bigint,
    allowed bigint,
    set_aside text,
    number bigint,
    near_limit bigint,
    zone text,
    x_mm double precision,
    y_mm double precision,
    diameter_mm double precision,
    width_mm double precision,
    length_mm double precision,
    edge_mm double precision
);

CREATE TABLE public.evidence_digests (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    name text,
    digest text
);

CREATE TABLE public.followers (
    station text NOT NULL,
    lot text NOT NULL,
    since bigint DEFAULT nextval('public.arrival'::regclass) NOT NULL
);

CREATE TABLE public.profiles (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    product text,
    text text
);

CREATE VIEW public.lot_results AS
 SELECT lots.name AS lot,
    profiles.product,
    lots.supplier,
    lots.size,
    lots.purpose,
    (lots.simulated = 1) AS simulated,
    (min(lots.opened_at))::timestamp with time zone AS opened_at,
    (min(decisions.closed_at))::timestamp with time zone AS closed_at,
        CASE count(DISTINCT decisions.status)
            WHEN 0 THEN 'open'::text
            WHEN 1 THEN min(decisions.status)
            ELSE 'disputed'::text
        END AS status,
    (lots.name IN ( SELECT conflicts.lot
           FROM public.conflicts
          WHERE (NOT conflicts.settled))) AS in_conflict,
    COALESCE(( SELECT (audit.subject = 'withhold'::text)
           FROM (public.lots named
             JOIN public.audit ON ((audit.lot_id = named.record)))
          WHERE ((named.name = lots.name) AND (audit.action = 'certificate'::text))
          ORDER BY audit.done_at DESC, audit.subject DESC
         LIMIT 1), false) AS withheld
   FROM ((public.lots
     JOIN public.profiles ON ((profiles.record = lots.profile_id)))
     LEFT JOIN public.decisions ON ((decisions.lot_id = lots.record)))
  GROUP BY lots.name, profiles.product, lots.supplier, lots.size, lots.purpose, lots.simulated;

CREATE TABLE public.measurements (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    "position" bigint,
    of_bench bigint,
    name text,
    value double precision,
    unit text,
    min double precision,
    max double precision,
    over_range bigint
);

CREATE TABLE public.results (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    verdict text,
    reason text,
    not_measured text,
    evidence text,
    finished_at text,
    bench_ms double precision,
    analysis_ms double precision,
    usb_round_trips bigint,
    by_camera text,
    checklist text,
    awaiting text,
    cosmetic_note text
);

CREATE TABLE public.reviews (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    reviewed_by text,
    reviewed_at text,
    verdict text,
    awaiting text
);

CREATE TABLE public.runs (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    uid text,
    lot_id text COLLATE pg_catalog."C",
    serial text,
    operator text,
    started_at text,
    program_version text,
    bench_id text COLLATE pg_catalog."C",
    interface text,
    supply text,
    calibration_id text COLLATE pg_catalog."C",
    imported_from text,
    study_id text COLLATE pg_catalog."C",
    exposure_seconds double precision,
    call_by_eye text
);

CREATE TABLE public.voidings (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    voided_by text,
    voided_at text,
    reason text
);

CREATE VIEW public.module_results AS
 SELECT runs.id AS run,
    lots.name AS lot,
    profiles.product,
    lots.supplier,
    runs.serial,
    benches.name AS bench,
    runs.operator,
    (runs.started_at)::timestamp with time zone AS started_at,
    COALESCE(( SELECT min(reviews.verdict) AS min
           FROM public.reviews
          WHERE (reviews.run_id = runs.id)), results.verdict) AS verdict,
    (EXISTS ( SELECT
           FROM public.voidings
          WHERE (voidings.run_id = runs.id))) AS voided,
    (lots.simulated = 1) AS simulated,
    results.record AS result
   FROM ((((public.runs
     JOIN public.lots ON ((lots.record = runs.lot_id)))
     JOIN public.profiles ON ((profiles.record = lots.profile_id)))
     JOIN public.benches ON ((benches.record = runs.bench_id)))
     JOIN public.results ON ((results.run_id = runs.id)));

CREATE TABLE public.reviewed_defects (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    "position" bigint,
    code text,
    class text,
    by_eye bigint,
    detail text,
    pixel_row bigint,
    pixel_column bigint,
    area_column bigint,
    area_row bigint,
    area_columns bigint,
    area_rows bigint,
    allowed bigint,
    set_aside text,
    number bigint,
    near_limit bigint,
    zone text,
    x_mm double precision,
    y_mm double precision,
    diameter_mm double precision,
    width_mm double precision,
    length_mm double precision,
    edge_mm double precision
);

CREATE VIEW public.module_defects AS
 SELECT module_results.run,
    module_results.lot,
    module_results.product,
    module_results.serial,
    module_results.bench,
    module_results.started_at,
    module_results.voided,
    module_results.simulated,
    found.code,
    found.class,
    found.pixel_row,
    found.pixel_column,
    found.x_mm,
    found.y_mm,
    found.detail
   FROM (public.module_results
     JOIN ( SELECT reviewed_defects.run_id,
            reviewed_defects.code,
            reviewed_defects.class,
            reviewed_defects.pixel_row,
            reviewed_defects.pixel_column,
            reviewed_defects.x_mm,
            reviewed_defects.y_mm,
            reviewed_defects.detail,
            reviewed_defects.allowed
           FROM public.reviewed_defects
        UNION ALL
         SELECT defects.run_id,
            defects.code,
            defects.class,
            defects.pixel_row,
            defects.pixel_column,
            defects.x_mm,
            defects.y_mm,
            defects.detail,
            defects.allowed
           FROM public.defects
          WHERE (NOT (EXISTS ( SELECT
                   FROM public.reviews
                  WHERE (reviews.run_id = defects.run_id))))) found ON ((found.run_id = module_results.run)))
  WHERE (COALESCE(found.allowed, (0)::bigint) = 0);

CREATE VIEW public.module_readings AS
 SELECT module_results.run,
    module_results.lot,
    module_results.product,
    module_results.serial,
    module_results.bench,
    module_results.started_at,
    module_results.voided,
    module_results.simulated,
    measurements.name,
    measurements.value,
    measurements.unit,
    measurements.min,
    measurements.max,
    (measurements.over_range = 1) AS over_range
   FROM (public.module_results
     JOIN public.measurements ON ((measurements.record = module_results.result)))
  WHERE (measurements.of_bench = 0);

CREATE TABLE public.oledqc_schema (
    version bigint NOT NULL
);

CREATE TABLE public.pictures (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    jpeg bytea
);

CREATE TABLE public.plan_stages (
    record text NOT NULL COLLATE pg_catalog."C",
    lot_id text COLLATE pg_catalog."C",
    class text,
    stage bigint,
    aql text,
    severity text,
    code_letter text,
    plan_letter text,
    inspect_all bigint,
    sample_size bigint,
    ac bigint,
    re bigint,
    severity_reason text
);

CREATE TABLE public.prunings (
    record text NOT NULL COLLATE pg_catalog."C",
    run_id text COLLATE pg_catalog."C",
    pruned_at text
);

CREATE TABLE public.studies (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    name text,
    kind text,
    profile_id text COLLATE pg_catalog."C",
    simulated bigint,
    opened_by text,
    opened_at text,
    trials bigint,
    test text
);

CREATE TABLE public.study_events (
    record text NOT NULL COLLATE pg_catalog."C",
    id text COLLATE pg_catalog."C",
    study_id text COLLATE pg_catalog."C",
    what text,
    done_by text,
    done_at text,
    serial text,
    bench text,
    seconds double precision,
    detail text
);

CREATE TABLE public.study_modules (
    record text NOT NULL COLLATE pg_catalog."C",
    study_id text COLLATE pg_catalog."C",
    "position" bigint,
    serial text,
    known text
);

INSERT INTO public.audit VALUES
	('3-b496f7e59981e0f7b6d92582', '3-b496f7e59981e0f7b6d92582', 'opened', 'a', '2026-03-02T10:00:00Z', '', '', '2-06bfdb2d28c6a08115d480bb', 'TOX096KSWEG01', 'L', 1),
	('7-2bd749ecf3c5afdb0b1e9a0e', '7-2bd749ecf3c5afdb0b1e9a0e', 'imported', 'a', '2026-03-02T10:00:00Z', 'bad.csv', 'BLAKE2b 3413c9d8d5bc7881', '2-06bfdb2d28c6a08115d480bb', 'TOX096KSWEG01', 'L', 1),
	('48-6c6ba3ff69df86b2037d3c49', '48-6c6ba3ff69df86b2037d3c49', 'imported', 'a', '2026-03-02T09:00:00Z', 'a.csv', 'BLAKE2b f2a0dea1130710b9', '2-06bfdb2d28c6a08115d480bb', 'TOX096KSWEG01', 'L', 1),
	('50-84cb9646e07620b719713262', '50-84cb9646e07620b719713262', 'opened', 'a', '2026-03-02T10:00:00Z', '', '', '49-5dc4fafbcdb05f89bdd5f19e', 'TOX096KSWEG01', 'M', 1),
	('53-b25c1b9f0b328dc2742ec607', '53-b25c1b9f0b328dc2742ec607', 'imported', 'a', '2026-03-02T10:00:00Z', 'bad.csv', 'BLAKE2b 3413c9d8d5bc7881', '49-5dc4fafbcdb05f89bdd5f19e', 'TOX096KSWEG01', 'M', 1),
	('94-87f7afc26b307a99075355b2', '94-87f7afc26b307a99075355b2', 'imported', 'a', '2026-03-02T09:00:00Z', 'a.csv', 'BLAKE2b f2a0dea1130710b9', '49-5dc4fafbcdb05f89bdd5f19e', 'TOX096KSWEG01', 'M', 1),
	('96-6252f6488486c27b5343969d', '96-6252f6488486c27b5343969d', 'opened', 'a', '2026-03-02T10:11:00Z', '', '', '95-93dbb02e47265d6b212b9ad1', 'TOX096KSWEG01', 'S', 1),
	('101-532d7ee2fbb73790b65ffced', '101-532d7ee2fbb73790b65ffced', 'imported', 'a', '2026-03-02T10:11:00Z', 'one.csv', 'BLAKE2b 445ae463625ab957', '95-93dbb02e47265d6b212b9ad1', 'TOX096KSWEG01', 'S', 1),
	('103-33bc4d97ce7a2a6229b7a40d', '103-33bc4d97ce7a2a6229b7a40d', 'closed', 'a', '2026-03-02T10:11:00Z', 'accepted', '', '95-93dbb02e47265d6b212b9ad1', 'TOX096KSWEG01', 'S', 1),
	('105-be4106116e6c1b4729ad96cd', '105-be4106116e6c1b4729ad96cd', 'opened', 'a', '2026-03-02T10:12:00Z', '', '', '104-916e51eef5d0425d4289d8ad', 'TOX096KSWEG01', 'S', 1),
	('110-e5ee7f823f82bcf4feafec91', '110-e5ee7f823f82bcf4feafec91', 'imported', 'a', '2026-03-02T10:12:00Z', 'one.csv', 'BLAKE2b 445ae463625ab957', '104-916e51eef5d0425d4289d8ad', 'TOX096KSWEG01', 'S', 1),
	('112-d63e11158a0abba3f2697810', '112-d63e11158a0abba3f2697810', 'closed', 'a', '2026-03-02T10:12:00Z', 'accepted', '', '104-916e51eef5d0425d4289d8ad', 'TOX096KSWEG01', 'S', 1),
	('114-b18468b2e8a87308818e0752', '114-b18468b2e8a87308818e0752', 'opened', 'a', '2026-03-02T10:13:00Z', '', '', '113-a13d4766b25f83c3a41ccb2d', 'TOX096KSWEG01', 'S', 1),
	('119-24107a8180d88095aa27e31a', '119-24107a8180d88095aa27e31a', 'imported', 'a', '2026-03-02T10:13:00Z', 'one.csv', 'BLAKE2b 445ae463625ab957', '113-a13d4766b25f83c3a41ccb2d', 'TOX096KSWEG01', 'S', 1),
	('121-ae0c30ef989ef36b8e3daf40', '121-ae0c30ef989ef36b8e3daf40', 'closed', 'a', '2026-03-02T10:13:00Z', 'accepted', '', '113-a13d4766b25f83c3a41ccb2d', 'TOX096KSWEG01', 'S', 1),
	('123-7431d9f1a4d2d06b218c1989', '123-7431d9f1a4d2d06b218c1989', 'opened', 'a', '2026-03-02T10:14:00Z', '', '', '122-8d9478849ceed42fac4b38b4', 'TOX096KSWEG01', 'S', 1),
	('128-40d8f6a814453837c4bea131', '128-40d8f6a814453837c4bea131', 'imported', 'a', '2026-03-02T10:14:00Z', 'one.csv', 'BLAKE2b 445ae463625ab957', '122-8d9478849ceed42fac4b38b4', 'TOX096KSWEG01', 'S', 1),
	('130-1f056d30fa1b9fef7c90af43', '130-1f056d30fa1b9fef7c90af43', 'closed', 'a', '2026-03-02T10:14:00Z', 'accepted', '', '122-8d9478849ceed42fac4b38b4', 'TOX096KSWEG01', 'S', 1),
	('132-884f739565f748613f82e70f', '132-884f739565f748613f82e70f', 'opened', 'a', '2026-03-02T11:00:00Z', '', '', '131-1443e966e6f74e44d79f5e55', 'TOX096KSWEG01', 'S', 1),
	('135-aba68e05058153ee75f395ab', '135-aba68e05058153ee75f395ab', 'imported', 'a', '2026-03-02T11:00:00Z', 'bad.csv', 'BLAKE2b 3413c9d8d5bc7881', '131-1443e966e6f74e44d79f5e55', 'TOX096KSWEG01', 'S', 1),
	('137-95ffb4725a5badc8d68e0b94', '137-95ffb4725a5badc8d68e0b94', 'closed', 'a', '2026-03-02T11:00:00Z', 'rejected', '', '131-1443e966e6f74e44d79f5e55', 'TOX096KSWEG01', 'S', 1),
	('139-e842c2f6bc1ccaa3e9cb12a7', '139-e842c2f6bc1ccaa3e9cb12a7', 'opened', 'a', '2026-03-02T10:00:00Z', '', '', '138-e5f155bcb2ac4ea158da043b', 'TOX096KSWEG01', 'S', 1),
	('142-0a6c8462122f13eaedb0cb25', '142-0a6c8462122f13eaedb0cb25', 'imported', 'a', '2026-03-02T10:00:00Z', 'bad.csv', 'BLAKE2b 3413c9d8d5bc7881', '138-e5f155bcb2ac4ea158da043b', 'TOX096KSWEG01', 'S', 1),
	('144-3c3de1246ef5388a09df0c80', '144-3c3de1246ef5388a09df0c80', 'closed', 'a', '2026-03-02T10:00:00Z', 'rejected', '', '138-e5f155bcb2ac4ea158da043b', 'TOX096KSWEG01', 'S', 1),
	('146-ce5d12a52670f8516770b883', '146-ce5d12a52670f8516770b883', 'opened', 'a', '2026-03-02T09:10:00Z', '', '', '145-d60f668cd87868c118dcdc01', 'TOX096KSWEG01', 'N', 1),
	('149-5cd54f10928748ce6cd8e158', '149-5cd54f10928748ce6cd8e158', 'imported', 'a', '2026-03-02T09:10:00Z', 'bad.csv', 'BLAKE2b 3413c9d8d5bc7881', '145-d60f668cd87868c118dcdc01', 'TOX096KSWEG01', 'N', 1),
	('102-b9001bfcbc963125cdcf7e02', '102-b9001bfcbc963125cdcf7e02', 'imported', 'b', '2026-03-02T10:30:00Z', 'b.csv', 'BLAKE2b ec72bfd4a9114e14', '2-06bfdb2d28c6a08115d480bb', 'TOX096KSWEG01', 'L', 1),
	('105-565aa2e523323dafc1f09c2b', '105-565aa2e523323dafc1f09c2b', 'imported', 'b', '2026-03-02T10:30:00Z', 'b.csv', 'BLAKE2b ec72bfd4a9114e14', '49-5dc4fafbcdb05f89bdd5f19e', 'TOX096KSWEG01', 'M', 1),
	('108-02f6c82a0228ca083ca36f61', '108-02f6c82a0228ca083ca36f61', 'imported', 'b', '2026-03-02T10:30:00Z', 'b.csv', 'BLAKE2b ec72bfd4a9114e14', '145-d60f668cd87868c118dcdc01', 'TOX096KSWEG01', 'N', 1),
	('160-b742a45b667365aa5e857131', '160-b742a45b667365aa5e857131', 'closed', 'a', '2026-03-02T10:32:00Z', 'accepted', '', '49-5dc4fafbcdb05f89bdd5f19e', 'TOX096KSWEG01', 'M', 1);

INSERT INTO public.benches VALUES
	('4-57334f09d632f8e60a044d03', '4-57334f09d632f8e60a044d03', 'import', '');

INSERT INTO public.class_results VALUES
	('102-2d6fb0698e250e999ac90b8a', '95-93dbb02e47265d6b212b9ad1', 'major', '0.65', 'normal', 1, 0, 2, 0),
	('102-2d6fb0698e250e999ac90b8a', '95-93dbb02e47265d6b212b9ad1', 'minor', '1.0', 'normal', 1, 0, 2, 0),
	('111-270232aa6d8fe9e65c899401', '104-916e51eef5d0425d4289d8ad', 'major', '0.65', 'normal', 1, 0, 2, 0),
	('111-270232aa6d8fe9e65c899401', '104-916e51eef5d0425d4289d8ad', 'minor', '1.0', 'normal', 1, 0, 2, 0),
	('120-b10cdcffb9a68dd3ff01de46', '113-a13d4766b25f83c3a41ccb2d', 'major', '0.65', 'normal', 1, 0, 2, 0),
	('120-b10cdcffb9a68dd3ff01de46', '113-a13d4766b25f83c3a41ccb2d', 'minor', '1.0', 'normal', 1, 0, 2, 0),
	('129-9db14a3c762a198f83feb2e9', '122-8d9478849ceed42fac4b38b4', 'major', '0.65', 'normal', 1, 0, 2, 0),
	('129-9db14a3c762a198f83feb2e9', '122-8d9478849ceed42fac4b38b4', 'minor', '1.0', 'normal', 1, 0, 2, 0),
	('136-4e4a08ce7e47b71bc5d48a5a', '131-1443e966e6f74e44d79f5e55', 'major', '0.65', 'normal', 0, 0, 1, 1),
	('143-b3e9396dca37799b67f1f99b', '138-e5f155bcb2ac4ea158da043b', 'major', '0.65', 'normal', 0, 0, 1, 1),
	('159-0d63d02139952abd688df02d', '49-5dc4fafbcdb05f89bdd5f19e', 'major', '0.65', 'normal', 1, 0, 20, 0),
	('159-0d63d02139952abd688df02d', '49-5dc4fafbcdb05f89bdd5f19e', 'minor', '1.0', 'normal', 1, 0, 13, 0);

INSERT INTO public.decisions VALUES
	('102-2d6fb0698e250e999ac90b8a', '95-93dbb02e47265d6b212b9ad1', 'accepted', 'Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.', 'a', '2026-03-02T10:11:00Z'),
	('111-270232aa6d8fe9e65c899401', '104-916e51eef5d0425d4289d8ad', 'accepted', 'Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.', 'a', '2026-03-02T10:12:00Z'),
	('120-b10cdcffb9a68dd3ff01de46', '113-a13d4766b25f83c3a41ccb2d', 'accepted', 'Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.', 'a', '2026-03-02T10:13:00Z'),
	('129-9db14a3c762a198f83feb2e9', '122-8d9478849ceed42fac4b38b4', 'accepted', 'Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.', 'a', '2026-03-02T10:14:00Z'),
	('136-4e4a08ce7e47b71bc5d48a5a', '131-1443e966e6f74e44d79f5e55', 'rejected', 'Major class: 1 defective in 1 inspected, and 1 or more reject the lot.', 'a', '2026-03-02T11:00:00Z'),
	('143-b3e9396dca37799b67f1f99b', '138-e5f155bcb2ac4ea158da043b', 'rejected', 'Major class: 1 defective in 1 inspected, and 1 or more reject the lot.', 'a', '2026-03-02T10:00:00Z'),
	('159-0d63d02139952abd688df02d', '49-5dc4fafbcdb05f89bdd5f19e', 'accepted', 'Major class: 0 defective in 20 inspected, where the plan accepts 0. Minor class: 0 defective in 13 inspected, where the plan accepts 0.', 'a', '2026-03-02T10:32:00Z');

INSERT INTO public.defects VALUES
	('6-d17db8269f099d7af487f026', '5-ce4e5c8000188d898156e0ff', 1, 'no_display', 'major', 1, '', NULL, NULL, NULL, NULL, NULL, NULL, 0, '', NULL, 0, '', NULL, NULL, NULL, NULL, NULL, NULL),
	('52-df1f22bdc7af9b03c3237c4c', '51-77af3e3f1bd00ffe7a3385db', 1, 'no_display', 'major', 1, '', NULL, NULL, NULL, NULL, NULL, NULL, 0, '', NULL, 0, '', NULL, NULL, NULL, NULL, NULL, NULL),
	('134-1717e78ce843d1dbc086c5e1', '133-bc812fde37cc4d030e93f3b8', 1, 'no_display', 'major', 1, '', NULL, NULL, NULL, NULL, NULL, NULL, 0, '', NULL, 0, '', NULL, NULL, NULL, NULL, NULL, NULL),
	('141-07be9ce7fdcef0ca310bb7e0', '140-c972cead0be76c3567776a38', 1, 'no_display', 'major', 1, '', NULL, NULL, NULL, NULL, NULL, NULL, 0, '', NULL, 0, '', NULL, NULL, NULL, NULL, NULL, NULL),
	('148-d3baafffa108fcc35bfc6891', '147-63ccb5214f7f12efca824ec2', 1, 'no_display', 'major', 1, '', NULL, NULL, NULL, NULL, NULL, NULL, 0, '', NULL, 0, '', NULL, NULL, NULL, NULL, NULL, NULL);

INSERT INTO public.followers VALUES
	('ef90bb5c5317ec6f68776b6d71d367fb', 'L', 150),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'M', 151),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'G1', 152),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'G2', 153),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'G3', 154),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'G4', 155),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'R1', 156),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'R2', 157),
	('ef90bb5c5317ec6f68776b6d71d367fb', 'N', 158),
	('13a3d8bfb36b7586cb6b2e341fa61cbe', 'L', 168),
	('13a3d8bfb36b7586cb6b2e341fa61cbe', 'M', 169),
	('13a3d8bfb36b7586cb6b2e341fa61cbe', 'N', 170);

INSERT INTO public.lots VALUES
	('2-06bfdb2d28c6a08115d480bb', '2-06bfdb2d28c6a08115d480bb', '9f84bc0cd96ecaab560be37c8659d7f4', 'L', '1-86c4ab71bf4c8816c9631990', 150, 'II', 1, 'a', '2026-03-02T10:00:00Z', 'L', 'single', 2451978069, 'original', NULL),
	('49-5dc4fafbcdb05f89bdd5f19e', '49-5dc4fafbcdb05f89bdd5f19e', '4e569718ab7fad45aed6ae4392fb9520', 'M', '1-86c4ab71bf4c8816c9631990', 150, 'II', 1, 'a', '2026-03-02T10:00:00Z', 'M', 'single', 3129237982, 'original', NULL),
	('95-93dbb02e47265d6b212b9ad1', '95-93dbb02e47265d6b212b9ad1', '19e12c756d3324544b117cbb165c6ba0', 'G1', '1-86c4ab71bf4c8816c9631990', 2, 'II', 1, 'a', '2026-03-02T10:11:00Z', 'S', 'single', 3167023496, 'original', NULL),
	('104-916e51eef5d0425d4289d8ad', '104-916e51eef5d0425d4289d8ad', '965fe3c5b0cc46e9f55a55c796433bc9', 'G2', '1-86c4ab71bf4c8816c9631990', 2, 'II', 1, 'a', '2026-03-02T10:12:00Z', 'S', 'single', 1920196695, 'original', NULL),
	('113-a13d4766b25f83c3a41ccb2d', '113-a13d4766b25f83c3a41ccb2d', '2178b69025ca3edd01cb97f16d474d1d', 'G3', '1-86c4ab71bf4c8816c9631990', 2, 'II', 1, 'a', '2026-03-02T10:13:00Z', 'S', 'single', 2643280936, 'original', NULL),
	('122-8d9478849ceed42fac4b38b4', '122-8d9478849ceed42fac4b38b4', 'e1ce5bcb038116320ce7684f1d16715c', 'G4', '1-86c4ab71bf4c8816c9631990', 2, 'II', 1, 'a', '2026-03-02T10:14:00Z', 'S', 'single', 1971200811, 'original', NULL),
	('131-1443e966e6f74e44d79f5e55', '131-1443e966e6f74e44d79f5e55', 'f9ffd5d51f5aafd018e6c38fda71512a', 'R1', '1-86c4ab71bf4c8816c9631990', 150, 'II', 1, 'a', '2026-03-02T11:00:00Z', 'S', 'single', 3369683641, 'original', NULL),
	('138-e5f155bcb2ac4ea158da043b', '138-e5f155bcb2ac4ea158da043b', 'f17a4d2fd9d4fb0b36e179df7ae17323', 'R2', '1-86c4ab71bf4c8816c9631990', 150, 'II', 1, 'a', '2026-03-02T10:00:00Z', 'S', 'single', 1514489367, 'original', NULL),
	('145-d60f668cd87868c118dcdc01', '145-d60f668cd87868c118dcdc01', 'ccab2cc949af927875f58fff4e55a05e', 'N', '1-86c4ab71bf4c8816c9631990', 150, 'II', 1, 'a', '2026-03-02T09:10:00Z', 'N', 'single', 769034484, 'original', NULL);

INSERT INTO public.oledqc_schema VALUES
	(5);

INSERT INTO public.plan_stages VALUES
	('2-06bfdb2d28c6a08115d480bb', '2-06bfdb2d28c6a08115d480bb', 'major', 1, '0.65', 'normal', 'F', 'F', 0, 20, 0, 1, 'Inspection starts on normal.'),
	('2-06bfdb2d28c6a08115d480bb', '2-06bfdb2d28c6a08115d480bb', 'minor', 1, '1.0', 'normal', 'F', 'E', 0, 13, 0, 1, 'Inspection starts on normal.'),
	('49-5dc4fafbcdb05f89bdd5f19e', '49-5dc4fafbcdb05f89bdd5f19e', 'major', 1, '0.65', 'normal', 'F', 'F', 0, 20, 0, 1, 'Inspection starts on normal.'),
	('49-5dc4fafbcdb05f89bdd5f19e', '49-5dc4fafbcdb05f89bdd5f19e', 'minor', 1, '1.0', 'normal', 'F', 'E', 0, 13, 0, 1, 'Inspection starts on normal.'),
	('95-93dbb02e47265d6b212b9ad1', '95-93dbb02e47265d6b212b9ad1', 'major', 1, '0.65', 'normal', 'A', 'F', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('95-93dbb02e47265d6b212b9ad1', '95-93dbb02e47265d6b212b9ad1', 'minor', 1, '1.0', 'normal', 'A', 'E', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('104-916e51eef5d0425d4289d8ad', '104-916e51eef5d0425d4289d8ad', 'major', 1, '0.65', 'normal', 'A', 'F', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('104-916e51eef5d0425d4289d8ad', '104-916e51eef5d0425d4289d8ad', 'minor', 1, '1.0', 'normal', 'A', 'E', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('113-a13d4766b25f83c3a41ccb2d', '113-a13d4766b25f83c3a41ccb2d', 'major', 1, '0.65', 'normal', 'A', 'F', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('113-a13d4766b25f83c3a41ccb2d', '113-a13d4766b25f83c3a41ccb2d', 'minor', 1, '1.0', 'normal', 'A', 'E', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('122-8d9478849ceed42fac4b38b4', '122-8d9478849ceed42fac4b38b4', 'major', 1, '0.65', 'normal', 'A', 'F', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('122-8d9478849ceed42fac4b38b4', '122-8d9478849ceed42fac4b38b4', 'minor', 1, '1.0', 'normal', 'A', 'E', 1, 2, 0, 1, 'Inspection starts on normal.'),
	('131-1443e966e6f74e44d79f5e55', '131-1443e966e6f74e44d79f5e55', 'major', 1, '0.65', 'normal', 'F', 'F', 0, 20, 0, 1, 'Inspection starts on normal.'),
	('131-1443e966e6f74e44d79f5e55', '131-1443e966e6f74e44d79f5e55', 'minor', 1, '1.0', 'normal', 'F', 'E', 0, 13, 0, 1, 'Inspection starts on normal.'),
	('138-e5f155bcb2ac4ea158da043b', '138-e5f155bcb2ac4ea158da043b', 'major', 1, '0.65', 'normal', 'F', 'F', 0, 20, 0, 1, 'Inspection starts on normal.'),
	('138-e5f155bcb2ac4ea158da043b', '138-e5f155bcb2ac4ea158da043b', 'minor', 1, '1.0', 'normal', 'F', 'E', 0, 13, 0, 1, 'Inspection starts on normal.'),
	('145-d60f668cd87868c118dcdc01', '145-d60f668cd87868c118dcdc01', 'major', 1, '0.65', 'normal', 'F', 'F', 0, 20, 0, 1, 'Inspection starts on normal.'),
	('145-d60f668cd87868c118dcdc01', '145-d60f668cd87868c118dcdc01', 'minor', 1, '1.0', 'normal', 'F', 'E', 0, 13, 0, 1, 'Inspection starts on normal.');

INSERT INTO public.profiles VALUES
	('1-86c4ab71bf4c8816c9631990', '1-86c4ab71bf4c8816c9631990', 'TOX096KSWEG01', 'format = 1
id = "TOX096KSWEG01"
description = "0.96 inch white OLED, 128 x 64"
interfaces = ["i2c", "spi4", "spi3", "8080", "6800"]
rail_delay = "100 ms"

[glass]
columns = 128
rows = 64
first_column = 0
pitch_x = "0.17 mm"
pitch_y = "0.17 mm"
dot_x = "0.154 mm"
dot_y = "0.154 mm"

[vdd]
voltage = "2.8 V"
operating = { min = "1.65 V", max = "3.3 V" }
absolute_max = "4 V"
max_current = "300 uA"
max_sleep_current = "5 uA"

[supply.external]
voltage = "9 V"
operating = { min = "8.5 V", max = "9.5 V" }
absolute_max = "16 V"
max_current = "15 mA"
max_sleep_current = "10 uA"
current_lit = "100 %"
luminance = { min = "120 cd/m2" }
init = "AE 00 10 40 B0 81 CF A1 A6 A8 3F C8 D3 00 D5 80 D9 F1 DA 12 DB 30 8D 10"

[supply.pump]
voltage = "3.8 V" # assumed
operating = { min = "3.5 V", max = "4.2 V" }
absolute_max = "5 V"
max_current = "32 mA"
current_lit = "100 %"
luminance = { min = "80 cd/m2" }
init = "AE 00 10 40 B0 81 CF A1 A6 A8 3F C8 D3 00 D5 80 D9 F1 DA 12 DB 30 8D 14"

[colour]
cie_x = { min = 0.25, max = 0.33 }
cie_y = { min = 0.27, max = 0.35 }

[pattern] # assumed
dim_below = "70 %"
lit_above = "20 %"
max_pixel_group = 4
min_line_length = 8
max_line_thickness = 2

[cosmetic]
minor = [
  "spot", "scratch", "bubble", "chip", "crack", "copper_exposed", "trace_damage", "pin_contamination",
  "fingerprint", "flow_mark",
]
viewing = [
  "A 30 W fluorescent lamp, 50 cm or more from the panel.",
  "Eyes 30 cm or more from the panel.",
  "Gloves or finger covers, and an antistatic table.",
  "The protective film stays on.",
]
edges = { left = "2.5 mm", top = "2.1 mm", right = "2.5 mm" } # assumed

[cosmetic.tables.spot]
zones = "A"
bands = [{ diameter = "0.1 mm" }, { diameter = "0.25 mm", allowed = 1 }]

[cosmetic.tables.scratch]
zones = "A"
bands = [{ width = "0.1 mm" }, { length = "2 mm", allowed = 1 }]

[cosmetic.tables.bubble]
zones = "A"
bands = [{ diameter = "0.5 mm" }]

[cosmetic.tables.chip] # assumed
zones = "ABC"
bands = [{ width = "1 mm", length = "6 mm" }]

[cosmetic.checklist]
spot = "Dirt or black spots on the polariser"
scratch = "Scratches or fibres on the polariser"
bubble = "Bubbles, dents or white spots"
chip = "Chips on any edge or corner"
crack = "Any crack in the glass"
copper_exposed = "Bare copper on the pins or the film"
trace_damage = "Damage to the film or its traces"
pin_contamination = "Glue or dirt on the pins that alcohol does not remove"
fingerprint = "Fingerprints on the polariser"
flow_mark = "Flow marks on the polariser"

[sampling]
level = "II"
major_aql = 0.65
minor_aql = 1.0
per_box = 810
trays_per_box = 15

[room]
temperature = { min = "18 C", max = "28 C" }
humidity = { min = "40 %", max = "70 %" }

[reliability]
recovery = "2 h"
tests = [
  { id = "hot_operation", conditions = "70 C", duration = "240 h", powered = true },
  { id = "cold_operation", conditions = "-40 C", duration = "240 h", powered = true },
  { id = "hot_storage", conditions = "85 C", duration = "240 h" },
  { id = "cold_storage", conditions = "-40 C", duration = "240 h" },
  { id = "humid_operation", conditions = "60 C, 90 % RH", duration = "120 h", powered = true },
  { id = "thermal_shock", conditions = "24 x (-40 C 60 min, 85 C 60 min)", duration = "48 h" },
]

[[lifetime]]
from = "120 cd/m2"
to_half = "10000 h"

[[lifetime]]
from = "80 cd/m2"
to_half = "20000 h"

[contrast]
typical = 2000

[assumed]
"reliability" = "The datasheet gives no operating pattern; all on is the hardest."
"pattern" = "The datasheet names the six faults and gives no numbers. The 70 % is from DE-128X32-SPI; the rest is ours."
"supply.pump.voltage" = "The datasheet gives a range for VBAT, and no test point; this lies inside it."
"cosmetic.edges" = "The datasheet''s text gives the glass''s size, and not where the active area lies on it; measure a module."
"cosmetic.tables.chip" = "The datasheet does not say whether length and width must both be exceeded; here either rejects."
');

INSERT INTO public.records VALUES
	(1, '1-86c4ab71bf4c8816c9631990', 'profile', 'ef90bb5c5317ec6f68776b6d71d367fb', 1, NULL),
	(2, '2-06bfdb2d28c6a08115d480bb', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 1, '2-06bfdb2d28c6a08115d480bb'),
	(3, '3-b496f7e59981e0f7b6d92582', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 1, '2-06bfdb2d28c6a08115d480bb'),
	(4, '4-57334f09d632f8e60a044d03', 'bench', 'ef90bb5c5317ec6f68776b6d71d367fb', 1, NULL),
	(5, '5-ce4e5c8000188d898156e0ff', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 1, NULL),
	(6, '6-d17db8269f099d7af487f026', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 1, '2-06bfdb2d28c6a08115d480bb'),
	(7, '7-2bd749ecf3c5afdb0b1e9a0e', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 2, '2-06bfdb2d28c6a08115d480bb'),
	(8, '8-fbb051f32a3ddc1371112d9c', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 2, NULL),
	(9, '9-956d13dffa863569d9c82b71', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 2, '2-06bfdb2d28c6a08115d480bb'),
	(10, '10-09ac48bd6134be743f05bd3e', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 3, NULL),
	(11, '11-4981e9cb8e9b86e1f1512444', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 3, '2-06bfdb2d28c6a08115d480bb'),
	(12, '12-e0b236c7638db1bd86347a50', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 4, NULL),
	(13, '13-ccc64c5ac0386ebdd77f9a21', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 4, '2-06bfdb2d28c6a08115d480bb'),
	(14, '14-9c9dffc8a392db674afda4dc', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 5, NULL),
	(15, '15-fb0443bd9e8e37b8bfdb4a21', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 5, '2-06bfdb2d28c6a08115d480bb'),
	(16, '16-9eea2e69761c9a3737380cb0', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 6, NULL),
	(17, '17-ced308ad650416055c923d7a', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 6, '2-06bfdb2d28c6a08115d480bb'),
	(18, '18-0056b03d1798162290233ef0', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 7, NULL),
	(19, '19-29012661360c91f7dee2899f', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 7, '2-06bfdb2d28c6a08115d480bb'),
	(20, '20-d4696f7e4b3077ffe14427da', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 8, NULL),
	(21, '21-97f2bbb2481177a7324bef4f', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 8, '2-06bfdb2d28c6a08115d480bb'),
	(22, '22-a885703892403d08af42f9a9', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 9, NULL),
	(23, '23-20c24d171b54e58e4f685104', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 9, '2-06bfdb2d28c6a08115d480bb'),
	(24, '24-ed2283a2a5bdfeb0ab2a514c', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 10, NULL),
	(25, '25-64b8cf074ca2addf6d89dd23', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 10, '2-06bfdb2d28c6a08115d480bb'),
	(26, '26-1bd7cce043f3f323fcb1737e', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 11, NULL),
	(27, '27-8cc313f4a9d2d0fbb04f24bf', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 11, '2-06bfdb2d28c6a08115d480bb'),
	(28, '28-904299506d4a0d74e86b2bd6', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 12, NULL),
	(29, '29-ed68bc1147a39c7e40b835f2', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 12, '2-06bfdb2d28c6a08115d480bb'),
	(30, '30-6e67a4d974085808fb09cb79', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 13, NULL),
	(31, '31-256aa20fd0a83686d265fdaa', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 13, '2-06bfdb2d28c6a08115d480bb'),
	(32, '32-c2f97637b20291fabed220d1', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 14, NULL),
	(33, '33-cbe2790dde076e1771be34c1', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 14, '2-06bfdb2d28c6a08115d480bb'),
	(34, '34-265372f94e24cfc19a20a56b', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 15, NULL),
	(35, '35-f781974b88adab6bc2d00e60', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 15, '2-06bfdb2d28c6a08115d480bb'),
	(36, '36-7bc9b0fe800cb426054331c2', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 16, NULL),
	(37, '37-91a3ad31538fdf06e79253bc', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 16, '2-06bfdb2d28c6a08115d480bb'),
	(38, '38-2c27bb938274fd5916376954', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 17, NULL),
	(39, '39-1008dbd87f4a25a7c219e65b', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 17, '2-06bfdb2d28c6a08115d480bb'),
	(40, '40-b9aacd1a402fa5b3e165dafb', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 18, NULL),
	(41, '41-2bc7678aa2e075c6d4c4f696', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 18, '2-06bfdb2d28c6a08115d480bb'),
	(42, '42-b489fc7e73e849dc98620e86', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 19, NULL),
	(43, '43-11f2a506587fedbc94197bac', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 19, '2-06bfdb2d28c6a08115d480bb'),
	(44, '44-339f9e046db517b4cdfbc6b6', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 20, NULL),
	(45, '45-2a08babc7d40fa93dc8e874e', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 20, '2-06bfdb2d28c6a08115d480bb'),
	(46, '46-53b45c5f2c9707b555aead44', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 21, NULL),
	(47, '47-e47cd89d99e6916a9856cce4', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 21, '2-06bfdb2d28c6a08115d480bb'),
	(48, '48-6c6ba3ff69df86b2037d3c49', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 3, '2-06bfdb2d28c6a08115d480bb'),
	(49, '49-5dc4fafbcdb05f89bdd5f19e', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 2, '49-5dc4fafbcdb05f89bdd5f19e'),
	(50, '50-84cb9646e07620b719713262', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 4, '49-5dc4fafbcdb05f89bdd5f19e'),
	(51, '51-77af3e3f1bd00ffe7a3385db', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 22, NULL),
	(52, '52-df1f22bdc7af9b03c3237c4c', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 22, '49-5dc4fafbcdb05f89bdd5f19e'),
	(53, '53-b25c1b9f0b328dc2742ec607', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 5, '49-5dc4fafbcdb05f89bdd5f19e'),
	(54, '54-ef08c85ab9928e68b5d7555d', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 23, NULL),
	(55, '55-097868966b36d53ed645a3fc', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 23, '49-5dc4fafbcdb05f89bdd5f19e'),
	(56, '56-bbf0e8d88ba6cd605cbccd0c', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 24, NULL),
	(57, '57-8aed5d6f570c0ae0a6888a89', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 24, '49-5dc4fafbcdb05f89bdd5f19e'),
	(58, '58-b4cdcd4101ec21db7c9359a0', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 25, NULL),
	(59, '59-817348fdbda46fc7b9e01a88', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 25, '49-5dc4fafbcdb05f89bdd5f19e'),
	(60, '60-ed5422ae386ad6cf7c3b5c8c', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 26, NULL),
	(61, '61-5832a30f3b472609bc68f74d', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 26, '49-5dc4fafbcdb05f89bdd5f19e'),
	(62, '62-356c24d785a0e6dcae44d399', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 27, NULL),
	(63, '63-1624c86c3f9a1ce4c337c925', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 27, '49-5dc4fafbcdb05f89bdd5f19e'),
	(64, '64-26dd78e3403d93c9082e072f', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 28, NULL),
	(65, '65-8dc9b973ab9ede7267914311', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 28, '49-5dc4fafbcdb05f89bdd5f19e'),
	(66, '66-39cd631db206211f19257f19', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 29, NULL),
	(67, '67-2040eb960c307e2c14c92c0d', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 29, '49-5dc4fafbcdb05f89bdd5f19e'),
	(68, '68-ae663dce4e910c82400c15c4', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 30, NULL),
	(69, '69-0eb849b86369027a509ac849', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 30, '49-5dc4fafbcdb05f89bdd5f19e'),
	(70, '70-eacf9de3b791e00158e2af55', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 31, NULL),
	(71, '71-2f64ccacb04ee1613c43fa0a', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 31, '49-5dc4fafbcdb05f89bdd5f19e'),
	(72, '72-168d5599134cd1dde2e0658c', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 32, NULL),
	(73, '73-f6053c152c10081d6fb38349', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 32, '49-5dc4fafbcdb05f89bdd5f19e'),
	(74, '74-4037b3964912f48f72715d97', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 33, NULL),
	(75, '75-f06dfab43a3f0dd76dea7443', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 33, '49-5dc4fafbcdb05f89bdd5f19e'),
	(76, '76-b7226d5a10bae8494d8bbb85', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 34, NULL),
	(77, '77-0e4cd5f89f66421a29c21d01', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 34, '49-5dc4fafbcdb05f89bdd5f19e'),
	(78, '78-3dec28c598228157c5dc5f06', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 35, NULL),
	(79, '79-e52ecb5757b41774976ad7e4', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 35, '49-5dc4fafbcdb05f89bdd5f19e'),
	(80, '80-9bfeb0986b89e6d57e5c5e58', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 36, NULL),
	(81, '81-466c88cd3f8df1e8a9251fa3', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 36, '49-5dc4fafbcdb05f89bdd5f19e'),
	(82, '82-275130baf51205d7a09d8c9d', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 37, NULL),
	(83, '83-e93658a34052720b58011f38', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 37, '49-5dc4fafbcdb05f89bdd5f19e'),
	(84, '84-f3dbadc0203008a6510edb30', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 38, NULL),
	(85, '85-77ce5b52a3b111d1843d6bf8', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 38, '49-5dc4fafbcdb05f89bdd5f19e'),
	(86, '86-bd15b0239a37471e04de65d0', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 39, NULL),
	(87, '87-098e4b3a485362c155e07a3b', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 39, '49-5dc4fafbcdb05f89bdd5f19e'),
	(88, '88-c70f4d93909b76b322026a2b', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 40, NULL),
	(89, '89-4207b9231f2c3c45f529b626', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 40, '49-5dc4fafbcdb05f89bdd5f19e'),
	(90, '90-e2d1a2f20d99168f26f27a80', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 41, NULL),
	(91, '91-cbccba363648562dccf3d3c4', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 41, '49-5dc4fafbcdb05f89bdd5f19e'),
	(92, '92-abb2e7d6baa6cb7fada49cdd', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 42, NULL),
	(93, '93-a438250ead4cd848358f55a3', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 42, '49-5dc4fafbcdb05f89bdd5f19e'),
	(94, '94-87f7afc26b307a99075355b2', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 6, '49-5dc4fafbcdb05f89bdd5f19e'),
	(95, '95-93dbb02e47265d6b212b9ad1', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 3, '95-93dbb02e47265d6b212b9ad1'),
	(96, '96-6252f6488486c27b5343969d', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 7, '95-93dbb02e47265d6b212b9ad1'),
	(97, '97-52ba1bcb6c649c4968fbcbb2', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 43, NULL),
	(98, '98-aeed07fa769c7b34958f6e8d', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 43, '95-93dbb02e47265d6b212b9ad1'),
	(99, '99-56356d809e98b8348caec9d7', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 44, NULL),
	(100, '100-570b5c3742fb08f2e0b194ce', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 44, '95-93dbb02e47265d6b212b9ad1'),
	(101, '101-532d7ee2fbb73790b65ffced', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 8, '95-93dbb02e47265d6b212b9ad1'),
	(102, '102-2d6fb0698e250e999ac90b8a', 'decision', 'ef90bb5c5317ec6f68776b6d71d367fb', 3, '95-93dbb02e47265d6b212b9ad1'),
	(103, '103-33bc4d97ce7a2a6229b7a40d', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 9, '95-93dbb02e47265d6b212b9ad1'),
	(104, '104-916e51eef5d0425d4289d8ad', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 4, '104-916e51eef5d0425d4289d8ad'),
	(105, '105-be4106116e6c1b4729ad96cd', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 10, '104-916e51eef5d0425d4289d8ad'),
	(106, '106-62aa55307500c258b3daccb3', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 45, NULL),
	(107, '107-755a189a09011525b0ae7295', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 45, '104-916e51eef5d0425d4289d8ad'),
	(108, '108-d0c0d29f8b2f1bacd9f738df', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 46, NULL),
	(109, '109-1bdbf921a326a40f7d873e21', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 46, '104-916e51eef5d0425d4289d8ad'),
	(110, '110-e5ee7f823f82bcf4feafec91', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 11, '104-916e51eef5d0425d4289d8ad'),
	(111, '111-270232aa6d8fe9e65c899401', 'decision', 'ef90bb5c5317ec6f68776b6d71d367fb', 4, '104-916e51eef5d0425d4289d8ad'),
	(112, '112-d63e11158a0abba3f2697810', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 12, '104-916e51eef5d0425d4289d8ad'),
	(113, '113-a13d4766b25f83c3a41ccb2d', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 5, '113-a13d4766b25f83c3a41ccb2d'),
	(114, '114-b18468b2e8a87308818e0752', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 13, '113-a13d4766b25f83c3a41ccb2d'),
	(115, '115-9df905f20fd74a19dd096b51', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 47, NULL),
	(116, '116-f6276191905828fb40518e55', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 47, '113-a13d4766b25f83c3a41ccb2d'),
	(117, '117-11071ccbdc29880e626dd0e0', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 48, NULL),
	(118, '118-fc78b8a5af134be1e44e3ea8', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 48, '113-a13d4766b25f83c3a41ccb2d'),
	(119, '119-24107a8180d88095aa27e31a', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 14, '113-a13d4766b25f83c3a41ccb2d'),
	(120, '120-b10cdcffb9a68dd3ff01de46', 'decision', 'ef90bb5c5317ec6f68776b6d71d367fb', 5, '113-a13d4766b25f83c3a41ccb2d'),
	(121, '121-ae0c30ef989ef36b8e3daf40', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 15, '113-a13d4766b25f83c3a41ccb2d'),
	(122, '122-8d9478849ceed42fac4b38b4', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 6, '122-8d9478849ceed42fac4b38b4'),
	(123, '123-7431d9f1a4d2d06b218c1989', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 16, '122-8d9478849ceed42fac4b38b4'),
	(124, '124-c9b4825da9304cb0bf0cb8d1', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 49, NULL),
	(125, '125-3326f9bb40ba28857022ffa9', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 49, '122-8d9478849ceed42fac4b38b4'),
	(126, '126-698f12fc0a7f8ab8be0ba063', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 50, NULL),
	(127, '127-b3ec067ea3e04916f5e2d8e5', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 50, '122-8d9478849ceed42fac4b38b4'),
	(128, '128-40d8f6a814453837c4bea131', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 17, '122-8d9478849ceed42fac4b38b4'),
	(129, '129-9db14a3c762a198f83feb2e9', 'decision', 'ef90bb5c5317ec6f68776b6d71d367fb', 6, '122-8d9478849ceed42fac4b38b4'),
	(130, '130-1f056d30fa1b9fef7c90af43', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 18, '122-8d9478849ceed42fac4b38b4'),
	(131, '131-1443e966e6f74e44d79f5e55', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 7, '131-1443e966e6f74e44d79f5e55'),
	(132, '132-884f739565f748613f82e70f', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 19, '131-1443e966e6f74e44d79f5e55'),
	(133, '133-bc812fde37cc4d030e93f3b8', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 51, NULL),
	(134, '134-1717e78ce843d1dbc086c5e1', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 51, '131-1443e966e6f74e44d79f5e55'),
	(135, '135-aba68e05058153ee75f395ab', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 20, '131-1443e966e6f74e44d79f5e55'),
	(136, '136-4e4a08ce7e47b71bc5d48a5a', 'decision', 'ef90bb5c5317ec6f68776b6d71d367fb', 7, '131-1443e966e6f74e44d79f5e55'),
	(137, '137-95ffb4725a5badc8d68e0b94', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 21, '131-1443e966e6f74e44d79f5e55'),
	(138, '138-e5f155bcb2ac4ea158da043b', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 8, '138-e5f155bcb2ac4ea158da043b'),
	(139, '139-e842c2f6bc1ccaa3e9cb12a7', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 22, '138-e5f155bcb2ac4ea158da043b'),
	(140, '140-c972cead0be76c3567776a38', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 52, NULL),
	(141, '141-07be9ce7fdcef0ca310bb7e0', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 52, '138-e5f155bcb2ac4ea158da043b'),
	(142, '142-0a6c8462122f13eaedb0cb25', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 23, '138-e5f155bcb2ac4ea158da043b'),
	(143, '143-b3e9396dca37799b67f1f99b', 'decision', 'ef90bb5c5317ec6f68776b6d71d367fb', 8, '138-e5f155bcb2ac4ea158da043b'),
	(144, '144-3c3de1246ef5388a09df0c80', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 24, '138-e5f155bcb2ac4ea158da043b'),
	(145, '145-d60f668cd87868c118dcdc01', 'lot', 'ef90bb5c5317ec6f68776b6d71d367fb', 9, '145-d60f668cd87868c118dcdc01'),
	(146, '146-ce5d12a52670f8516770b883', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 25, '145-d60f668cd87868c118dcdc01'),
	(147, '147-63ccb5214f7f12efca824ec2', 'run', 'ef90bb5c5317ec6f68776b6d71d367fb', 53, NULL),
	(148, '148-d3baafffa108fcc35bfc6891', 'result', 'ef90bb5c5317ec6f68776b6d71d367fb', 53, '145-d60f668cd87868c118dcdc01'),
	(149, '149-5cd54f10928748ce6cd8e158', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 26, '145-d60f668cd87868c118dcdc01'),
	(177, '100-7d1d22882adc2a27e513072f', 'run', '13a3d8bfb36b7586cb6b2e341fa61cbe', 44, NULL),
	(178, '101-21f781ac9475bc55d0dd3264', 'result', '13a3d8bfb36b7586cb6b2e341fa61cbe', 44, '2-06bfdb2d28c6a08115d480bb'),
	(179, '102-b9001bfcbc963125cdcf7e02', 'audit', '13a3d8bfb36b7586cb6b2e341fa61cbe', 9, '2-06bfdb2d28c6a08115d480bb'),
	(180, '103-856c86e2135a44175614153d', 'run', '13a3d8bfb36b7586cb6b2e341fa61cbe', 45, NULL),
	(181, '104-f85c897d007d5b11a03652af', 'result', '13a3d8bfb36b7586cb6b2e341fa61cbe', 45, '49-5dc4fafbcdb05f89bdd5f19e'),
	(182, '105-565aa2e523323dafc1f09c2b', 'audit', '13a3d8bfb36b7586cb6b2e341fa61cbe', 10, '49-5dc4fafbcdb05f89bdd5f19e'),
	(183, '106-a182eb1af8d9caf208387a92', 'run', '13a3d8bfb36b7586cb6b2e341fa61cbe', 46, NULL),
	(184, '107-3d69b932cea7cb7f04eaf8d7', 'result', '13a3d8bfb36b7586cb6b2e341fa61cbe', 46, '145-d60f668cd87868c118dcdc01'),
	(185, '108-02f6c82a0228ca083ca36f61', 'audit', '13a3d8bfb36b7586cb6b2e341fa61cbe', 11, '145-d60f668cd87868c118dcdc01'),
	(192, '159-0d63d02139952abd688df02d', 'decision', 'ef90bb5c5317ec6f68776b6d71d367fb', 2, '49-5dc4fafbcdb05f89bdd5f19e'),
	(193, '160-b742a45b667365aa5e857131', 'audit', 'ef90bb5c5317ec6f68776b6d71d367fb', 30, '49-5dc4fafbcdb05f89bdd5f19e');

INSERT INTO public.results VALUES
	('6-d17db8269f099d7af487f026', '5-ce4e5c8000188d898156e0ff', 'fail', '', 'readings', '', '2026-03-02T10:00:00Z', 0, 0, 0, '', '', '', ''),
	('9-956d13dffa863569d9c82b71', '8-fbb051f32a3ddc1371112d9c', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('11-4981e9cb8e9b86e1f1512444', '10-09ac48bd6134be743f05bd3e', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('13-ccc64c5ac0386ebdd77f9a21', '12-e0b236c7638db1bd86347a50', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('15-fb0443bd9e8e37b8bfdb4a21', '14-9c9dffc8a392db674afda4dc', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('17-ced308ad650416055c923d7a', '16-9eea2e69761c9a3737380cb0', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('19-29012661360c91f7dee2899f', '18-0056b03d1798162290233ef0', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('21-97f2bbb2481177a7324bef4f', '20-d4696f7e4b3077ffe14427da', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('23-20c24d171b54e58e4f685104', '22-a885703892403d08af42f9a9', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('25-64b8cf074ca2addf6d89dd23', '24-ed2283a2a5bdfeb0ab2a514c', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('27-8cc313f4a9d2d0fbb04f24bf', '26-1bd7cce043f3f323fcb1737e', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('29-ed68bc1147a39c7e40b835f2', '28-904299506d4a0d74e86b2bd6', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('31-256aa20fd0a83686d265fdaa', '30-6e67a4d974085808fb09cb79', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('33-cbe2790dde076e1771be34c1', '32-c2f97637b20291fabed220d1', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('35-f781974b88adab6bc2d00e60', '34-265372f94e24cfc19a20a56b', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('37-91a3ad31538fdf06e79253bc', '36-7bc9b0fe800cb426054331c2', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('39-1008dbd87f4a25a7c219e65b', '38-2c27bb938274fd5916376954', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('41-2bc7678aa2e075c6d4c4f696', '40-b9aacd1a402fa5b3e165dafb', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('43-11f2a506587fedbc94197bac', '42-b489fc7e73e849dc98620e86', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('45-2a08babc7d40fa93dc8e874e', '44-339f9e046db517b4cdfbc6b6', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('47-e47cd89d99e6916a9856cce4', '46-53b45c5f2c9707b555aead44', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('52-df1f22bdc7af9b03c3237c4c', '51-77af3e3f1bd00ffe7a3385db', 'fail', '', 'readings', '', '2026-03-02T10:00:00Z', 0, 0, 0, '', '', '', ''),
	('55-097868966b36d53ed645a3fc', '54-ef08c85ab9928e68b5d7555d', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('57-8aed5d6f570c0ae0a6888a89', '56-bbf0e8d88ba6cd605cbccd0c', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('59-817348fdbda46fc7b9e01a88', '58-b4cdcd4101ec21db7c9359a0', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('61-5832a30f3b472609bc68f74d', '60-ed5422ae386ad6cf7c3b5c8c', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('63-1624c86c3f9a1ce4c337c925', '62-356c24d785a0e6dcae44d399', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('65-8dc9b973ab9ede7267914311', '64-26dd78e3403d93c9082e072f', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('67-2040eb960c307e2c14c92c0d', '66-39cd631db206211f19257f19', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('69-0eb849b86369027a509ac849', '68-ae663dce4e910c82400c15c4', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('71-2f64ccacb04ee1613c43fa0a', '70-eacf9de3b791e00158e2af55', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('73-f6053c152c10081d6fb38349', '72-168d5599134cd1dde2e0658c', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('75-f06dfab43a3f0dd76dea7443', '74-4037b3964912f48f72715d97', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('77-0e4cd5f89f66421a29c21d01', '76-b7226d5a10bae8494d8bbb85', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('79-e52ecb5757b41774976ad7e4', '78-3dec28c598228157c5dc5f06', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('81-466c88cd3f8df1e8a9251fa3', '80-9bfeb0986b89e6d57e5c5e58', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('83-e93658a34052720b58011f38', '82-275130baf51205d7a09d8c9d', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('85-77ce5b52a3b111d1843d6bf8', '84-f3dbadc0203008a6510edb30', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('87-098e4b3a485362c155e07a3b', '86-bd15b0239a37471e04de65d0', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('89-4207b9231f2c3c45f529b626', '88-c70f4d93909b76b322026a2b', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('91-cbccba363648562dccf3d3c4', '90-e2d1a2f20d99168f26f27a80', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('93-a438250ead4cd848358f55a3', '92-abb2e7d6baa6cb7fada49cdd', 'pass', '', 'readings', '', '2026-03-02T09:00:00Z', 0, 0, 0, '', '', '', ''),
	('98-aeed07fa769c7b34958f6e8d', '97-52ba1bcb6c649c4968fbcbb2', 'pass', '', 'readings', '', '2026-03-02T10:11:00Z', 0, 0, 0, '', '', '', ''),
	('100-570b5c3742fb08f2e0b194ce', '99-56356d809e98b8348caec9d7', 'pass', '', 'readings', '', '2026-03-02T10:11:00Z', 0, 0, 0, '', '', '', ''),
	('107-755a189a09011525b0ae7295', '106-62aa55307500c258b3daccb3', 'pass', '', 'readings', '', '2026-03-02T10:12:00Z', 0, 0, 0, '', '', '', ''),
	('109-1bdbf921a326a40f7d873e21', '108-d0c0d29f8b2f1bacd9f738df', 'pass', '', 'readings', '', '2026-03-02T10:12:00Z', 0, 0, 0, '', '', '', ''),
	('116-f6276191905828fb40518e55', '115-9df905f20fd74a19dd096b51', 'pass', '', 'readings', '', '2026-03-02T10:13:00Z', 0, 0, 0, '', '', '', ''),
	('118-fc78b8a5af134be1e44e3ea8', '117-11071ccbdc29880e626dd0e0', 'pass', '', 'readings', '', '2026-03-02T10:13:00Z', 0, 0, 0, '', '', '', ''),
	('125-3326f9bb40ba28857022ffa9', '124-c9b4825da9304cb0bf0cb8d1', 'pass', '', 'readings', '', '2026-03-02T10:14:00Z', 0, 0, 0, '', '', '', ''),
	('127-b3ec067ea3e04916f5e2d8e5', '126-698f12fc0a7f8ab8be0ba063', 'pass', '', 'readings', '', '2026-03-02T10:14:00Z', 0, 0, 0, '', '', '', ''),
	('134-1717e78ce843d1dbc086c5e1', '133-bc812fde37cc4d030e93f3b8', 'fail', '', 'readings', '', '2026-03-02T11:00:00Z', 0, 0, 0, '', '', '', ''),
	('141-07be9ce7fdcef0ca310bb7e0', '140-c972cead0be76c3567776a38', 'fail', '', 'readings', '', '2026-03-02T10:00:00Z', 0, 0, 0, '', '', '', ''),
	('148-d3baafffa108fcc35bfc6891', '147-63ccb5214f7f12efca824ec2', 'fail', '', 'readings', '', '2026-03-02T09:10:00Z', 0, 0, 0, '', '', '', ''),
	('101-21f781ac9475bc55d0dd3264', '100-7d1d22882adc2a27e513072f', 'pass', '', 'readings', '', '2026-03-02T10:30:00Z', 0, 0, 0, '', '', '', ''),
	('104-f85c897d007d5b11a03652af', '103-856c86e2135a44175614153d', 'pass', '', 'readings', '', '2026-03-02T10:30:00Z', 0, 0, 0, '', '', '', ''),
	('107-3d69b932cea7cb7f04eaf8d7', '106-a182eb1af8d9caf208387a92', 'pass', '', 'readings', '', '2026-03-02T10:30:00Z', 0, 0, 0, '', '', '', '');

INSERT INTO public.runs VALUES
	('5-ce4e5c8000188d898156e0ff', '5-ce4e5c8000188d898156e0ff', 'fb4aade79b8ba87389dc7b68061902ce', '2-06bfdb2d28c6a08115d480bb', 'bad1', 'a', '2026-03-02T10:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'bad.csv', NULL, NULL, NULL),
	('8-fbb051f32a3ddc1371112d9c', '8-fbb051f32a3ddc1371112d9c', '8a7e16450ff5f020d228af6d87a9c0a0', '2-06bfdb2d28c6a08115d480bb', 'a1', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('10-09ac48bd6134be743f05bd3e', '10-09ac48bd6134be743f05bd3e', '0f497bb8635271d78e74feb66224ff4c', '2-06bfdb2d28c6a08115d480bb', 'a2', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('12-e0b236c7638db1bd86347a50', '12-e0b236c7638db1bd86347a50', '82b4b6481facc50ecbdc1d21474da905', '2-06bfdb2d28c6a08115d480bb', 'a3', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('14-9c9dffc8a392db674afda4dc', '14-9c9dffc8a392db674afda4dc', '0f9bb3eb6aee6e8303b45e90131bf261', '2-06bfdb2d28c6a08115d480bb', 'a4', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('16-9eea2e69761c9a3737380cb0', '16-9eea2e69761c9a3737380cb0', 'ad2077b40f7a2c196aa202e24c3de048', '2-06bfdb2d28c6a08115d480bb', 'a5', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('18-0056b03d1798162290233ef0', '18-0056b03d1798162290233ef0', '106da325d586ddd7382c886bfba4f32e', '2-06bfdb2d28c6a08115d480bb', 'a6', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('20-d4696f7e4b3077ffe14427da', '20-d4696f7e4b3077ffe14427da', '1bdc52b4941ebbe811ee11704bdbb224', '2-06bfdb2d28c6a08115d480bb', 'a7', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('22-a885703892403d08af42f9a9', '22-a885703892403d08af42f9a9', '442463144e2b6c42c978d26895983651', '2-06bfdb2d28c6a08115d480bb', 'a8', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('24-ed2283a2a5bdfeb0ab2a514c', '24-ed2283a2a5bdfeb0ab2a514c', '31c6ea0bfefc5b5ebc9e2f333f26658d', '2-06bfdb2d28c6a08115d480bb', 'a9', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('26-1bd7cce043f3f323fcb1737e', '26-1bd7cce043f3f323fcb1737e', '4343c812750092fda0e42d0329fcd7ba', '2-06bfdb2d28c6a08115d480bb', 'a10', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('28-904299506d4a0d74e86b2bd6', '28-904299506d4a0d74e86b2bd6', 'a42b2e1f0d9313cd1bf783f7eb4bc9c7', '2-06bfdb2d28c6a08115d480bb', 'a11', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('30-6e67a4d974085808fb09cb79', '30-6e67a4d974085808fb09cb79', '423bb2993b75ed75f1db75c392458cbf', '2-06bfdb2d28c6a08115d480bb', 'a12', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('32-c2f97637b20291fabed220d1', '32-c2f97637b20291fabed220d1', '31232d626bd18c9b311a4bdfc2caca6e', '2-06bfdb2d28c6a08115d480bb', 'a13', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('34-265372f94e24cfc19a20a56b', '34-265372f94e24cfc19a20a56b', 'b84086dad616f9f1d58c817063a82cde', '2-06bfdb2d28c6a08115d480bb', 'a14', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('36-7bc9b0fe800cb426054331c2', '36-7bc9b0fe800cb426054331c2', 'a38edbdfa0713ad064391d4623218311', '2-06bfdb2d28c6a08115d480bb', 'a15', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('38-2c27bb938274fd5916376954', '38-2c27bb938274fd5916376954', 'c9eb3f7f59c33508850352642ab4a4c3', '2-06bfdb2d28c6a08115d480bb', 'a16', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('40-b9aacd1a402fa5b3e165dafb', '40-b9aacd1a402fa5b3e165dafb', '6ece18d59a0c05b78f69139003e928d6', '2-06bfdb2d28c6a08115d480bb', 'a17', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('42-b489fc7e73e849dc98620e86', '42-b489fc7e73e849dc98620e86', 'f87608ec846d72ebc98e1c41e0623896', '2-06bfdb2d28c6a08115d480bb', 'a18', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('44-339f9e046db517b4cdfbc6b6', '44-339f9e046db517b4cdfbc6b6', '571ac00d62b2521dc1c925510090f9bc', '2-06bfdb2d28c6a08115d480bb', 'a19', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('46-53b45c5f2c9707b555aead44', '46-53b45c5f2c9707b555aead44', '1a68a5ae4318321d26f0fb1997b76419', '2-06bfdb2d28c6a08115d480bb', 'a20', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('51-77af3e3f1bd00ffe7a3385db', '51-77af3e3f1bd00ffe7a3385db', '08e16a72c3651f2e3b389f205a8fed9f', '49-5dc4fafbcdb05f89bdd5f19e', 'bad1', 'a', '2026-03-02T10:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'bad.csv', NULL, NULL, NULL),
	('54-ef08c85ab9928e68b5d7555d', '54-ef08c85ab9928e68b5d7555d', '0e55c29921e7936b4fe3f01c6cddedf7', '49-5dc4fafbcdb05f89bdd5f19e', 'a1', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('56-bbf0e8d88ba6cd605cbccd0c', '56-bbf0e8d88ba6cd605cbccd0c', '8de7992e5064d69800b99c20ba065040', '49-5dc4fafbcdb05f89bdd5f19e', 'a2', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('58-b4cdcd4101ec21db7c9359a0', '58-b4cdcd4101ec21db7c9359a0', '5d4d300dd2b069c1837b936c67f75990', '49-5dc4fafbcdb05f89bdd5f19e', 'a3', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('60-ed5422ae386ad6cf7c3b5c8c', '60-ed5422ae386ad6cf7c3b5c8c', '2ca4e5d97e07f26ff4321385c82b18f4', '49-5dc4fafbcdb05f89bdd5f19e', 'a4', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('62-356c24d785a0e6dcae44d399', '62-356c24d785a0e6dcae44d399', 'd62a1675b61fc33738c625a472161095', '49-5dc4fafbcdb05f89bdd5f19e', 'a5', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('64-26dd78e3403d93c9082e072f', '64-26dd78e3403d93c9082e072f', '09678baac1724105857d3f533f0ddc24', '49-5dc4fafbcdb05f89bdd5f19e', 'a6', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('66-39cd631db206211f19257f19', '66-39cd631db206211f19257f19', '6dbdcb72d12c535a54d125be9cf30a2f', '49-5dc4fafbcdb05f89bdd5f19e', 'a7', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('68-ae663dce4e910c82400c15c4', '68-ae663dce4e910c82400c15c4', '4ff0a2e27ecf725bf33781a3b6896c39', '49-5dc4fafbcdb05f89bdd5f19e', 'a8', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('70-eacf9de3b791e00158e2af55', '70-eacf9de3b791e00158e2af55', '759ef1529e3379827450b70205dfa6ae', '49-5dc4fafbcdb05f89bdd5f19e', 'a9', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('72-168d5599134cd1dde2e0658c', '72-168d5599134cd1dde2e0658c', '72c985fc1c93aaee32949ed0447381e8', '49-5dc4fafbcdb05f89bdd5f19e', 'a10', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('74-4037b3964912f48f72715d97', '74-4037b3964912f48f72715d97', 'f794415a6e4419bc0c93fc6004268a44', '49-5dc4fafbcdb05f89bdd5f19e', 'a11', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('76-b7226d5a10bae8494d8bbb85', '76-b7226d5a10bae8494d8bbb85', 'c76ca91989a5c5bb6d20f6db10db39cb', '49-5dc4fafbcdb05f89bdd5f19e', 'a12', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('78-3dec28c598228157c5dc5f06', '78-3dec28c598228157c5dc5f06', '5ef01d134858ac00b6012ec42260ccfa', '49-5dc4fafbcdb05f89bdd5f19e', 'a13', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('80-9bfeb0986b89e6d57e5c5e58', '80-9bfeb0986b89e6d57e5c5e58', '01ca344cac7283dd1aef3e75c31cf9f4', '49-5dc4fafbcdb05f89bdd5f19e', 'a14', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('82-275130baf51205d7a09d8c9d', '82-275130baf51205d7a09d8c9d', 'fbe274ba6e2adcf2bf6f1566b1c093ac', '49-5dc4fafbcdb05f89bdd5f19e', 'a15', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('84-f3dbadc0203008a6510edb30', '84-f3dbadc0203008a6510edb30', '55b0b4dc88d4a78ccf153f6a7ebe2751', '49-5dc4fafbcdb05f89bdd5f19e', 'a16', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('86-bd15b0239a37471e04de65d0', '86-bd15b0239a37471e04de65d0', '0b20430faf99ec2a0484679a0d6f1787', '49-5dc4fafbcdb05f89bdd5f19e', 'a17', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('88-c70f4d93909b76b322026a2b', '88-c70f4d93909b76b322026a2b', '5929686db97dcbcf1d29cb5edbadab74', '49-5dc4fafbcdb05f89bdd5f19e', 'a18', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('90-e2d1a2f20d99168f26f27a80', '90-e2d1a2f20d99168f26f27a80', '58e37e44b097873ad8bb07b1ef5c84ab', '49-5dc4fafbcdb05f89bdd5f19e', 'a19', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('92-abb2e7d6baa6cb7fada49cdd', '92-abb2e7d6baa6cb7fada49cdd', 'f3b0c29145d0accfaca108b6d66c168e', '49-5dc4fafbcdb05f89bdd5f19e', 'a20', 'a', '2026-03-02T09:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'a.csv', NULL, NULL, NULL),
	('97-52ba1bcb6c649c4968fbcbb2', '97-52ba1bcb6c649c4968fbcbb2', '511faf3e004843c7bc0fe0e04c16a442', '95-93dbb02e47265d6b212b9ad1', 'm1', 'a', '2026-03-02T10:11:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('99-56356d809e98b8348caec9d7', '99-56356d809e98b8348caec9d7', '3a5ce90e3745e291b950ef06745262f3', '95-93dbb02e47265d6b212b9ad1', 'm2', 'a', '2026-03-02T10:11:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('106-62aa55307500c258b3daccb3', '106-62aa55307500c258b3daccb3', '2edfb112eb6f9043b5cee9a1a6c861af', '104-916e51eef5d0425d4289d8ad', 'm1', 'a', '2026-03-02T10:12:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('108-d0c0d29f8b2f1bacd9f738df', '108-d0c0d29f8b2f1bacd9f738df', '368d641d7af379314556223438dd7757', '104-916e51eef5d0425d4289d8ad', 'm2', 'a', '2026-03-02T10:12:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('115-9df905f20fd74a19dd096b51', '115-9df905f20fd74a19dd096b51', '625d4a54b286d9007ac1657a0347f198', '113-a13d4766b25f83c3a41ccb2d', 'm1', 'a', '2026-03-02T10:13:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('117-11071ccbdc29880e626dd0e0', '117-11071ccbdc29880e626dd0e0', '035e3c8414ed9ba72f64c4603116c2b2', '113-a13d4766b25f83c3a41ccb2d', 'm2', 'a', '2026-03-02T10:13:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('124-c9b4825da9304cb0bf0cb8d1', '124-c9b4825da9304cb0bf0cb8d1', '3a1fec354329f01c8ce1027d9ecea1c9', '122-8d9478849ceed42fac4b38b4', 'm1', 'a', '2026-03-02T10:14:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('126-698f12fc0a7f8ab8be0ba063', '126-698f12fc0a7f8ab8be0ba063', '645f2ef1182f40bba3cb068c48840429', '122-8d9478849ceed42fac4b38b4', 'm2', 'a', '2026-03-02T10:14:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'one.csv', NULL, NULL, NULL),
	('133-bc812fde37cc4d030e93f3b8', '133-bc812fde37cc4d030e93f3b8', '9bde411dae946ddd9bd559653163d537', '131-1443e966e6f74e44d79f5e55', 'bad1', 'a', '2026-03-02T11:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'bad.csv', NULL, NULL, NULL),
	('140-c972cead0be76c3567776a38', '140-c972cead0be76c3567776a38', '68685eba3b5e3dfb9e70e5670cd7595e', '138-e5f155bcb2ac4ea158da043b', 'bad1', 'a', '2026-03-02T10:00:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'bad.csv', NULL, NULL, NULL),
	('147-63ccb5214f7f12efca824ec2', '147-63ccb5214f7f12efca824ec2', 'd304e7e821e02440da05431719304e69', '145-d60f668cd87868c118dcdc01', 'bad1', 'a', '2026-03-02T09:10:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'bad.csv', NULL, NULL, NULL),
	('100-7d1d22882adc2a27e513072f', '100-7d1d22882adc2a27e513072f', 'f7d1f4df0e308ed73812616d03c39ea9', '2-06bfdb2d28c6a08115d480bb', 'b1', 'b', '2026-03-02T10:30:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'b.csv', NULL, NULL, NULL),
	('103-856c86e2135a44175614153d', '103-856c86e2135a44175614153d', 'db2a251fbd9fbf3b1d2662b9931269e2', '49-5dc4fafbcdb05f89bdd5f19e', 'b1', 'b', '2026-03-02T10:30:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'b.csv', NULL, NULL, NULL),
	('106-a182eb1af8d9caf208387a92', '106-a182eb1af8d9caf208387a92', '98e425a406a405bb76762c1decbb7079', '145-d60f668cd87868c118dcdc01', 'b1', 'b', '2026-03-02T10:30:00Z', '0.1.0', '4-57334f09d632f8e60a044d03', '', '', NULL, 'b.csv', NULL, NULL, NULL);

INSERT INTO public.stations VALUES
	('ef90bb5c5317ec6f68776b6d71d367fb', 'bench-ef90', '160-b742a45b667365aa5e857131', 193, '2027-01-02 06:26:35.209295+00'),
	('13a3d8bfb36b7586cb6b2e341fa61cbe', 'bench-13a3', '108-02f6c82a0228ca083ca36f61', 193, '2027-01-02 06:26:35.362472+00');

SELECT pg_catalog.setval('public.arrival', 193, true);

ALTER TABLE ONLY public.followers
    ADD CONSTRAINT followers_pkey PRIMARY KEY (station, lot);

ALTER TABLE ONLY public.oledqc_schema
    ADD CONSTRAINT oledqc_schema_pkey PRIMARY KEY (version);

ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_id_key UNIQUE (id);

ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (seq);

ALTER TABLE ONLY public.stations
    ADD CONSTRAINT stations_pkey PRIMARY KEY (id);

CREATE INDEX appraisers_by_record ON public.appraisers USING btree (record);

CREATE INDEX audit_by_lot ON public.audit USING btree (lot_id);

CREATE UNIQUE INDEX audit_by_record ON public.audit USING btree (record);

CREATE INDEX audit_records ON public.records USING btree (seq) WHERE (kind = 'audit'::text);

CREATE UNIQUE INDEX benches_by_record ON public.benches USING btree (record);

CREATE UNIQUE INDEX calibrations_by_record ON public.calibrations USING btree (record);

CREATE INDEX class_results_by_record ON public.class_results USING btree (record);

CREATE INDEX decisions_by_lot ON public.decisions USING btree (lot_id);

CREATE INDEX decisions_by_record ON public.decisions USING btree (record);

CREATE INDEX defects_by_record ON public.defects USING btree (record);

CREATE INDEX evidence_digests_by_record ON public.evidence_digests USING btree (record);

CREATE INDEX lots_by_name ON public.lots USING btree (name);

CREATE UNIQUE INDEX lots_by_record ON public.lots USING btree (record);

CREATE INDEX measurements_by_record ON public.measurements USING btree (record);

CREATE INDEX pictures_by_record ON public.pictures USING btree (record);

CREATE INDEX plan_stages_by_record ON public.plan_stages USING btree (record);

CREATE UNIQUE INDEX profiles_by_record ON public.profiles USING btree (record);

CREATE INDEX prunings_by_record ON public.prunings USING btree (record);

CREATE INDEX records_by_lot ON public.records USING btree (lot_id, seq) WHERE (lot_id IS NOT NULL);

CREATE INDEX results_by_record ON public.results USING btree (record);

CREATE INDEX results_by_run ON public.results USING btree (run_id);

CREATE INDEX reviewed_defects_by_record ON public.reviewed_defects USING btree (record);

CREATE INDEX reviews_by_record ON public.reviews USING btree (record);

CREATE INDEX reviews_by_run ON public.reviews USING btree (run_id);

CREATE INDEX runs_by_lot ON public.runs USING btree (lot_id);

CREATE UNIQUE INDEX runs_by_record ON public.runs USING btree (record);

CREATE INDEX runs_by_serial ON public.runs USING btree (serial);

CREATE UNIQUE INDEX studies_by_record ON public.studies USING btree (record);

CREATE UNIQUE INDEX study_events_by_record ON public.study_events USING btree (record);

CREATE INDEX study_modules_by_record ON public.study_modules USING btree (record);

CREATE INDEX voidings_by_record ON public.voidings USING btree (record);

CREATE INDEX voidings_by_run ON public.voidings USING btree (run_id);

