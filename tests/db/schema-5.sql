-- Records as the program wrote them under schema 5, dumped by sqlite3. Never edit this: it stands for users' files.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE profiles (
  id INTEGER PRIMARY KEY,
  product TEXT NOT NULL,
  text TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO profiles VALUES(1,'QUG-9616TSWCG02',replace('format = 1\nid = "QUG-9616TSWCG02"\ndescription = "0.69 inch white OLED, 96 x 16"\ninterfaces = ["i2c"]\nrail_delay = "100 ms"\n\n[glass]\ncolumns = 96\nrows = 16\nfirst_column = 0 # assumed\npitch_x = "0.18 mm"\npitch_y = "0.20 mm"\ndot_x = "0.16 mm"\ndot_y = "0.18 mm"\n\n[vdd]\nvoltage = "2.8 V"\noperating = { min = "1.65 V", max = "3.5 V" }\nabsolute_max = "4 V"\nmax_current = "300 uA"\nmax_sleep_current = "5 uA"\n\n[supply.external]\nvoltage = "7.25 V"\noperating = { min = "7 V", max = "7.5 V" }\nabsolute_max = "11 V"\nmax_sleep_current = "10 uA"\ncurrent_lit = "100 %"\nalso_recorded = ["30 %", "50 %"] # the limits at all three shares are TBD\nluminance = { min = "120 cd/m2" }\ninit = "AE D5 80 A8 0F D3 00 40 8D 10 A1 C8 DA 02 81 8F D9 F1 DB 30 A4 A6" # assumed\n\n[supply.pump]\nvoltage = "3.8 V" # assumed\noperating = { min = "3.3 V", max = "4.2 V" }\nabsolute_max = "5 V"\ncurrent_lit = "100 %"\nalso_recorded = ["30 %", "50 %"] # the limits at all three shares are TBD\nluminance = { min = "120 cd/m2" }\ninit = "AE D5 80 A8 0F D3 00 40 8D 14 A1 C8 DA 02 81 8F D9 F1 DB 30 A4 A6" # assumed\n\n[colour]\ncie_x = { min = 0.25, max = 0.33 }\ncie_y = { min = 0.27, max = 0.35 }\n\n[pattern] # assumed\ndim_below = "70 %"\nlit_above = "20 %"\nmax_pixel_group = 4\nmin_line_length = 8\nmax_line_thickness = 2\n\n[cosmetic]\nminor = [\n  "spot", "scratch", "bubble", "chip", "crack", "copper_exposed", "trace_damage", "pin_contamination",\n  "fingerprint", "flow_mark",\n]\nviewing = [\n  "A 30 W fluorescent lamp, 50 cm or more from the panel.",\n  "Eyes 30 cm or more from the panel.",\n  "Gloves or finger covers, and an antistatic table.",\n  "The protective film stays on.",\n]\nedges = { left = "2 mm", top = "2 mm", bottom = "2.8 mm" } # assumed\n\n[cosmetic.tables.spot]\nzones = "A"\nbands = [{ diameter = "0.1 mm" }, { diameter = "0.25 mm", allowed = 1 }]\n\n[cosmetic.tables.scratch]\nzones = "A"\nbands = [{ width = "0.1 mm" }, { length = "2 mm", allowed = 1 }]\n\n[cosmetic.tables.bubble]\nzones = "A"\nbands = [{ diameter = "0.5 mm" }]\n\n[cosmetic.tables.chip] # assumed\nzones = "ABC"\nbands = [{ width = "1 mm", length = "6 mm" }]\n\n[cosmetic.checklist]\nspot = "Dirt or black spots on the polariser"\nscratch = "Scratches or fibres on the polariser"\nbubble = "Bubbles, dents or white spots"\nchip = "Chips on any edge or corner"\ncrack = "Any crack in the glass"\ncopper_exposed = "Bare copper on the pins or the film"\ntrace_damage = "Damage to the film or its traces"\npin_contamination = "Glue or dirt on the pins that alcohol does not remove"\nfingerprint = "Fingerprints on the polariser"\nflow_mark = "Flow marks on the polariser"\n\n[sampling]\nlevel = "II"\nmajor_aql = 0.65\nminor_aql = 1.0\nper_box = 1485\ntrays_per_box = 15\n\n[room]\ntemperature = { min = "18 C", max = "28 C" }\nhumidity = { min = "40 %", max = "70 %" }\n\n[reliability]\nrecovery = "2 h"\ntests = [\n  { id = "hot_operation", conditions = "70 C", duration = "120 h", powered = true },\n  { id = "cold_operation", conditions = "-40 C", duration = "120 h", powered = true },\n  { id = "hot_storage", conditions = "80 C", duration = "120 h" },\n  { id = "cold_storage", conditions = "-40 C", duration = "120 h" },\n  { id = "humid_operation", conditions = "60 C, 90 % RH", duration = "120 h", powered = true },\n  { id = "thermal_shock", conditions = "24 x (-40 C 60 min, 80 C 60 min)", duration = "48 h" },\n]\n\n[[lifetime]]\nfrom = "150 cd/m2"\nto_half = "10000 h"\n\n[contrast]\ntypical = 10000\n\n[assumed]\n"reliability" = "The datasheet gives no operating pattern; all on is the hardest."\n"pattern" = "The datasheet names the six faults and gives no numbers. The 70 % is from DE-128X32-SPI; the rest is ours."\n"supply.pump.voltage" = "The datasheet gives a range for VBAT, and no test point; this lies inside it."\n"glass.first_column" = "The memory map is in a lost figure, and public drivers disagree. If good modules fail with dark columns, try 16 or 32."\n"supply.external.init" = "The datasheet''s set-up is in a lost figure; this one is derived for 1/16 duty."\n"supply.pump.init" = "Derived, as for the external supply."\n"cosmetic.edges" = "The datasheet''s text gives the glass''s size, and not where the active area lies on it; measure a module."\n"cosmetic.tables.chip" = "The datasheet does not say whether length and width must both be exceeded; here either rejects."\n','\n',char(10)));
