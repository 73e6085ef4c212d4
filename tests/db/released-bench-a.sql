-- Bench A of a factory, as release 2ccbe9e left it. tests/db/order_test.cpp says what was done there.
BEGIN TRANSACTION;
CREATE TABLE accounts (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE COLLATE NOCASE,
  password_hash TEXT NOT NULL,
  engineer INTEGER NOT NULL,
  quality INTEGER NOT NULL,
  disabled INTEGER NOT NULL,
  language TEXT NOT NULL
) STRICT;
CREATE TABLE appraisers (
  study_id INTEGER NOT NULL REFERENCES studies,
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  PRIMARY KEY (study_id, position)
) STRICT, WITHOUT ROWID;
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
INSERT INTO "audit" VALUES(1,'opened','a','2026-03-02T10:00:00Z','','',1,'TOX096KSWEG01','L',1);
INSERT INTO "audit" VALUES(2,'imported','a','2026-03-02T10:00:00Z','bad.csv','BLAKE2b 3413c9d8d5bc7881',1,'TOX096KSWEG01','L',1);
INSERT INTO "audit" VALUES(3,'imported','a','2026-03-02T09:00:00Z','a.csv','BLAKE2b f2a0dea1130710b9',1,'TOX096KSWEG01','L',1);
INSERT INTO "audit" VALUES(4,'opened','a','2026-03-02T10:00:00Z','','',2,'TOX096KSWEG01','M',1);
INSERT INTO "audit" VALUES(5,'imported','a','2026-03-02T10:00:00Z','bad.csv','BLAKE2b 3413c9d8d5bc7881',2,'TOX096KSWEG01','M',1);
INSERT INTO "audit" VALUES(6,'imported','a','2026-03-02T09:00:00Z','a.csv','BLAKE2b f2a0dea1130710b9',2,'TOX096KSWEG01','M',1);
INSERT INTO "audit" VALUES(7,'opened','a','2026-03-02T10:11:00Z','','',3,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(8,'imported','a','2026-03-02T10:11:00Z','one.csv','BLAKE2b 445ae463625ab957',3,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(9,'closed','a','2026-03-02T10:11:00Z','accepted','',3,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(10,'opened','a','2026-03-02T10:12:00Z','','',4,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(11,'imported','a','2026-03-02T10:12:00Z','one.csv','BLAKE2b 445ae463625ab957',4,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(12,'closed','a','2026-03-02T10:12:00Z','accepted','',4,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(13,'opened','a','2026-03-02T10:13:00Z','','',5,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(14,'imported','a','2026-03-02T10:13:00Z','one.csv','BLAKE2b 445ae463625ab957',5,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(15,'closed','a','2026-03-02T10:13:00Z','accepted','',5,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(16,'opened','a','2026-03-02T10:14:00Z','','',6,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(17,'imported','a','2026-03-02T10:14:00Z','one.csv','BLAKE2b 445ae463625ab957',6,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(18,'closed','a','2026-03-02T10:14:00Z','accepted','',6,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(19,'opened','a','2026-03-02T11:00:00Z','','',7,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(20,'imported','a','2026-03-02T11:00:00Z','bad.csv','BLAKE2b 3413c9d8d5bc7881',7,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(21,'closed','a','2026-03-02T11:00:00Z','rejected','',7,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(22,'opened','a','2026-03-02T10:00:00Z','','',8,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(23,'imported','a','2026-03-02T10:00:00Z','bad.csv','BLAKE2b 3413c9d8d5bc7881',8,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(24,'closed','a','2026-03-02T10:00:00Z','rejected','',8,'TOX096KSWEG01','S',1);
INSERT INTO "audit" VALUES(25,'opened','a','2026-03-02T09:10:00Z','','',9,'TOX096KSWEG01','N',1);
INSERT INTO "audit" VALUES(26,'imported','a','2026-03-02T09:10:00Z','bad.csv','BLAKE2b 3413c9d8d5bc7881',9,'TOX096KSWEG01','N',1);
INSERT INTO "audit" VALUES(27,'imported','b','2026-03-02T10:30:00Z','b.csv','BLAKE2b ec72bfd4a9114e14',1,'TOX096KSWEG01','L',1);
INSERT INTO "audit" VALUES(28,'imported','b','2026-03-02T10:30:00Z','b.csv','BLAKE2b ec72bfd4a9114e14',2,'TOX096KSWEG01','M',1);
INSERT INTO "audit" VALUES(29,'imported','b','2026-03-02T10:30:00Z','b.csv','BLAKE2b ec72bfd4a9114e14',9,'TOX096KSWEG01','N',1);
INSERT INTO "audit" VALUES(30,'closed','a','2026-03-02T10:32:00Z','accepted','',2,'TOX096KSWEG01','M',1);
INSERT INTO "audit" VALUES(31,'imported','a','2026-03-02T09:20:00Z','one.csv','BLAKE2b 445ae463625ab957',9,'TOX096KSWEG01','N',1);
CREATE TABLE benches (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  text TEXT NOT NULL,
  UNIQUE (name, text)
) STRICT;
INSERT INTO "benches" VALUES(1,'import','');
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
INSERT INTO "class_results" VALUES(2,'major','0.65','normal',1,0,20,0);
INSERT INTO "class_results" VALUES(2,'minor','1.0','normal',1,0,13,0);
INSERT INTO "class_results" VALUES(3,'major','0.65','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(3,'minor','1.0','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(4,'major','0.65','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(4,'minor','1.0','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(5,'major','0.65','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(5,'minor','1.0','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(6,'major','0.65','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(6,'minor','1.0','normal',1,0,2,0);
INSERT INTO "class_results" VALUES(7,'major','0.65','normal',0,0,1,1);
INSERT INTO "class_results" VALUES(8,'major','0.65','normal',0,0,1,1);
CREATE TABLE decisions (
  lot_id INTEGER PRIMARY KEY REFERENCES lots,
  status TEXT NOT NULL CHECK (status IN ('accepted', 'rejected', 'screened')),
  reason TEXT NOT NULL,
  closed_by TEXT NOT NULL,
  closed_at TEXT NOT NULL
) STRICT;
INSERT INTO "decisions" VALUES(2,'accepted','Major class: 0 defective in 20 inspected, where the plan accepts 0. Minor class: 0 defective in 13 inspected, where the plan accepts 0.','a','2026-03-02T10:32:00Z');
INSERT INTO "decisions" VALUES(3,'accepted','Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.','a','2026-03-02T10:11:00Z');
INSERT INTO "decisions" VALUES(4,'accepted','Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.','a','2026-03-02T10:12:00Z');
INSERT INTO "decisions" VALUES(5,'accepted','Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.','a','2026-03-02T10:13:00Z');
INSERT INTO "decisions" VALUES(6,'accepted','Major class: 0 defective in 2 inspected, where the plan accepts 0. Minor class: 0 defective in 2 inspected, where the plan accepts 0.','a','2026-03-02T10:14:00Z');
INSERT INTO "decisions" VALUES(7,'rejected','Major class: 1 defective in 1 inspected, and 1 or more reject the lot.','a','2026-03-02T11:00:00Z');
INSERT INTO "decisions" VALUES(8,'rejected','Major class: 1 defective in 1 inspected, and 1 or more reject the lot.','a','2026-03-02T10:00:00Z');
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
INSERT INTO "defects" VALUES(1,1,'no_display','major',1,'',NULL,NULL,NULL,NULL,NULL,NULL,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "defects" VALUES(22,1,'no_display','major',1,'',NULL,NULL,NULL,NULL,NULL,NULL,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "defects" VALUES(51,1,'no_display','major',1,'',NULL,NULL,NULL,NULL,NULL,NULL,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "defects" VALUES(52,1,'no_display','major',1,'',NULL,NULL,NULL,NULL,NULL,NULL,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "defects" VALUES(53,1,'no_display','major',1,'',NULL,NULL,NULL,NULL,NULL,NULL,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE evidence_digests (
  run_id INTEGER NOT NULL REFERENCES results,
  name TEXT NOT NULL,
  digest TEXT NOT NULL,
  PRIMARY KEY (run_id, name)
) STRICT, WITHOUT ROWID;
CREATE TABLE ledger (
  link INTEGER PRIMARY KEY AUTOINCREMENT,
  record TEXT NOT NULL,
  record_id INTEGER NOT NULL,
  hash TEXT NOT NULL
, origin TEXT, station TEXT) STRICT;
INSERT INTO "ledger" VALUES(1,'profile',1,'86c4ab71bf4c8816c96319909b13f2921135063cca3c292848cca7e5014cb689',NULL,NULL);
INSERT INTO "ledger" VALUES(2,'lot',1,'06bfdb2d28c6a08115d480bb13416c1b88b058b632f632f2c9efd857ec24dfbd',NULL,NULL);
INSERT INTO "ledger" VALUES(3,'audit',1,'b496f7e59981e0f7b6d9258205addb9f7e70c0cfcb90ca85afe7425f1f226bf3',NULL,NULL);
INSERT INTO "ledger" VALUES(4,'bench',1,'57334f09d632f8e60a044d030bdfa57ef047b316e037489f6ffe928fcd72b2af',NULL,NULL);
INSERT INTO "ledger" VALUES(5,'run',1,'ce4e5c8000188d898156e0ff3a94ba045c008bb36d8d2e27363fb876cf435a6d',NULL,NULL);
INSERT INTO "ledger" VALUES(6,'result',1,'d17db8269f099d7af487f026bf677e103ea161287dd4dc3e06c3d7f0ec70e819',NULL,NULL);
INSERT INTO "ledger" VALUES(7,'audit',2,'2bd749ecf3c5afdb0b1e9a0e9130504d41cd4ade2cb3cf6587aee8e86bdb0e38',NULL,NULL);
INSERT INTO "ledger" VALUES(8,'run',2,'fbb051f32a3ddc1371112d9c3320c2087e22ca789772a0ff806ce6274605b59b',NULL,NULL);
INSERT INTO "ledger" VALUES(9,'result',2,'956d13dffa863569d9c82b714c00eb969b35e5f15e5f538030a05d0841c21761',NULL,NULL);
INSERT INTO "ledger" VALUES(10,'run',3,'09ac48bd6134be743f05bd3e55227fcafb5064928a143d2988b2320016f7e186',NULL,NULL);
INSERT INTO "ledger" VALUES(11,'result',3,'4981e9cb8e9b86e1f1512444bb04e06e4c236a2dc99806f1c8f35bde918e9638',NULL,NULL);
INSERT INTO "ledger" VALUES(12,'run',4,'e0b236c7638db1bd86347a503bd9cf811d741333ca087ddc4e2984b716d33b0d',NULL,NULL);
INSERT INTO "ledger" VALUES(13,'result',4,'ccc64c5ac0386ebdd77f9a21b3482a5cc054079319e9c7bb557dc96d34f30da0',NULL,NULL);
INSERT INTO "ledger" VALUES(14,'run',5,'9c9dffc8a392db674afda4dcc96f1e7b109b6d23c3f229f43c3232bd976a8acd',NULL,NULL);
INSERT INTO "ledger" VALUES(15,'result',5,'fb0443bd9e8e37b8bfdb4a213e250b33c8deb37bf2e7e61303c4a932c2ed09ec',NULL,NULL);
INSERT INTO "ledger" VALUES(16,'run',6,'9eea2e69761c9a3737380cb0cb7fddce75492faa0632d903c1c10765ffe88a08',NULL,NULL);
INSERT INTO "ledger" VALUES(17,'result',6,'ced308ad650416055c923d7ae4d0743d4250f3bc3d8ae9d10e0f9d74100dbe86',NULL,NULL);
INSERT INTO "ledger" VALUES(18,'run',7,'0056b03d1798162290233ef0c0da78535d82770ccf8c5827c8013051222a3b7e',NULL,NULL);
INSERT INTO "ledger" VALUES(19,'result',7,'29012661360c91f7dee2899ffa45c132f9df072e7164c3239073617ed982af5f',NULL,NULL);
INSERT INTO "ledger" VALUES(20,'run',8,'d4696f7e4b3077ffe14427dacf6aeba5d12a1002a9e84f6670c5b5b16d51f45d',NULL,NULL);
INSERT INTO "ledger" VALUES(21,'result',8,'97f2bbb2481177a7324bef4fd8f0510b2f7c5fb01b952e85453ccb00cfdd7f6f',NULL,NULL);
INSERT INTO "ledger" VALUES(22,'run',9,'a885703892403d08af42f9a911328a5ab7c962360f0de12ceb2b2e99385a6935',NULL,NULL);
INSERT INTO "ledger" VALUES(23,'result',9,'20c24d171b54e58e4f685104310f26ed8df716d069ad652101d17b91950fe291',NULL,NULL);
INSERT INTO "ledger" VALUES(24,'run',10,'ed2283a2a5bdfeb0ab2a514cffbf845a8c1a6fb991f2e00a55a53c2fbc525be4',NULL,NULL);
INSERT INTO "ledger" VALUES(25,'result',10,'64b8cf074ca2addf6d89dd23b30395db2d9aed0dcb3a48ecc8839107ba690e08',NULL,NULL);
INSERT INTO "ledger" VALUES(26,'run',11,'1bd7cce043f3f323fcb1737eef43bda3b9aa92d3b4cca7a74e43dae22b1ec1e8',NULL,NULL);
INSERT INTO "ledger" VALUES(27,'result',11,'8cc313f4a9d2d0fbb04f24bfc376c00e5112f330a0fd05359f841545a6776b11',NULL,NULL);
INSERT INTO "ledger" VALUES(28,'run',12,'904299506d4a0d74e86b2bd65c6fb7af5b4f94353d895694d20934f3012ccd46',NULL,NULL);
INSERT INTO "ledger" VALUES(29,'result',12,'ed68bc1147a39c7e40b835f25bbb8d45b699847eac81339378de7211e4ab42f5',NULL,NULL);
INSERT INTO "ledger" VALUES(30,'run',13,'6e67a4d974085808fb09cb79e1e311bc17e9be5c52b9bb83374ff1bb5af61664',NULL,NULL);
INSERT INTO "ledger" VALUES(31,'result',13,'256aa20fd0a83686d265fdaa1aba927a13e96613cda53bcd115fb39cc01bc4db',NULL,NULL);
INSERT INTO "ledger" VALUES(32,'run',14,'c2f97637b20291fabed220d1d4e8b5fbefae30d6f3c94a92e42126370e2aef51',NULL,NULL);
INSERT INTO "ledger" VALUES(33,'result',14,'cbe2790dde076e1771be34c1fdf524ed01dea370287f7b5ea9f785152222d5a5',NULL,NULL);
INSERT INTO "ledger" VALUES(34,'run',15,'265372f94e24cfc19a20a56bbe83ee088251ebbff93a7f9f17bbf596ed52998a',NULL,NULL);
INSERT INTO "ledger" VALUES(35,'result',15,'f781974b88adab6bc2d00e609d286909f1599de72ed4c292dd7b5b73a9b20bcd',NULL,NULL);
INSERT INTO "ledger" VALUES(36,'run',16,'7bc9b0fe800cb426054331c2ce8b24981bc0376ce8c7667d8cf14d9c53f7d504',NULL,NULL);
INSERT INTO "ledger" VALUES(37,'result',16,'91a3ad31538fdf06e79253bc5efc3f463b6ca49bac2cd1874579b2d2292d0686',NULL,NULL);
INSERT INTO "ledger" VALUES(38,'run',17,'2c27bb938274fd59163769540c5945e6cbf18143cdd685e13827a6d7d17deeb7',NULL,NULL);
INSERT INTO "ledger" VALUES(39,'result',17,'1008dbd87f4a25a7c219e65b47974840ff7b46864f795882617d1256f0f77e9a',NULL,NULL);
INSERT INTO "ledger" VALUES(40,'run',18,'b9aacd1a402fa5b3e165dafbdde628f9900939cf0d356b04796038c0660063d3',NULL,NULL);
INSERT INTO "ledger" VALUES(41,'result',18,'2bc7678aa2e075c6d4c4f6961d84625066a7d7be5fd9779667756e07b636008c',NULL,NULL);
INSERT INTO "ledger" VALUES(42,'run',19,'b489fc7e73e849dc98620e86474101173367dec20d6ded7a15eba9e9d6b4de7a',NULL,NULL);
INSERT INTO "ledger" VALUES(43,'result',19,'11f2a506587fedbc94197bacbd37515f97fd701047f55890b4ee9e255e077bba',NULL,NULL);
INSERT INTO "ledger" VALUES(44,'run',20,'339f9e046db517b4cdfbc6b68f10a88e170008bfb289b635b9a5469321bec961',NULL,NULL);
INSERT INTO "ledger" VALUES(45,'result',20,'2a08babc7d40fa93dc8e874e83305411ac5f4cdf309bcb1dd3f4f6820c97ad2e',NULL,NULL);
INSERT INTO "ledger" VALUES(46,'run',21,'53b45c5f2c9707b555aead4463334f4f9775db308c6b495d6b7af370fe4ae285',NULL,NULL);
INSERT INTO "ledger" VALUES(47,'result',21,'e47cd89d99e6916a9856cce4d56ace2c05685ef7129b06ea9e2dd2967ea01994',NULL,NULL);
INSERT INTO "ledger" VALUES(48,'audit',3,'6c6ba3ff69df86b2037d3c49357d11297fb96431e2b301f0ff987f1cbd57d83d',NULL,NULL);
INSERT INTO "ledger" VALUES(49,'lot',2,'5dc4fafbcdb05f89bdd5f19eb567f4689eed95b3e98640a106e65e67913bf03b',NULL,NULL);
INSERT INTO "ledger" VALUES(50,'audit',4,'84cb9646e07620b719713262a24faae76c334e0b12d10a7c219c10a59b037441',NULL,NULL);
INSERT INTO "ledger" VALUES(51,'run',22,'77af3e3f1bd00ffe7a3385dbee9cb77640ad5e19c7f4f863451364fc884c6033',NULL,NULL);
INSERT INTO "ledger" VALUES(52,'result',22,'df1f22bdc7af9b03c3237c4c8474731ca76ad46d72d0924862e3cc36f1461624',NULL,NULL);
INSERT INTO "ledger" VALUES(53,'audit',5,'b25c1b9f0b328dc2742ec607b78e32b9a2ff50d43daae7c3e4bac9431cb7b13b',NULL,NULL);
INSERT INTO "ledger" VALUES(54,'run',23,'ef08c85ab9928e68b5d7555de4ba93d5e933f940f3d102edd945842653e93539',NULL,NULL);
INSERT INTO "ledger" VALUES(55,'result',23,'097868966b36d53ed645a3fc80cae01b8d1dadf4ba0ff4d4f123cede7fd599c5',NULL,NULL);
INSERT INTO "ledger" VALUES(56,'run',24,'bbf0e8d88ba6cd605cbccd0cb51a070a4efd787b9eaf2ec11c37c6b14849aa4f',NULL,NULL);
INSERT INTO "ledger" VALUES(57,'result',24,'8aed5d6f570c0ae0a6888a89cfdc55a3ad4d23a6479e383cce2ec148afba73b5',NULL,NULL);
INSERT INTO "ledger" VALUES(58,'run',25,'b4cdcd4101ec21db7c9359a084e04c7593c23d1e5da3f234e33d95c608ddc161',NULL,NULL);
INSERT INTO "ledger" VALUES(59,'result',25,'817348fdbda46fc7b9e01a883721ff620406c077cc7c8dd79b0724e4cadcc9a5',NULL,NULL);
INSERT INTO "ledger" VALUES(60,'run',26,'ed5422ae386ad6cf7c3b5c8c22b6191199df2c8e3786ca843ef16da50a8ec0a4',NULL,NULL);
INSERT INTO "ledger" VALUES(61,'result',26,'5832a30f3b472609bc68f74d9f40f83134104c88cf9d7638f7633343c6b49d26',NULL,NULL);
INSERT INTO "ledger" VALUES(62,'run',27,'356c24d785a0e6dcae44d3992ab1595850692a12f056ec5967c1b43170fc6216',NULL,NULL);
INSERT INTO "ledger" VALUES(63,'result',27,'1624c86c3f9a1ce4c337c92583548f27ea3ce4b59f537865edb5cf271a879f1e',NULL,NULL);
INSERT INTO "ledger" VALUES(64,'run',28,'26dd78e3403d93c9082e072f354fd21e7958860ec82af325f286f21f38f2ca61',NULL,NULL);
INSERT INTO "ledger" VALUES(65,'result',28,'8dc9b973ab9ede7267914311d461942f04f9003fa3f79410eb604d728bba5ec0',NULL,NULL);
INSERT INTO "ledger" VALUES(66,'run',29,'39cd631db206211f19257f1993a793dd84f79a346f44059e90fc01220f23e317',NULL,NULL);
INSERT INTO "ledger" VALUES(67,'result',29,'2040eb960c307e2c14c92c0d11ada1b5984b6af56069382bb94aee7bbe785fe5',NULL,NULL);
INSERT INTO "ledger" VALUES(68,'run',30,'ae663dce4e910c82400c15c40e9d8fde2ae4282fd0a7f1afbc40e7385f4fc9c7',NULL,NULL);
INSERT INTO "ledger" VALUES(69,'result',30,'0eb849b86369027a509ac849141522896c8c6bc695fbfb2e2e5f02c8f4542ad5',NULL,NULL);
INSERT INTO "ledger" VALUES(70,'run',31,'eacf9de3b791e00158e2af558beb28b53d9511a3b6f6287faa371a6aa2c217d0',NULL,NULL);
INSERT INTO "ledger" VALUES(71,'result',31,'2f64ccacb04ee1613c43fa0ada34d2a769ef8cb79ed1b56bd3b9279fd523972d',NULL,NULL);
INSERT INTO "ledger" VALUES(72,'run',32,'168d5599134cd1dde2e0658c5a180fae3c221e735656fab3e893ee9c9def5a4c',NULL,NULL);
INSERT INTO "ledger" VALUES(73,'result',32,'f6053c152c10081d6fb3834953a3434d772fc8dd20543fc5dc214fba67db5dae',NULL,NULL);
INSERT INTO "ledger" VALUES(74,'run',33,'4037b3964912f48f72715d970b2c9b14575ddc0723261b463c834d213e54db51',NULL,NULL);
INSERT INTO "ledger" VALUES(75,'result',33,'f06dfab43a3f0dd76dea7443973c6ba1a8e7b13056edac29e09cc8c131380dc8',NULL,NULL);
INSERT INTO "ledger" VALUES(76,'run',34,'b7226d5a10bae8494d8bbb8562e90c6133ce254ccb19e731975fd9b8f6a1d690',NULL,NULL);
INSERT INTO "ledger" VALUES(77,'result',34,'0e4cd5f89f66421a29c21d01191677462e1dc94ef836a4bebb5633d894c2909c',NULL,NULL);
INSERT INTO "ledger" VALUES(78,'run',35,'3dec28c598228157c5dc5f068130c2aa1dac5b1bd5e6454035297e0edbef68fb',NULL,NULL);
INSERT INTO "ledger" VALUES(79,'result',35,'e52ecb5757b41774976ad7e4d038561ce278a936b479701f01239f5139b48035',NULL,NULL);
INSERT INTO "ledger" VALUES(80,'run',36,'9bfeb0986b89e6d57e5c5e588dc8eed67b0ff274ab854cdfdfd1d6c629718734',NULL,NULL);
INSERT INTO "ledger" VALUES(81,'result',36,'466c88cd3f8df1e8a9251fa355a1686b395acd98793d5d0b777a2304568bca42',NULL,NULL);
INSERT INTO "ledger" VALUES(82,'run',37,'275130baf51205d7a09d8c9d66d8857d7ee403a5ea8700ba81a7a0f99f65bb04',NULL,NULL);
INSERT INTO "ledger" VALUES(83,'result',37,'e93658a34052720b58011f386c0064993d8388f60dd5a095aa48fbc5752492a8',NULL,NULL);
INSERT INTO "ledger" VALUES(84,'run',38,'f3dbadc0203008a6510edb3050806d1ac1b48da8e7293e0e93a7dffe881b0612',NULL,NULL);
INSERT INTO "ledger" VALUES(85,'result',38,'77ce5b52a3b111d1843d6bf8b434a9c30ac988ad12c4e9b1902207b0ba85d49d',NULL,NULL);
INSERT INTO "ledger" VALUES(86,'run',39,'bd15b0239a37471e04de65d0bde68399cbbcb3510c794dd6474fcc8a76262598',NULL,NULL);
INSERT INTO "ledger" VALUES(87,'result',39,'098e4b3a485362c155e07a3b7bc1ddb6a2f2fb5cd1861af18325bc6fa07c979c',NULL,NULL);
INSERT INTO "ledger" VALUES(88,'run',40,'c70f4d93909b76b322026a2b4589e785380ab702d7816717090f56bd5d749cf9',NULL,NULL);
INSERT INTO "ledger" VALUES(89,'result',40,'4207b9231f2c3c45f529b6262851e23926a761100a319f612f2955753f6d9cbd',NULL,NULL);
INSERT INTO "ledger" VALUES(90,'run',41,'e2d1a2f20d99168f26f27a80c30ba5b6a10312c4b4a11c7aa6d6f279aa315a57',NULL,NULL);
INSERT INTO "ledger" VALUES(91,'result',41,'cbccba363648562dccf3d3c469d8cab797086d8779da38f17009b62901122319',NULL,NULL);
INSERT INTO "ledger" VALUES(92,'run',42,'abb2e7d6baa6cb7fada49cdd2393666600663243d2106a89a4dd96462d17dd68',NULL,NULL);
INSERT INTO "ledger" VALUES(93,'result',42,'a438250ead4cd848358f55a36fd1f95b8df76965e1c36e8dd295bad508a6526d',NULL,NULL);
INSERT INTO "ledger" VALUES(94,'audit',6,'87f7afc26b307a99075355b217723ec9f784c9388f469ef9bbf3c08c3d8dca10',NULL,NULL);
INSERT INTO "ledger" VALUES(95,'lot',3,'93dbb02e47265d6b212b9ad1b7c55f0ca9c94f6be574701238c585d21feec958',NULL,NULL);
INSERT INTO "ledger" VALUES(96,'audit',7,'6252f6488486c27b5343969d679fd8500864905ad3582212be907c71ef996d22',NULL,NULL);
INSERT INTO "ledger" VALUES(97,'run',43,'52ba1bcb6c649c4968fbcbb27361a0329d598b14b60f86cec9014cc4a72ce231',NULL,NULL);
INSERT INTO "ledger" VALUES(98,'result',43,'aeed07fa769c7b34958f6e8d528994702c9591136c3551eac8f962827e8ac057',NULL,NULL);
INSERT INTO "ledger" VALUES(99,'run',44,'56356d809e98b8348caec9d7802cf9601531c90a08818393654eceb444c94f9e',NULL,NULL);
INSERT INTO "ledger" VALUES(100,'result',44,'570b5c3742fb08f2e0b194ce4e99ccd4d4e1be856f8be18b6a894c1f0ba8e439',NULL,NULL);
INSERT INTO "ledger" VALUES(101,'audit',8,'532d7ee2fbb73790b65ffcedb3f9d4c2f30bfaee6ae1f38789c6738b3f4032ed',NULL,NULL);
INSERT INTO "ledger" VALUES(102,'decision',3,'2d6fb0698e250e999ac90b8ae97adcdb29a83b988fea5d42eb92eeef16eb899a',NULL,NULL);
INSERT INTO "ledger" VALUES(103,'audit',9,'33bc4d97ce7a2a6229b7a40d119ba110e35fff85f9e1bacd90e6e13f69441d3e',NULL,NULL);
INSERT INTO "ledger" VALUES(104,'lot',4,'916e51eef5d0425d4289d8add86ed04c21aea4bd6746e159b4e5d476da68598a',NULL,NULL);
INSERT INTO "ledger" VALUES(105,'audit',10,'be4106116e6c1b4729ad96cd802eeaa1d2f7b3684e690ff7d2230e08099d4785',NULL,NULL);
INSERT INTO "ledger" VALUES(106,'run',45,'62aa55307500c258b3daccb336e06ca45f4e3eef02b172fb3d4c6f1193fd0949',NULL,NULL);
INSERT INTO "ledger" VALUES(107,'result',45,'755a189a09011525b0ae729587d2531d3d8e373e0763c6f0104664ff4c352d08',NULL,NULL);
INSERT INTO "ledger" VALUES(108,'run',46,'d0c0d29f8b2f1bacd9f738df93bf5b90aeaa0ef0b5ef15636abc08b0e2370ea6',NULL,NULL);
INSERT INTO "ledger" VALUES(109,'result',46,'1bdbf921a326a40f7d873e21adfa473c5a5403a7dab60da1fd2520c2e0db0037',NULL,NULL);
INSERT INTO "ledger" VALUES(110,'audit',11,'e5ee7f823f82bcf4feafec9116cd50c89448de316d05b57772ea40b4a7a4a6e4',NULL,NULL);
INSERT INTO "ledger" VALUES(111,'decision',4,'270232aa6d8fe9e65c89940187a725b5943eb0fe09f61d2d229d0a75a6a1f418',NULL,NULL);
INSERT INTO "ledger" VALUES(112,'audit',12,'d63e11158a0abba3f2697810b5f780d109ed7f5c2c08fd6e0b679599acbb25ae',NULL,NULL);
INSERT INTO "ledger" VALUES(113,'lot',5,'a13d4766b25f83c3a41ccb2dab488eac9df470ab37ffabe08883af692ad855fe',NULL,NULL);
INSERT INTO "ledger" VALUES(114,'audit',13,'b18468b2e8a87308818e075247c28e644607468458cd80e72bf8891dee164721',NULL,NULL);
INSERT INTO "ledger" VALUES(115,'run',47,'9df905f20fd74a19dd096b5117131f693c50035d68788293544227c30ad92f39',NULL,NULL);
INSERT INTO "ledger" VALUES(116,'result',47,'f6276191905828fb40518e55b8ac29faa275415f9dac24390e1cef28cb643d48',NULL,NULL);
INSERT INTO "ledger" VALUES(117,'run',48,'11071ccbdc29880e626dd0e04020c7a62c76ca918696b6df18c6f77822c57be4',NULL,NULL);
INSERT INTO "ledger" VALUES(118,'result',48,'fc78b8a5af134be1e44e3ea871234ca16d160ddcc6e49f8c01aec87a416fce40',NULL,NULL);
INSERT INTO "ledger" VALUES(119,'audit',14,'24107a8180d88095aa27e31a28c7c4fbec054cee7596f8bf6e3c7fd10f34f3d1',NULL,NULL);
INSERT INTO "ledger" VALUES(120,'decision',5,'b10cdcffb9a68dd3ff01de46579a880119e5b7c7c3b1d2a6e06d7b643a0ef2b4',NULL,NULL);
INSERT INTO "ledger" VALUES(121,'audit',15,'ae0c30ef989ef36b8e3daf40316d4198237c92edbe1e44731ac16a9d8a1c4da9',NULL,NULL);
INSERT INTO "ledger" VALUES(122,'lot',6,'8d9478849ceed42fac4b38b4bc112e1553cd89b1b924e553f5666368aa503c09',NULL,NULL);
INSERT INTO "ledger" VALUES(123,'audit',16,'7431d9f1a4d2d06b218c1989fff4eb928a14379f629c8c462f14115585c7dd14',NULL,NULL);
INSERT INTO "ledger" VALUES(124,'run',49,'c9b4825da9304cb0bf0cb8d1388b77d89e843500fe44c7f0b521d6941e71e130',NULL,NULL);
INSERT INTO "ledger" VALUES(125,'result',49,'3326f9bb40ba28857022ffa9044f45cfb90281bf53aaab629bf598111dc1ac10',NULL,NULL);
INSERT INTO "ledger" VALUES(126,'run',50,'698f12fc0a7f8ab8be0ba063d310639dbcc499f467fc7de187801a42c65220f6',NULL,NULL);
INSERT INTO "ledger" VALUES(127,'result',50,'b3ec067ea3e04916f5e2d8e54b308a2a60889a5c7524ed6a141515ab02d26e44',NULL,NULL);
INSERT INTO "ledger" VALUES(128,'audit',17,'40d8f6a814453837c4bea131f08e825a0035f7319d114dde4bcd8565c031f44e',NULL,NULL);
INSERT INTO "ledger" VALUES(129,'decision',6,'9db14a3c762a198f83feb2e95991f1dfcc1ab8e362d394de36062a2369d88872',NULL,NULL);
INSERT INTO "ledger" VALUES(130,'audit',18,'1f056d30fa1b9fef7c90af432d7d46ce933d0c890be4e5d16f48340314aa1ab3',NULL,NULL);
INSERT INTO "ledger" VALUES(131,'lot',7,'1443e966e6f74e44d79f5e55cea2cb645f31a762ace315432201728df76681bf',NULL,NULL);
INSERT INTO "ledger" VALUES(132,'audit',19,'884f739565f748613f82e70f203f0f91a4fcb1d21824fd33c68f3c448f10ed3b',NULL,NULL);
INSERT INTO "ledger" VALUES(133,'run',51,'bc812fde37cc4d030e93f3b889f738a643fa1934cf0591656e7f53767d7719aa',NULL,NULL);
INSERT INTO "ledger" VALUES(134,'result',51,'1717e78ce843d1dbc086c5e1cd7f751be3bfd77e9fee83ccaf3af2230484d02f',NULL,NULL);
INSERT INTO "ledger" VALUES(135,'audit',20,'aba68e05058153ee75f395abb77461588e85cb59ce3112946c51ef85a029eb8d',NULL,NULL);
INSERT INTO "ledger" VALUES(136,'decision',7,'4e4a08ce7e47b71bc5d48a5aae86710c46bfee6bacfb3931da998614600d8d82',NULL,NULL);
INSERT INTO "ledger" VALUES(137,'audit',21,'95ffb4725a5badc8d68e0b945374f8e9e0e43036618555ccbcd89d879cf53ce9',NULL,NULL);
INSERT INTO "ledger" VALUES(138,'lot',8,'e5f155bcb2ac4ea158da043bef362e2ec6170779d32b17cadf0236c177dda1f8',NULL,NULL);
INSERT INTO "ledger" VALUES(139,'audit',22,'e842c2f6bc1ccaa3e9cb12a7ff621d0f299757c6400414090f0b9f5f5432dcc6',NULL,NULL);
INSERT INTO "ledger" VALUES(140,'run',52,'c972cead0be76c3567776a38e2bc645f0ea4e2733ab044a2d5fa506db29f8bb0',NULL,NULL);
INSERT INTO "ledger" VALUES(141,'result',52,'07be9ce7fdcef0ca310bb7e0332ad84faa248863791c9ebbda4fea9114f9a4cd',NULL,NULL);
INSERT INTO "ledger" VALUES(142,'audit',23,'0a6c8462122f13eaedb0cb25c4758a79a5300bdef0331c9721580c623fd1fa67',NULL,NULL);
INSERT INTO "ledger" VALUES(143,'decision',8,'b3e9396dca37799b67f1f99b28b90d062670e1cf5a526d6019747f31d2156a09',NULL,NULL);
INSERT INTO "ledger" VALUES(144,'audit',24,'3c3de1246ef5388a09df0c80bb8bc345740bfbb2e471546e87a886911021ce0c',NULL,NULL);
INSERT INTO "ledger" VALUES(145,'lot',9,'d60f668cd87868c118dcdc016489dc875f8745ddf3f659de4c8a0ede22996b80',NULL,NULL);
INSERT INTO "ledger" VALUES(146,'audit',25,'ce5d12a52670f8516770b88388206b16e6dbbc6b642c5f285ce19e345351d847',NULL,NULL);
INSERT INTO "ledger" VALUES(147,'run',53,'63ccb5214f7f12efca824ec2d068e76ac3e16d851bfc00057db39a588d1f0c52',NULL,NULL);
INSERT INTO "ledger" VALUES(148,'result',53,'d3baafffa108fcc35bfc68917530a92f046fb3c62c8966128b1f3fd8b9cf75bc',NULL,NULL);
INSERT INTO "ledger" VALUES(149,'audit',26,'5cd54f10928748ce6cd8e15891a151a618beae1c3a4d8b535674af88ed32b49f',NULL,NULL);
INSERT INTO "ledger" VALUES(150,'run',54,'e2af7fbb3f108d9e095bb247417b8baba17ea919c3211797eedb731838a4d27e','100-7d1d22882adc2a27e513072f','bench-13a3');
INSERT INTO "ledger" VALUES(151,'result',54,'3ceec6e7a4f626484e74a73e6fe84be70a92f2b1e7c7bb13bcca6ec03e24c4fc','101-21f781ac9475bc55d0dd3264','bench-13a3');
INSERT INTO "ledger" VALUES(152,'audit',27,'04d0fc9f8ce12fd382d9c3e09e6d784a52fd9c203e0e968d81cfe784df868c1d','102-b9001bfcbc963125cdcf7e02','bench-13a3');
INSERT INTO "ledger" VALUES(153,'run',55,'a54179cc5e87ccce866ee367c2b18a1af28531f87bd51c10118a833788783150','103-856c86e2135a44175614153d','bench-13a3');
INSERT INTO "ledger" VALUES(154,'result',55,'4260a4f20fcfcb7613093568807de6fb9169ea2984e7ea6950c6a96333decf61','104-f85c897d007d5b11a03652af','bench-13a3');
INSERT INTO "ledger" VALUES(155,'audit',28,'13b567bae61cea5b23f3f85ad775f250870b8ded36027abfb753af20eb5aed47','105-565aa2e523323dafc1f09c2b','bench-13a3');
INSERT INTO "ledger" VALUES(156,'run',56,'70fc688364e41583f414ef6866994aec5298b2820d4929b175c0f938c471e5b9','106-a182eb1af8d9caf208387a92','bench-13a3');
INSERT INTO "ledger" VALUES(157,'result',56,'f9c0955163905c1e0c9d4c1b3140a2344a63c580e0d249ed02d1cfa1fe619a16','107-3d69b932cea7cb7f04eaf8d7','bench-13a3');
INSERT INTO "ledger" VALUES(158,'audit',29,'e70faf330332f8f23ae34ae21ce056afd42a6ae3fba2482b61cc6af8857b470b','108-02f6c82a0228ca083ca36f61','bench-13a3');
INSERT INTO "ledger" VALUES(159,'decision',2,'0d63d02139952abd688df02da342abf47bccffed0862fa27ccebee1a7cc4ff8b',NULL,NULL);
INSERT INTO "ledger" VALUES(160,'audit',30,'b742a45b667365aa5e85713145e1b902eeb3f2a904ac743d8f43d594a5911b02',NULL,NULL);
INSERT INTO "ledger" VALUES(161,'run',57,'c95c632f898ecc97fd9e5c35f46464d4d59a5142ab0910dfa8a4943e187528fc',NULL,NULL);
INSERT INTO "ledger" VALUES(162,'result',57,'5c38c31b32d637434536656fe9a3f40cce00240f95564d531ec6d6c76e7e7bb5',NULL,NULL);
INSERT INTO "ledger" VALUES(163,'run',58,'ce15467b971c6db6c14a2d222ab31c565e0bcfb87cac971ebe6b2b5f7434c567',NULL,NULL);
INSERT INTO "ledger" VALUES(164,'result',58,'8862a7506c268bc44d63543b89502a4492760d3c189ab79df798c811d572100d',NULL,NULL);
INSERT INTO "ledger" VALUES(165,'audit',31,'15d6e2c739670a04beee6a1f1e1d108e43cbf2a1d2a1ea21b4238731aee45fc7',NULL,NULL);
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
INSERT INTO "local_places" VALUES(2,1,1,'no_display',1,NULL,NULL);
INSERT INTO "local_places" VALUES(7,1,1,'no_display',1,NULL,NULL);
INSERT INTO "local_places" VALUES(8,1,1,'no_display',1,NULL,NULL);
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
INSERT INTO "local_slices" VALUES(2,1,'import','a','2026-03-02','2026-03-02T09:00:00Z',21,1);
INSERT INTO "local_slices" VALUES(2,2,'import','b','2026-03-02','2026-03-02T10:30:00Z',1,0);
INSERT INTO "local_slices" VALUES(3,1,'import','a','2026-03-02','2026-03-02T10:11:00Z',2,0);
INSERT INTO "local_slices" VALUES(4,1,'import','a','2026-03-02','2026-03-02T10:12:00Z',2,0);
INSERT INTO "local_slices" VALUES(5,1,'import','a','2026-03-02','2026-03-02T10:13:00Z',2,0);
INSERT INTO "local_slices" VALUES(6,1,'import','a','2026-03-02','2026-03-02T10:14:00Z',2,0);
INSERT INTO "local_slices" VALUES(7,1,'import','a','2026-03-02','2026-03-02T11:00:00Z',1,1);
INSERT INTO "local_slices" VALUES(8,1,'import','a','2026-03-02','2026-03-02T10:00:00Z',1,1);
CREATE TABLE local_summarised (lot_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO "local_summarised" VALUES(2);
INSERT INTO "local_summarised" VALUES(3);
INSERT INTO "local_summarised" VALUES(4);
INSERT INTO "local_summarised" VALUES(5);
INSERT INTO "local_summarised" VALUES(6);
INSERT INTO "local_summarised" VALUES(7);
INSERT INTO "local_summarised" VALUES(8);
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
INSERT INTO "local_switching" VALUES('103-33bc4d97ce7a2a6229b7a40d','major',103,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:11:00Z','G1',2,'0.65','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('103-33bc4d97ce7a2a6229b7a40d','minor',103,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:11:00Z','G1',2,'1.0','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('112-d63e11158a0abba3f2697810','major',112,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:12:00Z','G2',2,'0.65','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('112-d63e11158a0abba3f2697810','minor',112,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:12:00Z','G2',2,'1.0','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('121-ae0c30ef989ef36b8e3daf40','major',121,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:13:00Z','G3',2,'0.65','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('121-ae0c30ef989ef36b8e3daf40','minor',121,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:13:00Z','G3',2,'1.0','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('130-1f056d30fa1b9fef7c90af43','major',130,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:14:00Z','G4',2,'0.65','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('130-1f056d30fa1b9fef7c90af43','minor',130,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:14:00Z','G4',2,'1.0','normal',1,0,2,0);
INSERT INTO "local_switching" VALUES('137-95ffb4725a5badc8d68e0b94','major',137,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T11:00:00Z','R1',150,'0.65','normal',0,0,1,1);
INSERT INTO "local_switching" VALUES('144-3c3de1246ef5388a09df0c80','major',144,'TOX096KSWEG01','S',1,'closed','a','2026-03-02T10:00:00Z','R2',150,'0.65','normal',0,0,1,1);
INSERT INTO "local_switching" VALUES('160-b742a45b667365aa5e857131','major',193,'TOX096KSWEG01','M',1,'closed','a','2026-03-02T10:32:00Z','M',150,'0.65','normal',1,0,20,0);
INSERT INTO "local_switching" VALUES('160-b742a45b667365aa5e857131','minor',193,'TOX096KSWEG01','M',1,'closed','a','2026-03-02T10:32:00Z','M',150,'1.0','normal',1,0,13,0);
CREATE TABLE local_sync (
  only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
  station TEXT NOT NULL,
  sent_link INTEGER NOT NULL,
  fetched_through INTEGER NOT NULL,
  fetches_all INTEGER NOT NULL,
  synced_at TEXT NOT NULL
) STRICT;
INSERT INTO "local_sync" VALUES(1,'ef90bb5c5317ec6f68776b6d71d367fb',160,193,0,'2026-03-02T10:33:00Z');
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
INSERT INTO "lots" VALUES(1,'9f84bc0cd96ecaab560be37c8659d7f4','L',1,150,'II',1,'a','2026-03-02T10:00:00Z','L','single',2451978069,'original',NULL);
INSERT INTO "lots" VALUES(2,'4e569718ab7fad45aed6ae4392fb9520','M',1,150,'II',1,'a','2026-03-02T10:00:00Z','M','single',3129237982,'original',NULL);
INSERT INTO "lots" VALUES(3,'19e12c756d3324544b117cbb165c6ba0','G1',1,2,'II',1,'a','2026-03-02T10:11:00Z','S','single',3167023496,'original',NULL);
INSERT INTO "lots" VALUES(4,'965fe3c5b0cc46e9f55a55c796433bc9','G2',1,2,'II',1,'a','2026-03-02T10:12:00Z','S','single',1920196695,'original',NULL);
INSERT INTO "lots" VALUES(5,'2178b69025ca3edd01cb97f16d474d1d','G3',1,2,'II',1,'a','2026-03-02T10:13:00Z','S','single',2643280936,'original',NULL);
INSERT INTO "lots" VALUES(6,'e1ce5bcb038116320ce7684f1d16715c','G4',1,2,'II',1,'a','2026-03-02T10:14:00Z','S','single',1971200811,'original',NULL);
INSERT INTO "lots" VALUES(7,'f9ffd5d51f5aafd018e6c38fda71512a','R1',1,150,'II',1,'a','2026-03-02T11:00:00Z','S','single',3369683641,'original',NULL);
INSERT INTO "lots" VALUES(8,'f17a4d2fd9d4fb0b36e179df7ae17323','R2',1,150,'II',1,'a','2026-03-02T10:00:00Z','S','single',1514489367,'original',NULL);
INSERT INTO "lots" VALUES(9,'ccab2cc949af927875f58fff4e55a05e','N',1,150,'II',1,'a','2026-03-02T09:10:00Z','N','single',769034484,'original',NULL);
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
CREATE TABLE origins (
  uid TEXT PRIMARY KEY,
  record_id INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
INSERT INTO "origins" VALUES('100-7d1d22882adc2a27e513072f',54);
INSERT INTO "origins" VALUES('101-21f781ac9475bc55d0dd3264',54);
INSERT INTO "origins" VALUES('102-b9001bfcbc963125cdcf7e02',27);
INSERT INTO "origins" VALUES('103-856c86e2135a44175614153d',55);
INSERT INTO "origins" VALUES('104-f85c897d007d5b11a03652af',55);
INSERT INTO "origins" VALUES('105-565aa2e523323dafc1f09c2b',28);
INSERT INTO "origins" VALUES('106-a182eb1af8d9caf208387a92',56);
INSERT INTO "origins" VALUES('107-3d69b932cea7cb7f04eaf8d7',56);
INSERT INTO "origins" VALUES('108-02f6c82a0228ca083ca36f61',29);
CREATE TABLE pictures (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  jpeg BLOB NOT NULL
) STRICT;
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
INSERT INTO "plan_stages" VALUES(1,'major',1,'0.65','normal','F','F',0,20,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(1,'minor',1,'1.0','normal','F','E',0,13,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(2,'major',1,'0.65','normal','F','F',0,20,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(2,'minor',1,'1.0','normal','F','E',0,13,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(3,'major',1,'0.65','normal','A','F',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(3,'minor',1,'1.0','normal','A','E',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(4,'major',1,'0.65','normal','A','F',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(4,'minor',1,'1.0','normal','A','E',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(5,'major',1,'0.65','normal','A','F',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(5,'minor',1,'1.0','normal','A','E',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(6,'major',1,'0.65','normal','A','F',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(6,'minor',1,'1.0','normal','A','E',1,2,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(7,'major',1,'0.65','normal','F','F',0,20,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(7,'minor',1,'1.0','normal','F','E',0,13,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(8,'major',1,'0.65','normal','F','F',0,20,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(8,'minor',1,'1.0','normal','F','E',0,13,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(9,'major',1,'0.65','normal','F','F',0,20,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(9,'minor',1,'1.0','normal','F','E',0,13,0,1,'Inspection starts on normal.');
CREATE TABLE profiles (
  id INTEGER PRIMARY KEY,
  product TEXT NOT NULL,
  text TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO "profiles" VALUES(1,'TOX096KSWEG01','format = 1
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
CREATE TABLE prunings (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  pruned_at TEXT NOT NULL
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
INSERT INTO "results" VALUES(1,'fail','','readings','','2026-03-02T10:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(2,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(3,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(4,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(5,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(6,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(7,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(8,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(9,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(10,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(11,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(12,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(13,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(14,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(15,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(16,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(17,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(18,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(19,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(20,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(21,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(22,'fail','','readings','','2026-03-02T10:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(23,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(24,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(25,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(26,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(27,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(28,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(29,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(30,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(31,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(32,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(33,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(34,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(35,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(36,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(37,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(38,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(39,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(40,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(41,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(42,'pass','','readings','','2026-03-02T09:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(43,'pass','','readings','','2026-03-02T10:11:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(44,'pass','','readings','','2026-03-02T10:11:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(45,'pass','','readings','','2026-03-02T10:12:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(46,'pass','','readings','','2026-03-02T10:12:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(47,'pass','','readings','','2026-03-02T10:13:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(48,'pass','','readings','','2026-03-02T10:13:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(49,'pass','','readings','','2026-03-02T10:14:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(50,'pass','','readings','','2026-03-02T10:14:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(51,'fail','','readings','','2026-03-02T11:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(52,'fail','','readings','','2026-03-02T10:00:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(53,'fail','','readings','','2026-03-02T09:10:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(54,'pass','','readings','','2026-03-02T10:30:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(55,'pass','','readings','','2026-03-02T10:30:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(56,'pass','','readings','','2026-03-02T10:30:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(57,'pass','','readings','','2026-03-02T09:20:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(58,'pass','','readings','','2026-03-02T09:20:00Z',0.0,0.0,0,'','','','');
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
CREATE TABLE reviews (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  reviewed_by TEXT NOT NULL,
  reviewed_at TEXT NOT NULL,
  verdict TEXT NOT NULL CHECK (verdict IN ('pass', 'fail')),
  awaiting TEXT NOT NULL
) STRICT;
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
INSERT INTO "runs" VALUES(1,'fb4aade79b8ba87389dc7b68061902ce',1,'bad1','a','2026-03-02T10:00:00Z','0.1.0',1,'','',NULL,'bad.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(2,'8a7e16450ff5f020d228af6d87a9c0a0',1,'a1','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(3,'0f497bb8635271d78e74feb66224ff4c',1,'a2','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(4,'82b4b6481facc50ecbdc1d21474da905',1,'a3','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(5,'0f9bb3eb6aee6e8303b45e90131bf261',1,'a4','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(6,'ad2077b40f7a2c196aa202e24c3de048',1,'a5','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(7,'106da325d586ddd7382c886bfba4f32e',1,'a6','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(8,'1bdc52b4941ebbe811ee11704bdbb224',1,'a7','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(9,'442463144e2b6c42c978d26895983651',1,'a8','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(10,'31c6ea0bfefc5b5ebc9e2f333f26658d',1,'a9','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(11,'4343c812750092fda0e42d0329fcd7ba',1,'a10','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(12,'a42b2e1f0d9313cd1bf783f7eb4bc9c7',1,'a11','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(13,'423bb2993b75ed75f1db75c392458cbf',1,'a12','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(14,'31232d626bd18c9b311a4bdfc2caca6e',1,'a13','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(15,'b84086dad616f9f1d58c817063a82cde',1,'a14','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(16,'a38edbdfa0713ad064391d4623218311',1,'a15','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(17,'c9eb3f7f59c33508850352642ab4a4c3',1,'a16','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(18,'6ece18d59a0c05b78f69139003e928d6',1,'a17','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(19,'f87608ec846d72ebc98e1c41e0623896',1,'a18','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(20,'571ac00d62b2521dc1c925510090f9bc',1,'a19','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(21,'1a68a5ae4318321d26f0fb1997b76419',1,'a20','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(22,'08e16a72c3651f2e3b389f205a8fed9f',2,'bad1','a','2026-03-02T10:00:00Z','0.1.0',1,'','',NULL,'bad.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(23,'0e55c29921e7936b4fe3f01c6cddedf7',2,'a1','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(24,'8de7992e5064d69800b99c20ba065040',2,'a2','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(25,'5d4d300dd2b069c1837b936c67f75990',2,'a3','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(26,'2ca4e5d97e07f26ff4321385c82b18f4',2,'a4','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(27,'d62a1675b61fc33738c625a472161095',2,'a5','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(28,'09678baac1724105857d3f533f0ddc24',2,'a6','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(29,'6dbdcb72d12c535a54d125be9cf30a2f',2,'a7','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(30,'4ff0a2e27ecf725bf33781a3b6896c39',2,'a8','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(31,'759ef1529e3379827450b70205dfa6ae',2,'a9','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(32,'72c985fc1c93aaee32949ed0447381e8',2,'a10','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(33,'f794415a6e4419bc0c93fc6004268a44',2,'a11','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(34,'c76ca91989a5c5bb6d20f6db10db39cb',2,'a12','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(35,'5ef01d134858ac00b6012ec42260ccfa',2,'a13','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(36,'01ca344cac7283dd1aef3e75c31cf9f4',2,'a14','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(37,'fbe274ba6e2adcf2bf6f1566b1c093ac',2,'a15','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(38,'55b0b4dc88d4a78ccf153f6a7ebe2751',2,'a16','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(39,'0b20430faf99ec2a0484679a0d6f1787',2,'a17','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(40,'5929686db97dcbcf1d29cb5edbadab74',2,'a18','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(41,'58e37e44b097873ad8bb07b1ef5c84ab',2,'a19','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(42,'f3b0c29145d0accfaca108b6d66c168e',2,'a20','a','2026-03-02T09:00:00Z','0.1.0',1,'','',NULL,'a.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(43,'511faf3e004843c7bc0fe0e04c16a442',3,'m1','a','2026-03-02T10:11:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(44,'3a5ce90e3745e291b950ef06745262f3',3,'m2','a','2026-03-02T10:11:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(45,'2edfb112eb6f9043b5cee9a1a6c861af',4,'m1','a','2026-03-02T10:12:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(46,'368d641d7af379314556223438dd7757',4,'m2','a','2026-03-02T10:12:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(47,'625d4a54b286d9007ac1657a0347f198',5,'m1','a','2026-03-02T10:13:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(48,'035e3c8414ed9ba72f64c4603116c2b2',5,'m2','a','2026-03-02T10:13:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(49,'3a1fec354329f01c8ce1027d9ecea1c9',6,'m1','a','2026-03-02T10:14:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(50,'645f2ef1182f40bba3cb068c48840429',6,'m2','a','2026-03-02T10:14:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(51,'9bde411dae946ddd9bd559653163d537',7,'bad1','a','2026-03-02T11:00:00Z','0.1.0',1,'','',NULL,'bad.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(52,'68685eba3b5e3dfb9e70e5670cd7595e',8,'bad1','a','2026-03-02T10:00:00Z','0.1.0',1,'','',NULL,'bad.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(53,'d304e7e821e02440da05431719304e69',9,'bad1','a','2026-03-02T09:10:00Z','0.1.0',1,'','',NULL,'bad.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(54,'f7d1f4df0e308ed73812616d03c39ea9',1,'b1','b','2026-03-02T10:30:00Z','0.1.0',1,'','',NULL,'b.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(55,'db2a251fbd9fbf3b1d2662b9931269e2',2,'b1','b','2026-03-02T10:30:00Z','0.1.0',1,'','',NULL,'b.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(56,'98e425a406a405bb76762c1decbb7079',9,'b1','b','2026-03-02T10:30:00Z','0.1.0',1,'','',NULL,'b.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(57,'a4422c84ef41eda8e2bbd2ab7d5b9280',9,'m1','a','2026-03-02T09:20:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(58,'2c53d272b885aa9c1fe9fdf3e3bf8f80',9,'m2','a','2026-03-02T09:20:00Z','0.1.0',1,'','',NULL,'one.csv',NULL,NULL,NULL);
CREATE TABLE runs_under_way (
  run_id INTEGER PRIMARY KEY REFERENCES runs
) STRICT;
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
CREATE TABLE study_modules (
  study_id INTEGER NOT NULL REFERENCES studies,
  position INTEGER NOT NULL,
  serial TEXT NOT NULL,
  known TEXT NOT NULL,
  PRIMARY KEY (study_id, position)
) STRICT, WITHOUT ROWID;
CREATE TABLE tokens (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  digest TEXT NOT NULL UNIQUE,
  account_id INTEGER NOT NULL REFERENCES accounts,
  label TEXT,
  made_at TEXT NOT NULL,
  ends_at TEXT
) STRICT;
CREATE TABLE voidings (
  run_id INTEGER PRIMARY KEY REFERENCES results,
  voided_by TEXT NOT NULL CHECK (voided_by <> ''),
  voided_at TEXT NOT NULL,
  reason TEXT NOT NULL CHECK (reason <> '')
) STRICT;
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
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('ledger',165);
COMMIT;
PRAGMA application_id = 1330401603;
PRAGMA user_version = 5;