CREATE TABLE benches (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  text TEXT NOT NULL,
  UNIQUE (name, text)
) STRICT;
INSERT INTO benches VALUES(1,'sim','SIMULATED: the reference fixture, with an FT2232H, three INA228 monitors, an SHT4x and a triggered camera');
INSERT INTO benches VALUES(2,'capture',replace('capture /tmp/capture\nBLAKE2b 1d8a28dc4c5ae7d34aa33f0ceaff89a6f4861cea080313af9e3fcbe817008127\nBLAKE2b 0eec81a27b57ac83f4af7c9dd5991dd90e05c9743f5f81d971f6b9dacb67cf9c\nBLAKE2b c1ec677da4b9531b6b60784cf1ab891fd09da49835ccfcd16633049f3ba5ec50\n','\n',char(10)));
INSERT INTO benches VALUES(3,'import','');
CREATE TABLE calibrations (
  id INTEGER PRIMARY KEY,
  bench TEXT NOT NULL,
  camera TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  made_by TEXT NOT NULL,
  made_at TEXT NOT NULL,
  reference_cd_m2 REAL NOT NULL,
  luminance_per_signal REAL NOT NULL,
  flat_field TEXT NOT NULL,
  dark_png BLOB NOT NULL
) STRICT;
CREATE TABLE lots (
  id INTEGER PRIMARY KEY,
  uid TEXT NOT NULL UNIQUE DEFAULT (lower(hex(randomblob(16)))),
  name TEXT NOT NULL UNIQUE,
  profile_id INTEGER NOT NULL REFERENCES profiles,
  size INTEGER NOT NULL CHECK (size > 0),
  level TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  opened_by TEXT NOT NULL,
  opened_at TEXT NOT NULL
, supplier TEXT NOT NULL DEFAULT '', sampling TEXT NOT NULL DEFAULT 'single', sample_seed INTEGER, purpose TEXT NOT NULL DEFAULT 'original', parent_id INTEGER REFERENCES lots) STRICT;
INSERT INTO lots VALUES(1,'1ce0108bb93501304cfa93b0399cb78e','A',1,2,'II',1,'Li','2026-12-24T20:21:29Z','','single',30102059,'original',NULL);
INSERT INTO lots VALUES(2,'790f457178f1aee2ac0d878de057bdab','B',1,3,'II',1,'Li','2026-12-24T20:21:30Z','','single',1398578418,'original',NULL);
INSERT INTO lots VALUES(3,'e25fc6fad69dcbfd2ade2b82b84e8e45','A-R',1,1,'II',1,'QE','2026-12-24T20:21:30Z','','single',3260957721,'resubmission',1);
INSERT INTO lots VALUES(4,'36c7380183808632243b2ed7f7a1397a','C',1,20,'II',1,'Li','2026-12-24T20:21:31Z','','single',3056473940,'original',NULL);
CREATE TABLE plan_stages (
  lot_id INTEGER NOT NULL REFERENCES lots,
  class TEXT NOT NULL,
  stage INTEGER NOT NULL,
  aql TEXT NOT NULL,
  severity TEXT NOT NULL,
  code_letter TEXT NOT NULL,
  plan_letter TEXT NOT NULL,
  inspect_all INTEGER NOT NULL,
  sample_size INTEGER NOT NULL,
  ac INTEGER,
  re INTEGER NOT NULL, severity_reason TEXT NOT NULL DEFAULT 'Inspection starts on normal.',
  PRIMARY KEY (lot_id, class, stage)
) STRICT;
INSERT INTO plan_stages VALUES(1,'major',1,'0.65','normal','A','F',1,2,0,1,'Inspection starts on normal.');
INSERT INTO plan_stages VALUES(1,'minor',1,'1.0','normal','A','E',1,2,0,1,'Inspection starts on normal.');
INSERT INTO plan_stages VALUES(2,'major',1,'0.65','normal','A','F',1,3,0,1,'Inspection starts on normal.');
INSERT INTO plan_stages VALUES(2,'minor',1,'1.0','normal','A','E',1,3,0,1,'Inspection starts on normal.');
INSERT INTO plan_stages VALUES(3,'major',1,'0.65','tightened','A','G',1,1,0,1,'Lots A and B were rejected within five lots.');
INSERT INTO plan_stages VALUES(3,'minor',1,'1.0','tightened','A','F',1,1,0,1,'Chosen for the resubmission by QE.');
INSERT INTO plan_stages VALUES(4,'major',1,'0.65','tightened','C','G',1,20,0,1,'Lots A and B were rejected within five lots.');
INSERT INTO plan_stages VALUES(4,'minor',1,'1.0','normal','C','E',0,13,0,1,'Inspection starts on normal.');
CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  uid TEXT NOT NULL DEFAULT (lower(hex(randomblob(16)))),
  lot_id INTEGER REFERENCES lots,
  serial TEXT NOT NULL CHECK (serial <> ''),
  operator TEXT NOT NULL,
  started_at TEXT NOT NULL,
  program_version TEXT NOT NULL,
  bench_id INTEGER NOT NULL REFERENCES benches,
  interface TEXT NOT NULL,
  supply TEXT NOT NULL,
  calibration_id INTEGER REFERENCES calibrations
, imported_from TEXT, study_id INTEGER REFERENCES studies CHECK ((study_id IS NULL) <> (lot_id IS NULL)), exposure_seconds REAL, call_by_eye TEXT) STRICT;
INSERT INTO runs VALUES(1,'96a18cdfe1a5fff4d1634eee4b79a641',1,'row','Li','2026-12-24T20:21:29Z','0.1.0+4b95854',1,'i2c','external',NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(2,'43cebd0ec5ab99c4dd326c11d7fcd96b',1,'dusty','Li','2026-12-24T20:21:30Z','0.1.0+4b95854',1,'i2c','external',NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(3,'640e6860c9e83c0657f478334d9c6f4e',2,'spotted','Li','2026-12-24T20:21:30Z','0.1.0+4b95854',2,'','',NULL,'/tmp/capture',NULL,NULL,NULL);
INSERT INTO runs VALUES(4,'54744e5dbdef299ca6eb4fefa2f1fb33',2,'sda','Li','2026-12-24T20:21:30Z','0.1.0+4b95854',1,'i2c','external',NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(5,'8e6d3e1903adb2d09fd80d0e52fcb140',3,'b','Li','2026-12-24T20:21:30Z','0.1.0+4b95854',3,'','',NULL,'good.csv',NULL,NULL,NULL);
INSERT INTO runs VALUES(6,'72d6225d21532d371c196dd8bdf8bbe2',4,'SIM-0001','Li','2026-12-24T20:21:31Z','0.1.0+4b95854',1,'i2c','external',NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(7,'e7a9955da529f74705f47813a0fab928',4,'SIM-0002','Li','2026-12-24T20:21:31Z','0.1.0+4b95854',1,'i2c','external',NULL,NULL,NULL,NULL,NULL);
CREATE TABLE runs_under_way (
  run_id INTEGER PRIMARY KEY REFERENCES runs
) STRICT;
CREATE TABLE results (
  run_id INTEGER PRIMARY KEY REFERENCES runs,
  verdict TEXT NOT NULL CHECK (verdict IN ('pass', 'fail', 'error', 'interrupted')),
  reason TEXT NOT NULL,
  not_measured TEXT NOT NULL,
  evidence TEXT NOT NULL,
  finished_at TEXT NOT NULL,
  bench_ms REAL NOT NULL,
  analysis_ms REAL NOT NULL,
  usb_round_trips INTEGER NOT NULL
, by_camera TEXT, checklist TEXT, awaiting TEXT, cosmetic_note TEXT) STRICT;
INSERT INTO results VALUES(1,'fail','','luminance colour','run-000001','2026-12-24T20:21:30Z',552.06349999999997633,5.5317030000000002587,12,'','bubble chip copper_exposed crack fingerprint flow_mark pin_contamination scratch spot trace_damage','','');
INSERT INTO results VALUES(2,'fail','','luminance colour','run-000002','2026-12-24T20:21:30Z',552.06349999999997633,7.0801460000000000505,12,'','bubble chip copper_exposed crack fingerprint flow_mark pin_contamination scratch spot trace_damage','','');
INSERT INTO results VALUES(3,'fail','','idd icc idd_sleep icc_sleep luminance colour','run-000003','2026-12-24T20:21:30Z',0.0,11.265392999999999546,0,'spot scratch bubble','chip copper_exposed crack fingerprint flow_mark pin_contamination trace_damage','minor','');
INSERT INTO results VALUES(4,'fail','','luminance colour','run-000004','2026-12-24T20:21:30Z',2367.3420000000000981,12.029747000000000411,62,'spot scratch bubble','chip copper_exposed crack fingerprint flow_mark pin_contamination trace_damage','','');
INSERT INTO results VALUES(5,'pass','','readings','','2026-12-24T20:21:30Z',0.0,0.0,0,'','','','');
INSERT INTO results VALUES(6,'pass','','luminance colour','','2026-12-24T20:21:31Z',552.06349999999997633,11.911365999999999232,12,'spot scratch bubble','chip copper_exposed crack fingerprint flow_mark pin_contamination trace_damage','','');
INSERT INTO results VALUES(7,'interrupted','the program ended during the test; test the module again','','','2026-12-24T20:21:31Z',0.0,0.0,0,'','','','');
CREATE TABLE measurements (
  run_id INTEGER NOT NULL REFERENCES results,
  position INTEGER NOT NULL,
  of_bench INTEGER NOT NULL,
  name TEXT NOT NULL,
  value REAL NOT NULL,
  unit TEXT NOT NULL,
  min REAL,
  max REAL,
  over_range INTEGER NOT NULL,
  PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;
INSERT INTO measurements VALUES(1,1,0,'idd_sleep',1.1812500000000001252e-06,'A',NULL,5.0000000000000004085e-06,0);
INSERT INTO measurements VALUES(1,2,0,'icc_sleep',2.9406249999999999034e-06,'A',NULL,1.0000000000000000817e-05,0);
INSERT INTO measurements VALUES(1,3,0,'idd',0.00018528125000000003467,'A',NULL,0.00029999999999999997371,0);
INSERT INTO measurements VALUES(1,4,0,'icc',0.0043229687500000004221,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(1,5,0,'icc_30',0.0014485937500000000115,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(1,6,0,'icc_50',0.0022696875000000000036,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(1,7,1,'room_temperature',23.400473029678792614,'°C',18.0,28.0,0);
INSERT INTO measurements VALUES(1,8,1,'room_humidity',51.999542229343106215,'%',40.0,70.0,0);
INSERT INTO measurements VALUES(1,9,1,'vdd',2.7999999999999998223,'V',2.6879999999999997228,2.9119999999999999218,0);
INSERT INTO measurements VALUES(1,10,1,'vcc',7.25,'V',6.9599999999999999644,7.5400000000000000355,0);
INSERT INTO measurements VALUES(2,1,0,'idd_sleep',1.4562500000000000333e-06,'A',NULL,5.0000000000000004085e-06,0);
INSERT INTO measurements VALUES(2,2,0,'icc_sleep',3.0281250000000003363e-06,'A',NULL,1.0000000000000000817e-05,0);
INSERT INTO measurements VALUES(2,3,0,'idd',0.000188918750000000035,'A',NULL,0.00029999999999999997371,0);
INSERT INTO measurements VALUES(2,4,0,'icc',0.0040860937500000003158,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(2,5,0,'icc_30',0.0013692187500000002099,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(2,6,0,'icc_50',0.0021454687500000002402,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(2,7,1,'room_temperature',23.400473029678792614,'°C',18.0,28.0,0);
INSERT INTO measurements VALUES(2,8,1,'room_humidity',51.999542229343106215,'%',40.0,70.0,0);
INSERT INTO measurements VALUES(2,9,1,'vdd',2.7999999999999998223,'V',2.6879999999999997228,2.9119999999999999218,0);
INSERT INTO measurements VALUES(2,10,1,'vcc',7.25,'V',6.9599999999999999644,7.5400000000000000355,0);
INSERT INTO measurements VALUES(4,1,0,'idd_sleep',1.2624999999999999826e-06,'A',NULL,5.0000000000000004085e-06,0);
INSERT INTO measurements VALUES(4,2,0,'icc_sleep',2.0312500000000002454e-06,'A',NULL,1.0000000000000000817e-05,0);
INSERT INTO measurements VALUES(4,3,0,'idd',0.00018133124999999999287,'A',NULL,0.00029999999999999997371,0);
INSERT INTO measurements VALUES(4,4,0,'icc',0.0040092187500000006292,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(4,5,0,'icc_30',0.0013432812500000000741,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(4,6,0,'icc_50',0.0021048437500000003776,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(4,7,1,'room_temperature',23.400473029678792614,'°C',18.0,28.0,0);
INSERT INTO measurements VALUES(4,8,1,'room_humidity',51.999542229343106215,'%',40.0,70.0,0);
INSERT INTO measurements VALUES(4,9,1,'vdd',2.7999999999999998223,'V',2.6879999999999997228,2.9119999999999999218,0);
INSERT INTO measurements VALUES(4,10,1,'vcc',7.25,'V',6.9599999999999999644,7.5400000000000000355,0);
INSERT INTO measurements VALUES(6,1,0,'idd_sleep',1.2937500000000001069e-06,'A',NULL,5.0000000000000004085e-06,0);
INSERT INTO measurements VALUES(6,2,0,'icc_sleep',2.8031250000000003728e-06,'A',NULL,1.0000000000000000817e-05,0);
INSERT INTO measurements VALUES(6,3,0,'idd',0.0001931562500000000228,'A',NULL,0.00029999999999999997371,0);
INSERT INTO measurements VALUES(6,4,0,'icc',0.0037521875000000003141,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(6,5,0,'icc_30',0.0012573437499999999978,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(6,6,0,'icc_50',0.0019701562500000001192,'A',NULL,NULL,0);
INSERT INTO measurements VALUES(6,7,1,'room_temperature',23.400473029678792614,'°C',18.0,28.0,0);
INSERT INTO measurements VALUES(6,8,1,'room_humidity',51.999542229343106215,'%',40.0,70.0,0);
INSERT INTO measurements VALUES(6,9,1,'vdd',2.7999999999999998223,'V',2.6879999999999997228,2.9119999999999999218,0);
INSERT INTO measurements VALUES(6,10,1,'vcc',7.25,'V',6.9599999999999999644,7.5400000000000000355,0);
CREATE TABLE defects (
  run_id INTEGER NOT NULL REFERENCES results,
  position INTEGER NOT NULL,
  code TEXT NOT NULL,
  class TEXT NOT NULL,
  by_eye INTEGER NOT NULL,
  detail TEXT NOT NULL,
  pixel_row INTEGER,
  pixel_column INTEGER,
  area_column INTEGER,
  area_row INTEGER,
  area_columns INTEGER,
  area_rows INTEGER, allowed INTEGER, set_aside TEXT, number INTEGER, near_limit INTEGER, zone TEXT, x_mm REAL, y_mm REAL, diameter_mm REAL, width_mm REAL, length_mm REAL, edge_mm REAL,
  PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;
INSERT INTO defects VALUES(1,1,'missing_line','major',0,'at 0 % of normal brightness',0,NULL,0,0,96,1,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO defects VALUES(2,1,'darker_pixel','major',0,'at 0 % of normal brightness',14,7,7,14,1,1,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO defects VALUES(3,1,'spot','minor',0,'Φ 0.369 mm, which is too large',NULL,NULL,44,5,3,3,0,'',1,0,'A',8.2080000000000001847,1.3320000000000000728,0.36899999999999999467,NULL,NULL,NULL);
INSERT INTO defects VALUES(4,1,'interface','major',0,'no ACK at I2C address 0x3C',NULL,NULL,NULL,NULL,NULL,NULL,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE pictures (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  jpeg BLOB NOT NULL
) STRICT;
CREATE TABLE voidings (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  voided_by TEXT NOT NULL CHECK (voided_by <> ''),
  voided_at TEXT NOT NULL,
  reason TEXT NOT NULL CHECK (reason <> '')
) STRICT;
INSERT INTO voidings VALUES(2,'QE','2026-12-24T20:21:30Z','Inspection starts on normal.');
CREATE TABLE decisions (
  lot_id INTEGER PRIMARY KEY REFERENCES lots,
  status TEXT NOT NULL CHECK (status IN ('accepted', 'rejected', 'screened')),
  reason TEXT NOT NULL,
  closed_by TEXT NOT NULL,
  closed_at TEXT NOT NULL
) STRICT;
INSERT INTO decisions VALUES(1,'rejected','Major class: 1 defective in 1 inspected, and 1 or more reject the lot.','Li','2026-12-24T20:21:30Z');
INSERT INTO decisions VALUES(2,'rejected','Major class: 1 defective in 2 inspected, and 1 or more reject the lot.','Li','2026-12-24T20:21:30Z');
INSERT INTO decisions VALUES(3,'accepted','Major class: 0 defective in 1 inspected, where the plan accepts 0. Minor class: 0 defective in 1 inspected, where the plan accepts 0.','Li','2026-12-24T20:21:31Z');
CREATE TABLE class_results (
  lot_id INTEGER NOT NULL REFERENCES decisions,
  class TEXT NOT NULL,
  aql TEXT NOT NULL,
  severity TEXT NOT NULL,
  accepted INTEGER NOT NULL,
  in_gap INTEGER NOT NULL,
  inspected INTEGER NOT NULL,
  defectives INTEGER NOT NULL,
  PRIMARY KEY (lot_id, class)
) STRICT, WITHOUT ROWID;
INSERT INTO class_results VALUES(1,'major','0.65','normal',0,0,1,1);
INSERT INTO class_results VALUES(2,'major','0.65','normal',0,0,2,1);
CREATE TABLE audit (
  id INTEGER PRIMARY KEY,
  action TEXT NOT NULL,
  done_by TEXT NOT NULL,
  done_at TEXT NOT NULL,
  subject TEXT NOT NULL,
  reason TEXT NOT NULL,
  lot_id INTEGER REFERENCES lots,
  product TEXT COLLATE NOCASE,
  supplier TEXT COLLATE NOCASE,
  simulated INTEGER
) STRICT;
INSERT INTO audit VALUES(1,'opened','Li','2026-12-24T20:21:29Z','','',1,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(2,'voided','QE','2026-12-24T20:21:30Z','2','Inspection starts on normal.',1,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(3,'closed','Li','2026-12-24T20:21:30Z','rejected','',1,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(4,'opened','Li','2026-12-24T20:21:30Z','','',2,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(5,'overruled','Li','2026-12-24T20:21:30Z','3','no mark — a reflection',2,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(6,'closed','Li','2026-12-24T20:21:30Z','rejected','',2,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(7,'resubmitted','QE','2026-12-24T20:21:30Z','A-R','again',1,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(8,'opened','QE','2026-12-24T20:21:30Z','','',3,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(9,'imported','Li','2026-12-24T20:21:30Z','good.csv','BLAKE2b 73be0c4f6d1afc8e',3,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(10,'closed','Li','2026-12-24T20:21:31Z','accepted','',3,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(11,'disposition','QE','2026-12-24T20:21:31Z','scrap','wet',1,'QUG-9616TSWCG02','',1);
INSERT INTO audit VALUES(12,'retention','QE','2026-12-24T20:21:31Z','0 days','space',NULL,NULL,NULL,NULL);
INSERT INTO audit VALUES(13,'pruned','Li','2026-12-24T20:21:31Z','4','',NULL,NULL,NULL,NULL);
INSERT INTO audit VALUES(14,'opened','Li','2026-12-24T20:21:31Z','','',4,'QUG-9616TSWCG02','',1);
CREATE TABLE evidence_digests (
  run_id INTEGER NOT NULL REFERENCES results,
  name TEXT NOT NULL,
  digest TEXT NOT NULL,
  PRIMARY KEY (run_id, name)
) STRICT, WITHOUT ROWID;
INSERT INTO evidence_digests VALUES(1,'','dcaaeda47606bef6d8947cc4df00c5519b26464d32350d36813369b084c782c5');
INSERT INTO evidence_digests VALUES(1,'all-off.bitmap.png','931c256a36551b695dd574831bb3ea020809a7c228f03ae8512ed7983da9954b');
INSERT INTO evidence_digests VALUES(1,'all-off.png','85942e7b476508cc9fbfc8b2acba702e43ef0a7c0c99d6e720daa9ab1f03c001');
INSERT INTO evidence_digests VALUES(1,'all-on.bitmap.png','7bc0f4e75ec80a77152793c9be66d6f0ed6e83e27d8c14cb77c6090ede2a2130');
INSERT INTO evidence_digests VALUES(1,'all-on.png','db9cc963c5fe8a0ed8d74c3d832e5a893de549a81d0fbd6ef30c20f9c00a6909');
INSERT INTO evidence_digests VALUES(1,'annotated.jpg','dcaaeda47606bef6d8947cc4df00c5519b26464d32350d36813369b084c782c5');
INSERT INTO evidence_digests VALUES(1,'brightness.png','6b8bfc8f637433daed5f721834cd214b1c74781f36fb54c28808a0da2c266039');
INSERT INTO evidence_digests VALUES(1,'capture.json','69005f714b6d693df1aa97f62de6a38596ead7627e8b382aad0c9011411beb5c');
INSERT INTO evidence_digests VALUES(1,'cosmetic.png','241603e6fec4fa9cf029138fe9a77c467249fabeddc060b61acab6265d9c4505');
INSERT INTO evidence_digests VALUES(1,'product.toml','78d047a365311e22534164a000cdd2b1b3e413bf88fe298a505893a741ad4f49');
INSERT INTO evidence_digests VALUES(1,'weave-1.bitmap.png','5b11f95a7905d9c9303c5809b4b97e402d774bdcf57be33edb3f738f04aa5e26');
INSERT INTO evidence_digests VALUES(1,'weave-1.png','f0d0801f66d72db54c11634a546f8fe6169ed09c35fb71a40cf83557645d1989');
INSERT INTO evidence_digests VALUES(1,'weave-2.bitmap.png','04b81b3df28f5a5cab7f971d6e1c7e8b852d17f15f6afa82e29a92a6d99bd1e4');
INSERT INTO evidence_digests VALUES(1,'weave-2.png','fff35e1472d582b9737c8b5c27b0b6b28a172a53361c7a7d45498765b40daf3f');
INSERT INTO evidence_digests VALUES(2,'','44f7ecc8c8f348a41b8fa7598612a00f331a1701759f45ab5e18af973627ae54');
INSERT INTO evidence_digests VALUES(2,'all-off.bitmap.png','931c256a36551b695dd574831bb3ea020809a7c228f03ae8512ed7983da9954b');
INSERT INTO evidence_digests VALUES(2,'all-off.png','d3ca7fbe7e839d993cf7d2a3623786b87e63bceced1a13f1f687c17fee1b0fee');
INSERT INTO evidence_digests VALUES(2,'all-on.bitmap.png','7bc0f4e75ec80a77152793c9be66d6f0ed6e83e27d8c14cb77c6090ede2a2130');
INSERT INTO evidence_digests VALUES(2,'all-on.png','6541e2535e9aec585b0870ff92647028d29e71de847f764d07d9a640f1989bea');
INSERT INTO evidence_digests VALUES(2,'annotated.jpg','44f7ecc8c8f348a41b8fa7598612a00f331a1701759f45ab5e18af973627ae54');
INSERT INTO evidence_digests VALUES(2,'brightness.png','b3554c2044a1123e1dbaf20a0c1634fa729e3f6a41ef9c23b6e4a113edf8e7d5');
INSERT INTO evidence_digests VALUES(2,'capture.json','69005f714b6d693df1aa97f62de6a38596ead7627e8b382aad0c9011411beb5c');
INSERT INTO evidence_digests VALUES(2,'cosmetic.png','9cb84dbcbf395fa8bbe2ad3cded5ef5941436d8181dfd2dec68badd83f9ee44f');
INSERT INTO evidence_digests VALUES(2,'product.toml','78d047a365311e22534164a000cdd2b1b3e413bf88fe298a505893a741ad4f49');
INSERT INTO evidence_digests VALUES(2,'weave-1.bitmap.png','5b11f95a7905d9c9303c5809b4b97e402d774bdcf57be33edb3f738f04aa5e26');
INSERT INTO evidence_digests VALUES(2,'weave-1.png','1cc63a87bf35a39c0dbde8421004bb4e463cfbc95c356198829a96ce186bd460');
INSERT INTO evidence_digests VALUES(2,'weave-2.bitmap.png','04b81b3df28f5a5cab7f971d6e1c7e8b852d17f15f6afa82e29a92a6d99bd1e4');
INSERT INTO evidence_digests VALUES(2,'weave-2.png','e440768b5c57203a1c42c12c46aba41c7940f626c4eb3418072686b2238e650c');
INSERT INTO evidence_digests VALUES(3,'','70ef9b9f021e7d525a0b3ecb72373b12229c15bfdc8b706354a09029cb08c700');
INSERT INTO evidence_digests VALUES(3,'all-off.bitmap.png','931c256a36551b695dd574831bb3ea020809a7c228f03ae8512ed7983da9954b');
INSERT INTO evidence_digests VALUES(3,'all-off.png','64fdb1d46a4d40861c471ed3e56173edf7f07c86c58db701a2bc26c92ef1b799');
INSERT INTO evidence_digests VALUES(3,'all-on.bitmap.png','7bc0f4e75ec80a77152793c9be66d6f0ed6e83e27d8c14cb77c6090ede2a2130');
INSERT INTO evidence_digests VALUES(3,'all-on.png','1d8a28dc4c5ae7d34aa33f0ceaff89a6f4861cea080313af9e3fcbe817008127');
INSERT INTO evidence_digests VALUES(3,'annotated.jpg','70ef9b9f021e7d525a0b3ecb72373b12229c15bfdc8b706354a09029cb08c700');
INSERT INTO evidence_digests VALUES(3,'brightness.png','6485f7ffdf3d3f9638b3b9268228b50ba11b008a00797cbc6c391bf1e9f8554a');
INSERT INTO evidence_digests VALUES(3,'capture.json','69005f714b6d693df1aa97f62de6a38596ead7627e8b382aad0c9011411beb5c');
INSERT INTO evidence_digests VALUES(3,'cosmetic.png','d57bff5a58017ecc14364e27f162a7d432f1457b866003a9cf254ce65c4c0eca');
INSERT INTO evidence_digests VALUES(3,'mark-1.jpg','cfe061535877c8f1f021249ba4a2e06edcb77402ad8d7ab28101ff16461798a3');
INSERT INTO evidence_digests VALUES(3,'product.toml','78d047a365311e22534164a000cdd2b1b3e413bf88fe298a505893a741ad4f49');
INSERT INTO evidence_digests VALUES(3,'weave-1.bitmap.png','5b11f95a7905d9c9303c5809b4b97e402d774bdcf57be33edb3f738f04aa5e26');
INSERT INTO evidence_digests VALUES(3,'weave-1.png','0eec81a27b57ac83f4af7c9dd5991dd90e05c9743f5f81d971f6b9dacb67cf9c');
INSERT INTO evidence_digests VALUES(3,'weave-2.bitmap.png','04b81b3df28f5a5cab7f971d6e1c7e8b852d17f15f6afa82e29a92a6d99bd1e4');
INSERT INTO evidence_digests VALUES(3,'weave-2.png','c1ec677da4b9531b6b60784cf1ab891fd09da49835ccfcd16633049f3ba5ec50');
INSERT INTO evidence_digests VALUES(4,'','c0bac4152eed4e27dc5ad193c212453ae9f6d568af5e02415fa0e5029fb52634');
INSERT INTO evidence_digests VALUES(4,'all-off.bitmap.png','931c256a36551b695dd574831bb3ea020809a7c228f03ae8512ed7983da9954b');
INSERT INTO evidence_digests VALUES(4,'all-off.png','5815047c932299a3c704697626bd389f7ecd66ef3c72463316254be50c38cedc');
INSERT INTO evidence_digests VALUES(4,'all-on.bitmap.png','7bc0f4e75ec80a77152793c9be66d6f0ed6e83e27d8c14cb77c6090ede2a2130');
INSERT INTO evidence_digests VALUES(4,'all-on.png','73785d551f8ff7bf99212d67ed78a5afd9801bbf7b288c172a322669417fbfec');
INSERT INTO evidence_digests VALUES(4,'annotated.jpg','c0bac4152eed4e27dc5ad193c212453ae9f6d568af5e02415fa0e5029fb52634');
INSERT INTO evidence_digests VALUES(4,'brightness.png','7ff5de97afa798f3476d2aa1b17be41ee5042d1d75ae15cae1f1178952732247');
INSERT INTO evidence_digests VALUES(4,'capture.json','69005f714b6d693df1aa97f62de6a38596ead7627e8b382aad0c9011411beb5c');
INSERT INTO evidence_digests VALUES(4,'cosmetic.png','6b1c696e5ab02756b8e5b140b8aeaa53d2290b0a271f59c79f780383c6c99c0c');
INSERT INTO evidence_digests VALUES(4,'product.toml','78d047a365311e22534164a000cdd2b1b3e413bf88fe298a505893a741ad4f49');
INSERT INTO evidence_digests VALUES(4,'weave-1.bitmap.png','5b11f95a7905d9c9303c5809b4b97e402d774bdcf57be33edb3f738f04aa5e26');
INSERT INTO evidence_digests VALUES(4,'weave-1.png','275284137f6ac2256fa7734d8e7a15d64cea4259f01a027bfe18facdc3d92adb');
INSERT INTO evidence_digests VALUES(4,'weave-2.bitmap.png','04b81b3df28f5a5cab7f971d6e1c7e8b852d17f15f6afa82e29a92a6d99bd1e4');
INSERT INTO evidence_digests VALUES(4,'weave-2.png','887769c43df8899e2f6b1693620ba3143509a5ba00d6704de8b2728e44f8e482');
CREATE TABLE prunings (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  pruned_at TEXT NOT NULL
) STRICT;
INSERT INTO prunings VALUES(1,'2026-12-24T20:21:31Z');
INSERT INTO prunings VALUES(2,'2026-12-24T20:21:31Z');
INSERT INTO prunings VALUES(3,'2026-12-24T20:21:31Z');
INSERT INTO prunings VALUES(4,'2026-12-24T20:21:31Z');
CREATE TABLE ledger (
  link INTEGER PRIMARY KEY AUTOINCREMENT,
  record TEXT NOT NULL,
  record_id INTEGER NOT NULL,
  hash TEXT NOT NULL
, origin TEXT, station TEXT) STRICT;
INSERT INTO ledger VALUES(1,'profile',1,'e7d39dc9da6bcb0a4d6b9aa705d9ee04369167a25c9205c33e1514583af63bd9',NULL,NULL);
INSERT INTO ledger VALUES(2,'lot',1,'9e9c5e81d758a0077cec1feb9a32e2470f4f9e9ab9e70149c7648fcaa2099322',NULL,NULL);
INSERT INTO ledger VALUES(3,'audit',1,'8492266321be68bfd94b76b5d54d5228244d27fac5a0caf356248b5ac75231b7',NULL,NULL);
INSERT INTO ledger VALUES(4,'bench',1,'7588b6837bd1a090dd30e110a92b7d994a059cc3968c7dded065146a9e7385f6',NULL,NULL);
INSERT INTO ledger VALUES(5,'run',1,'c158b6d72abc97166e83bf298b8f52183a4578fdbcad6b6416a3b445db0c0baf',NULL,NULL);
INSERT INTO ledger VALUES(6,'result',1,'d9f15b42ff0496ca720ebde959bcd57779b6b75cd392ea9ad274f52bd0e1fadb',NULL,NULL);
INSERT INTO ledger VALUES(7,'run',2,'c5fe964d19b014c81e2b225242f391f13a68cc41e779e092b6ecc2553a8f0aee',NULL,NULL);
INSERT INTO ledger VALUES(8,'result',2,'26db855c734ef6685438de409514bea6457047861ab4a44c84689989396da171',NULL,NULL);
INSERT INTO ledger VALUES(9,'voiding',2,'2ff6cc63d266db3f7e34876b3ac5f1f33eb6a953c66df9eaaac96c4771496da4',NULL,NULL);
INSERT INTO ledger VALUES(10,'audit',2,'a0aa44bc427b5bfea90dd14ef8dd21c5cb5d8e7198cc3ba1d27808eb5e685385',NULL,NULL);
INSERT INTO ledger VALUES(11,'decision',1,'0da6c771aa4e988a64e4d5bf9d0df9a9986847731cc96ee265c5eb22886c70e1',NULL,NULL);
INSERT INTO ledger VALUES(12,'audit',3,'ae2dadbd706c4103d8b8087d0009e182a64349202a579005e92a36d8473d96c0',NULL,NULL);
INSERT INTO ledger VALUES(13,'lot',2,'bdedb7e9f33a241823389a91a049ba939e61e002ce5e0bde85ee94046d40b893',NULL,NULL);
INSERT INTO ledger VALUES(14,'audit',4,'8e4d8aecfc41b09da0c1036b113bd5a7bc534ec47ed5b3029ffb77be7df8884c',NULL,NULL);
INSERT INTO ledger VALUES(15,'bench',2,'670f3d1f24d142749c2d2dce9345e3dfedbeca538d64317b16a9c2d0d2fbcfac',NULL,NULL);
INSERT INTO ledger VALUES(16,'run',3,'6c3cb5ebe8654dd12089c2ee4001f0e4eb88ca7b2e8ab3c8228103929ad9afdc',NULL,NULL);
INSERT INTO ledger VALUES(17,'result',3,'290c84c8da4684238e24cd0fdd1ce74aa563bf23cd9e67c361a46678594a6b18',NULL,NULL);
INSERT INTO ledger VALUES(18,'review',3,'7526c5f3680825e937db0c30e94ed829b6f33d629786e8ba9864c46d3a0e065b',NULL,NULL);
INSERT INTO ledger VALUES(19,'audit',5,'d69e21871a487e6d43a682588bad074707a8f4cff0d16a167afcf8aad48faf7c',NULL,NULL);
INSERT INTO ledger VALUES(20,'run',4,'e2baae439d3dd6d405f7a745e79b7e92c23ca2f0b3630c45e0b26b28b091fd0f',NULL,NULL);
INSERT INTO ledger VALUES(21,'result',4,'78447e37ec504cb35c1148db306f969463575842fcae03896595c8a86641558d',NULL,NULL);
INSERT INTO ledger VALUES(22,'decision',2,'c7da75531728f6b56f42b7420cb2ecfe447417b08096e4a3aefd59d4fee7fd28',NULL,NULL);
INSERT INTO ledger VALUES(23,'audit',6,'c66ad502caaeb32b12689fec3f52183d74b08632b8504357deacf3233ae1e1fa',NULL,NULL);
INSERT INTO ledger VALUES(24,'audit',7,'55bc7b107a12cb223b9b8acbaa08ad45fd840778362181b7423658a3f28223fc',NULL,NULL);
INSERT INTO ledger VALUES(25,'lot',3,'6fe263054c55cc85db3c3bca9ea8b8759a3835dd09c33788a8a12bc888f750e8',NULL,NULL);
INSERT INTO ledger VALUES(26,'audit',8,'0b4cb84cb68be12d0b7c446c6b2936b3ea48af5b5a06f3f906e5a60e9a09d527',NULL,NULL);
INSERT INTO ledger VALUES(27,'bench',3,'45df5f6827f5656c10ecb1e9be186362b9476d34cc7680b331dd8b9774133dc3',NULL,NULL);
INSERT INTO ledger VALUES(28,'run',5,'0bfd7d18e1100778e5605b81c8c434b8cb9d00a4ee120b110d402ca72784b118',NULL,NULL);
INSERT INTO ledger VALUES(29,'result',5,'f53d1877e54f3721bbcc045d0f7868c2c82cefab97e27df0713dc469b1e9cece',NULL,NULL);
INSERT INTO ledger VALUES(30,'audit',9,'1a2b224dee6b897eeb0d26fb03c656d1c33d5c1b27f29e6199eeea367bdda508',NULL,NULL);
INSERT INTO ledger VALUES(31,'decision',3,'2676be385c633d57c1ed5fc45e6ff5ace12c382e8c8886a98afcf171d2f08c60',NULL,NULL);
INSERT INTO ledger VALUES(32,'audit',10,'dd160b268042da7db2bcceccc1d04f4545b5de65f1aa28b6dbf04efe0536279a',NULL,NULL);
INSERT INTO ledger VALUES(33,'audit',11,'cda3f4b245a4861212d85726bf321b2077200c652a9e788482fe485945b2c45f',NULL,NULL);
INSERT INTO ledger VALUES(34,'audit',12,'127cb601e667d13354e986e297818d6d887606f7fdde6ad427a0f3023ba21b50',NULL,NULL);
INSERT INTO ledger VALUES(35,'pruning',1,'ffbcac465427d513b609c9be2cf99d3c094047fdf68efc019c0159d5319aa135',NULL,NULL);
INSERT INTO ledger VALUES(36,'pruning',2,'ca67ed58d66da33b09b6f46d57fe7926aeb4cede9422762495b782fcee75e56f',NULL,NULL);
INSERT INTO ledger VALUES(37,'pruning',3,'a8bd6d99e26939150c4c2f65471e18c232ac1f5c2f39ad4df98a2e57bc8fcaeb',NULL,NULL);
INSERT INTO ledger VALUES(38,'pruning',4,'f0931d5d03d67b01082822f80c2797f264ecc748e49c1f302ebda0ec02ddb5b5',NULL,NULL);
INSERT INTO ledger VALUES(39,'audit',13,'b57fb3102a3c497418a3184443da70698afea9c7b1f5880c19da920b90af26ae',NULL,NULL);
INSERT INTO ledger VALUES(40,'lot',4,'29721374ac9acb72dcf2b57e7b4704488f5903dd770f8d367e574b7bdbe9dbd6',NULL,NULL);
INSERT INTO ledger VALUES(41,'audit',14,'5a863464164206522f6f0e848bfe4eeda41570c3bed950693ccf9050166e61f6',NULL,NULL);
INSERT INTO ledger VALUES(42,'run',6,'69a69d257e83f0a7b5683dd068f802ae66ecf131f9b5e07316a6a1be477d6939',NULL,NULL);
INSERT INTO ledger VALUES(43,'result',6,'c060051224f8f77430f2263fd39054f406c781b379170421a7241602a48c1478',NULL,NULL);
INSERT INTO ledger VALUES(44,'run',7,'ce70fd6e97344c62d299dc405528ee6bc95be2ad6e163bb96bc89e1a7a2c650b',NULL,NULL);
INSERT INTO ledger VALUES(45,'result',7,'9a41c6587e4922ce0ee8ff018ca415175df14c8ddd1a0d9a6243a586bf2ad8cd',NULL,NULL);
CREATE TABLE accounts (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE COLLATE NOCASE,
  password_hash TEXT NOT NULL,
  engineer INTEGER NOT NULL,
  quality INTEGER NOT NULL,
  disabled INTEGER NOT NULL,
  language TEXT NOT NULL
) STRICT;
CREATE TABLE tokens (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  digest TEXT NOT NULL UNIQUE,
  account_id INTEGER NOT NULL REFERENCES accounts,
  label TEXT,
  made_at TEXT NOT NULL,
  ends_at TEXT
) STRICT;
CREATE TABLE reviews (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  reviewed_by TEXT NOT NULL,
  reviewed_at TEXT NOT NULL,
  verdict TEXT NOT NULL CHECK (verdict IN ('pass', 'fail')),
  awaiting TEXT NOT NULL
) STRICT;
INSERT INTO reviews VALUES(3,'Li','2026-12-24T20:21:30Z','pass','');
CREATE TABLE reviewed_defects (
  run_id INTEGER NOT NULL REFERENCES reviews,
  position INTEGER NOT NULL,
  code TEXT NOT NULL,
  class TEXT NOT NULL,
  by_eye INTEGER NOT NULL,
  detail TEXT NOT NULL,
  pixel_row INTEGER,
  pixel_column INTEGER,
  area_column INTEGER,
  area_row INTEGER,
  area_columns INTEGER,
  area_rows INTEGER,
  allowed INTEGER,
  set_aside TEXT,
  number INTEGER,
  near_limit INTEGER,
  zone TEXT,
  x_mm REAL,
  y_mm REAL,
  diameter_mm REAL,
  width_mm REAL,
  length_mm REAL,
  edge_mm REAL,
  PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;
INSERT INTO reviewed_defects VALUES(3,1,'spot','minor',0,'Φ 0.369 mm, which is too large',NULL,NULL,44,5,3,3,1,'no mark — a reflection',1,0,'A',8.2080000000000001847,1.3320000000000000728,0.36899999999999999467,NULL,NULL,NULL);
CREATE TABLE studies (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,
  profile_id INTEGER NOT NULL REFERENCES profiles,
  simulated INTEGER NOT NULL,
  opened_by TEXT NOT NULL,
  opened_at TEXT NOT NULL,
  trials INTEGER NOT NULL,
  test TEXT NOT NULL
) STRICT;
CREATE TABLE study_modules (
  study_id INTEGER NOT NULL REFERENCES studies,
  position INTEGER NOT NULL,
  serial TEXT NOT NULL,
  known TEXT NOT NULL,
  PRIMARY KEY (study_id, position)
) STRICT, WITHOUT ROWID;
CREATE TABLE appraisers (
  study_id INTEGER NOT NULL REFERENCES studies,
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  PRIMARY KEY (study_id, position)
) STRICT, WITHOUT ROWID;
CREATE TABLE study_events (
  id INTEGER PRIMARY KEY,
  study_id INTEGER NOT NULL REFERENCES studies,
  what TEXT NOT NULL,
  done_by TEXT NOT NULL,
  done_at TEXT NOT NULL,
  serial TEXT NOT NULL,
  bench TEXT NOT NULL,
  seconds REAL NOT NULL,
  detail TEXT NOT NULL
) STRICT;
CREATE TABLE local_summarised (lot_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO local_summarised VALUES(1);
INSERT INTO local_summarised VALUES(2);
CREATE TABLE local_slices (
  lot_id INTEGER NOT NULL,
  slice INTEGER NOT NULL,
  bench TEXT NOT NULL,
  operator TEXT NOT NULL,
  day TEXT NOT NULL,
  first_at TEXT NOT NULL,
  modules INTEGER NOT NULL,
  failed INTEGER NOT NULL,
  PRIMARY KEY (lot_id, slice)
) STRICT, WITHOUT ROWID;
INSERT INTO local_slices VALUES(1,1,'sim','Li','2026-12-24','2026-12-24T20:21:29Z',1,1);
INSERT INTO local_slices VALUES(2,1,'capture','Li','2026-12-24','2026-12-24T20:21:30Z',1,0);
INSERT INTO local_slices VALUES(2,2,'sim','Li','2026-12-24','2026-12-24T20:21:30Z',1,1);
CREATE TABLE local_series (
  lot_id INTEGER NOT NULL,
  slice INTEGER NOT NULL,
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  unit TEXT NOT NULL,
  min REAL,
  max REAL,
  count INTEGER NOT NULL,
  mean REAL NOT NULL,
  squares REAL NOT NULL,
  moving_range_sum REAL NOT NULL,
  subgroup_mean_sum REAL NOT NULL,
  subgroup_range_sum REAL NOT NULL,
  PRIMARY KEY (lot_id, slice, position)
) STRICT, WITHOUT ROWID;
INSERT INTO local_series VALUES(1,1,1,'idd_sleep','A',NULL,5.0000000000000004085e-06,1,1.1812500000000001252e-06,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(1,1,2,'icc_sleep','A',NULL,1.0000000000000000817e-05,1,2.9406249999999999034e-06,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(1,1,3,'idd','A',NULL,0.00029999999999999997371,1,0.00018528125000000003467,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(1,1,4,'icc','A',NULL,NULL,1,0.0043229687500000004221,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(1,1,5,'icc_30','A',NULL,NULL,1,0.0014485937500000000115,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(1,1,6,'icc_50','A',NULL,NULL,1,0.0022696875000000000036,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(2,2,1,'idd_sleep','A',NULL,5.0000000000000004085e-06,1,1.2624999999999999826e-06,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(2,2,2,'icc_sleep','A',NULL,1.0000000000000000817e-05,1,2.0312500000000002454e-06,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(2,2,3,'idd','A',NULL,0.00029999999999999997371,1,0.00018133124999999999287,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(2,2,4,'icc','A',NULL,NULL,1,0.0040092187500000006292,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(2,2,5,'icc_30','A',NULL,NULL,1,0.0013432812500000000741,0.0,0.0,0.0,0.0);
INSERT INTO local_series VALUES(2,2,6,'icc_50','A',NULL,NULL,1,0.0021048437500000003776,0.0,0.0,0.0,0.0);
CREATE TABLE local_places (
  lot_id INTEGER NOT NULL,
  slice INTEGER NOT NULL,
  position INTEGER NOT NULL,
  code TEXT NOT NULL,
  first_of_its_code INTEGER NOT NULL,
  x REAL,
  y REAL,
  PRIMARY KEY (lot_id, slice, position)
) STRICT, WITHOUT ROWID;
INSERT INTO local_places VALUES(1,1,7,'missing_line',1,NULL,0.03125);
INSERT INTO local_places VALUES(2,2,7,'interface',1,NULL,NULL);
CREATE TABLE origins (
  uid TEXT PRIMARY KEY,
  record_id INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE TABLE local_sync (
  only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
  station TEXT NOT NULL,
  sent_link INTEGER NOT NULL,
  fetched_through INTEGER NOT NULL,
  fetches_all INTEGER NOT NULL,
  synced_at TEXT NOT NULL
) STRICT;
CREATE TABLE local_switching (
  uid TEXT NOT NULL,
  class TEXT NOT NULL,
  seq INTEGER NOT NULL,
  product TEXT NOT NULL COLLATE NOCASE,
  supplier TEXT NOT NULL COLLATE NOCASE,
  simulated INTEGER NOT NULL,
  action TEXT NOT NULL,
  done_by TEXT NOT NULL,
  done_at TEXT NOT NULL,
  name TEXT,
  size INTEGER,
  aql TEXT,
  severity TEXT,
  accepted INTEGER,
  in_gap INTEGER,
  inspected INTEGER,
  defectives INTEGER,
  PRIMARY KEY (uid, class)
) STRICT, WITHOUT ROWID;
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('ledger',45);
CREATE INDEX runs_by_lot ON runs (lot_id, serial);
CREATE INDEX runs_by_serial ON runs (serial);
CREATE INDEX lots_by_parent ON lots (parent_id) WHERE parent_id IS NOT NULL;
CREATE INDEX audit_by_lot ON audit (lot_id);
CREATE INDEX audit_by_stream ON audit (product, supplier, simulated);
CREATE TRIGGER pictures_no_delete BEFORE DELETE ON pictures WHEN old.run_id NOT IN (SELECT run_id FROM prunings)
BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE INDEX events_by_study ON study_events (study_id);
CREATE INDEX checks_by_bench ON study_events (bench) WHERE what IN ('check_passed', 'check_failed');
CREATE INDEX runs_by_study ON runs (study_id) WHERE study_id IS NOT NULL;
CREATE INDEX ledger_by_record ON ledger (record, record_id);
CREATE VIEW record_ids AS
SELECT link, record, record_id, station, coalesce(origin, link || '-' || substr(hash, 1, 24)) AS uid FROM ledger;
CREATE VIEW own_records AS SELECT link, record, record_id FROM ledger WHERE origin IS NULL;
CREATE INDEX switching_by_stream ON local_switching (product, supplier, simulated);
CREATE INDEX audit_of_conflicts ON audit (lot_id) WHERE action = 'conflict';
CREATE TRIGGER profiles_no_update BEFORE update ON profiles BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER profiles_no_delete BEFORE delete ON profiles BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER benches_no_update BEFORE update ON benches BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER benches_no_delete BEFORE delete ON benches BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER calibrations_no_update BEFORE update ON calibrations BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER calibrations_no_delete BEFORE delete ON calibrations BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER lots_no_update BEFORE update ON lots BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER lots_no_delete BEFORE delete ON lots BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER plan_stages_no_update BEFORE update ON plan_stages BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER plan_stages_no_delete BEFORE delete ON plan_stages BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER runs_no_update BEFORE update ON runs BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER runs_no_delete BEFORE delete ON runs BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER results_no_update BEFORE update ON results BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER results_no_delete BEFORE delete ON results BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER measurements_no_update BEFORE update ON measurements BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER measurements_no_delete BEFORE delete ON measurements BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER defects_no_update BEFORE update ON defects BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER defects_no_delete BEFORE delete ON defects BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER pictures_no_update BEFORE update ON pictures BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER voidings_no_update BEFORE update ON voidings BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER voidings_no_delete BEFORE delete ON voidings BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER decisions_no_update BEFORE update ON decisions BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER decisions_no_delete BEFORE delete ON decisions BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER class_results_no_update BEFORE update ON class_results BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER class_results_no_delete BEFORE delete ON class_results BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER audit_no_update BEFORE update ON audit BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER audit_no_delete BEFORE delete ON audit BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER evidence_digests_no_update BEFORE update ON evidence_digests BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER evidence_digests_no_delete BEFORE delete ON evidence_digests BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER prunings_no_update BEFORE update ON prunings BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER prunings_no_delete BEFORE delete ON prunings BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER ledger_no_update BEFORE update ON ledger BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER ledger_no_delete BEFORE delete ON ledger BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER reviews_no_update BEFORE update ON reviews BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER reviews_no_delete BEFORE delete ON reviews BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER reviewed_defects_no_update BEFORE update ON reviewed_defects BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER reviewed_defects_no_delete BEFORE delete ON reviewed_defects BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER studies_no_update BEFORE update ON studies BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER studies_no_delete BEFORE delete ON studies BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER study_modules_no_update BEFORE update ON study_modules BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER study_modules_no_delete BEFORE delete ON study_modules BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER appraisers_no_update BEFORE update ON appraisers BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER appraisers_no_delete BEFORE delete ON appraisers BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER study_events_no_update BEFORE update ON study_events BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER study_events_no_delete BEFORE delete ON study_events BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER origins_no_update BEFORE update ON origins BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
CREATE TRIGGER origins_no_delete BEFORE delete ON origins BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;
COMMIT;
PRAGMA journal_mode = WAL; PRAGMA application_id = 1330401603; PRAGMA user_version = 5;
