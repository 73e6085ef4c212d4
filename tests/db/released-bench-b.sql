-- Bench B of a factory, as release 2ccbe9e left it. tests/db/order_test.cpp says what was done there.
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
INSERT INTO "audit" VALUES(7,'opened','a','2026-03-02T09:10:00Z','','',3,'TOX096KSWEG01','N',1);
INSERT INTO "audit" VALUES(8,'imported','a','2026-03-02T09:10:00Z','bad.csv','BLAKE2b 3413c9d8d5bc7881',3,'TOX096KSWEG01','N',1);
INSERT INTO "audit" VALUES(9,'imported','b','2026-03-02T10:30:00Z','b.csv','BLAKE2b ec72bfd4a9114e14',1,'TOX096KSWEG01','L',1);
INSERT INTO "audit" VALUES(10,'imported','b','2026-03-02T10:30:00Z','b.csv','BLAKE2b ec72bfd4a9114e14',2,'TOX096KSWEG01','M',1);
INSERT INTO "audit" VALUES(11,'imported','b','2026-03-02T10:30:00Z','b.csv','BLAKE2b ec72bfd4a9114e14',3,'TOX096KSWEG01','N',1);
INSERT INTO "audit" VALUES(12,'closed','a','2026-03-02T10:32:00Z','accepted','',2,'TOX096KSWEG01','M',1);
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
CREATE TABLE decisions (
  lot_id INTEGER PRIMARY KEY REFERENCES lots,
  status TEXT NOT NULL CHECK (status IN ('accepted', 'rejected', 'screened')),
  reason TEXT NOT NULL,
  closed_by TEXT NOT NULL,
  closed_at TEXT NOT NULL
) STRICT;
INSERT INTO "decisions" VALUES(2,'accepted','Major class: 0 defective in 20 inspected, where the plan accepts 0. Minor class: 0 defective in 13 inspected, where the plan accepts 0.','a','2026-03-02T10:32:00Z');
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
INSERT INTO "defects" VALUES(43,1,'no_display','major',1,'',NULL,NULL,NULL,NULL,NULL,NULL,0,'',NULL,0,'',NULL,NULL,NULL,NULL,NULL,NULL);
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
INSERT INTO "ledger" VALUES(1,'profile',1,'86c4ab71bf4c8816c96319909b13f2921135063cca3c292848cca7e5014cb689','1-86c4ab71bf4c8816c9631990','bench-ef90');
INSERT INTO "ledger" VALUES(2,'lot',1,'06bfdb2d28c6a08115d480bb13416c1b88b058b632f632f2c9efd857ec24dfbd','2-06bfdb2d28c6a08115d480bb','bench-ef90');
INSERT INTO "ledger" VALUES(3,'bench',1,'c1c669d006ae7cd0cff5fffd40aaef9301d515827fb0b5bab2fdac0ecad840dc','4-57334f09d632f8e60a044d03','bench-ef90');
INSERT INTO "ledger" VALUES(4,'lot',2,'fa3ab1a6b1216043c3dfb7a2d64847210430955ae2dca1fa0221f92a97f577c4','49-5dc4fafbcdb05f89bdd5f19e','bench-ef90');
INSERT INTO "ledger" VALUES(5,'lot',3,'a0e97f333616cf061bb2897dc80daa74b188411917000752088dd8586e09bf62','145-d60f668cd87868c118dcdc01','bench-ef90');
INSERT INTO "ledger" VALUES(6,'audit',1,'415ea36cba6a84ca322b53e6b9af1b34bb09b3b3cd1b1d7e5fa0986c53aef49c','3-b496f7e59981e0f7b6d92582','bench-ef90');
INSERT INTO "ledger" VALUES(7,'run',1,'752aa349570adb31f2586561637478f183bdbffed989a0af30e7fe5a3de8c7d4','5-ce4e5c8000188d898156e0ff','bench-ef90');
INSERT INTO "ledger" VALUES(8,'result',1,'20fb27f8946bd74e10dbccb8abe42a5c0377b7037dca00ccfe8461a6b09edca4','6-d17db8269f099d7af487f026','bench-ef90');
INSERT INTO "ledger" VALUES(9,'audit',2,'4746235f4696dbbb9178231c4b990c93c6ea315c8b69c877be3dbe11bffce412','7-2bd749ecf3c5afdb0b1e9a0e','bench-ef90');
INSERT INTO "ledger" VALUES(10,'run',2,'9d4180fcfa0645dd92a9430b8be6e21065b173f463386590280f0d8677a195da','8-fbb051f32a3ddc1371112d9c','bench-ef90');
INSERT INTO "ledger" VALUES(11,'result',2,'cce158cb89ea231035dffc7bbb8dca31108c3593875b72872830806827a406eb','9-956d13dffa863569d9c82b71','bench-ef90');
INSERT INTO "ledger" VALUES(12,'run',3,'d7ec953e39ad81de1952e3cb5700286273eb72000369d704ac92500b58daea00','10-09ac48bd6134be743f05bd3e','bench-ef90');
INSERT INTO "ledger" VALUES(13,'result',3,'b93e175b69948b08e6b2b283e5bb7cb2128ecd5a8537dc63c40265ec97009b3f','11-4981e9cb8e9b86e1f1512444','bench-ef90');
INSERT INTO "ledger" VALUES(14,'run',4,'f4e67a6bb119d9066a2785dfcc8cb27df271b17d2eadc142f62b473124bcabb4','12-e0b236c7638db1bd86347a50','bench-ef90');
INSERT INTO "ledger" VALUES(15,'result',4,'e52e354c964cb3008e7066fcd7aa8c41b29eac1d8e84858a619f7b147570526a','13-ccc64c5ac0386ebdd77f9a21','bench-ef90');
INSERT INTO "ledger" VALUES(16,'run',5,'1f466964185b628bec8433474c746f01eaeeb4e19692f2de82588525b5ff2565','14-9c9dffc8a392db674afda4dc','bench-ef90');
INSERT INTO "ledger" VALUES(17,'result',5,'239b1ed37889bd6fa26b6357bd86b61dcb8f25594261d8f76ee5617c17e409f1','15-fb0443bd9e8e37b8bfdb4a21','bench-ef90');
INSERT INTO "ledger" VALUES(18,'run',6,'fd14069467748aff39bb2fe26f4ae66d2a3da4d60bda04a89fb37385e60e9133','16-9eea2e69761c9a3737380cb0','bench-ef90');
INSERT INTO "ledger" VALUES(19,'result',6,'7047cb899687aad86ce71acd1d0e99dda1bf13a7fd0bdff92fc94789ed7d5c67','17-ced308ad650416055c923d7a','bench-ef90');
INSERT INTO "ledger" VALUES(20,'run',7,'de4397a1b352538e195a1d6a3fb93f4ed5bd656a4602d58631c412713dc47ec3','18-0056b03d1798162290233ef0','bench-ef90');
INSERT INTO "ledger" VALUES(21,'result',7,'46ff3bb37dee1a84e4208de72cfd4e4edb65c4d00b198db4af161a787b5d8ea5','19-29012661360c91f7dee2899f','bench-ef90');
INSERT INTO "ledger" VALUES(22,'run',8,'c7acc48ce52df43966d2be0dfb8f092792faab24a395a4c80c1bbf4562d83625','20-d4696f7e4b3077ffe14427da','bench-ef90');
INSERT INTO "ledger" VALUES(23,'result',8,'c432e2363dba3a6b2c3d311e5f06db2ac1a624316248a4bf8cfcdb7df7637979','21-97f2bbb2481177a7324bef4f','bench-ef90');
INSERT INTO "ledger" VALUES(24,'run',9,'08c56c4433de75436118a2a584972d6c9f18cbcab8bddcc9345d2e1c53422492','22-a885703892403d08af42f9a9','bench-ef90');
INSERT INTO "ledger" VALUES(25,'result',9,'3bca8ffb0ea581916d20c940f8b0bdf469dd46d4b1fda43b00a5f93e36492aa7','23-20c24d171b54e58e4f685104','bench-ef90');
INSERT INTO "ledger" VALUES(26,'run',10,'765bab214572631bc09352839d900b252eb92a921c42c0e09d7f8875dc33a4ca','24-ed2283a2a5bdfeb0ab2a514c','bench-ef90');
INSERT INTO "ledger" VALUES(27,'result',10,'fae1861f6caec7ef3a65b03e82326f3d563052aaf0bc250b5d464ab887a77b33','25-64b8cf074ca2addf6d89dd23','bench-ef90');
INSERT INTO "ledger" VALUES(28,'run',11,'cb39b624a23a5dbcbf463b80035822264164875778fed278d18e616d6dc8bff4','26-1bd7cce043f3f323fcb1737e','bench-ef90');
INSERT INTO "ledger" VALUES(29,'result',11,'b7fc8e970241e738d254552871c0ec3aba4bdf47f7fded3f3f5aed805854765e','27-8cc313f4a9d2d0fbb04f24bf','bench-ef90');
INSERT INTO "ledger" VALUES(30,'run',12,'a012834296e423b1d3ac6ff26617847495a7fa6817b3381491fa1afe016530ae','28-904299506d4a0d74e86b2bd6','bench-ef90');
INSERT INTO "ledger" VALUES(31,'result',12,'12663673a8a9e0376fc6fee71a4f5f6927a3fe544e9307e9067b76110bd5e439','29-ed68bc1147a39c7e40b835f2','bench-ef90');
INSERT INTO "ledger" VALUES(32,'run',13,'451409a5515bc932971eb66c5c508d4171d560bd50a85f9348592f91ab43e1a8','30-6e67a4d974085808fb09cb79','bench-ef90');
INSERT INTO "ledger" VALUES(33,'result',13,'6697c33b748cab0fba8b9a05e346a4b87513dd47797d9bf6d0a2b064dc253434','31-256aa20fd0a83686d265fdaa','bench-ef90');
INSERT INTO "ledger" VALUES(34,'run',14,'0b569fe514fdc508329351642a40ef1d71e12afda505ffe8f46f7803af8f473b','32-c2f97637b20291fabed220d1','bench-ef90');
INSERT INTO "ledger" VALUES(35,'result',14,'718e82e0f3df0b2c663613f9964223ccd1b4fbfe171c1899e3cb545ea27fe53a','33-cbe2790dde076e1771be34c1','bench-ef90');
INSERT INTO "ledger" VALUES(36,'run',15,'ee7e09b9edadcacb9f60aee8fdbd84278a793c789d193ca001af783782e4d84b','34-265372f94e24cfc19a20a56b','bench-ef90');
INSERT INTO "ledger" VALUES(37,'result',15,'b99b17bd55f438cfdda639b36ace6478d3f65fcdcefd2f38ca29a511540408fc','35-f781974b88adab6bc2d00e60','bench-ef90');
INSERT INTO "ledger" VALUES(38,'run',16,'69773d7719d8f382df18604ec494d62bcebbe3042fc3b0d74ae1a9291157eba6','36-7bc9b0fe800cb426054331c2','bench-ef90');
INSERT INTO "ledger" VALUES(39,'result',16,'30da3e92a6e79c1c00b50ea28373b40419a667f844ebb54b0334b17c824ce96e','37-91a3ad31538fdf06e79253bc','bench-ef90');
INSERT INTO "ledger" VALUES(40,'run',17,'54fdd0f15bf19beaf0c161855fdf3d06a9f407ae65d4d5d83a3a60afd852f37b','38-2c27bb938274fd5916376954','bench-ef90');
INSERT INTO "ledger" VALUES(41,'result',17,'30902bdbc50a7e6fdb908e71699a1fb4e99c49720aa6d088e84b28bde6adcff0','39-1008dbd87f4a25a7c219e65b','bench-ef90');
INSERT INTO "ledger" VALUES(42,'run',18,'3f1275e4c5554dff626637b379c919504eea34fe9a1a1e333fd192d843f78d4c','40-b9aacd1a402fa5b3e165dafb','bench-ef90');
INSERT INTO "ledger" VALUES(43,'result',18,'94c1aa87e53e15619fdf0a92876d52811721aa4648f4806d3fdcf8d1480cb305','41-2bc7678aa2e075c6d4c4f696','bench-ef90');
INSERT INTO "ledger" VALUES(44,'run',19,'2632951f4c4a8bb00f0a5df2351a07e5d1341fa357299b0b027de1c9e683981c','42-b489fc7e73e849dc98620e86','bench-ef90');
INSERT INTO "ledger" VALUES(45,'result',19,'287a178001234380e4a5e7245f23c7cec9c43e7c63dd1294de7deb6b978d9817','43-11f2a506587fedbc94197bac','bench-ef90');
INSERT INTO "ledger" VALUES(46,'run',20,'f4fd608297829d68cf4a670e857665aa38d853aebae155452053515fffa5770e','44-339f9e046db517b4cdfbc6b6','bench-ef90');
INSERT INTO "ledger" VALUES(47,'result',20,'e4c8f35b8baa1439416924017d37fa3f0766f8b38c3ebb5953007da6b9c1c137','45-2a08babc7d40fa93dc8e874e','bench-ef90');
INSERT INTO "ledger" VALUES(48,'run',21,'9e544714b653938c98f8f5af9346e4b942376a3e2819391e973e60a0a746d6fb','46-53b45c5f2c9707b555aead44','bench-ef90');
INSERT INTO "ledger" VALUES(49,'result',21,'a114b10257b926fb3f16fa36abf11cc1d604e44be48c877711efa7f4f04eecee','47-e47cd89d99e6916a9856cce4','bench-ef90');
INSERT INTO "ledger" VALUES(50,'audit',3,'d234d0fd183bbc26606f138f8801778a3a79bfb8e2ca20aa3ae83f8b0114968e','48-6c6ba3ff69df86b2037d3c49','bench-ef90');
INSERT INTO "ledger" VALUES(51,'audit',4,'c32e163ad78205cf1d57c9018e518c4a24d682a80de862945b8b4ade0914f5f3','50-84cb9646e07620b719713262','bench-ef90');
INSERT INTO "ledger" VALUES(52,'run',22,'bba7322b0f2e7a8f891299e4b61ec40302151b4c87251c5445afe2fcacd29e32','51-77af3e3f1bd00ffe7a3385db','bench-ef90');
INSERT INTO "ledger" VALUES(53,'result',22,'dd1cbdd1a4ae0bdc2dbd0ba10a2c0cf48eb5c73e66926e09f715d8c72558f1f9','52-df1f22bdc7af9b03c3237c4c','bench-ef90');
INSERT INTO "ledger" VALUES(54,'audit',5,'40a277a4fd2e65016785f7ca61a606a1ba03e66d2dfe186c6ef5c6c349c5c568','53-b25c1b9f0b328dc2742ec607','bench-ef90');
INSERT INTO "ledger" VALUES(55,'run',23,'9b30df9bf60dcd8cab45cf9e7013e84d4a495f734eba7e6ec3a9ec737a3d0006','54-ef08c85ab9928e68b5d7555d','bench-ef90');
INSERT INTO "ledger" VALUES(56,'result',23,'6c2bd2b5d7aab17f9482d46c8fc894c9252549ae64a20443c908c21eb97e1f04','55-097868966b36d53ed645a3fc','bench-ef90');
INSERT INTO "ledger" VALUES(57,'run',24,'044a1159bc1bce97fd631b2da9aab8693c2338fe9a725ff645cefda5f61b610e','56-bbf0e8d88ba6cd605cbccd0c','bench-ef90');
INSERT INTO "ledger" VALUES(58,'result',24,'8ef747f661703f3cf27ab3e12e4993c78f8f148705c18d35e54f1d6c66bca8cc','57-8aed5d6f570c0ae0a6888a89','bench-ef90');
INSERT INTO "ledger" VALUES(59,'run',25,'8f6393a053e332dfb6fef381637a3ff81e9f0678ee2e59eab13e945676834ffc','58-b4cdcd4101ec21db7c9359a0','bench-ef90');
INSERT INTO "ledger" VALUES(60,'result',25,'78aca26440e503c1d26912a650983ca3c07ab8243eb6024fd48b77bf73e1178c','59-817348fdbda46fc7b9e01a88','bench-ef90');
INSERT INTO "ledger" VALUES(61,'run',26,'dc15251f0011f886413cf975ab76d98a76cdf98a7c258d8e3b28d3d861d5929c','60-ed5422ae386ad6cf7c3b5c8c','bench-ef90');
INSERT INTO "ledger" VALUES(62,'result',26,'9db928f757d98eba9aaeb6d41517f3485dff8da8e2a3359de38505c342e8b9b9','61-5832a30f3b472609bc68f74d','bench-ef90');
INSERT INTO "ledger" VALUES(63,'run',27,'348374b40debccb1baba20069b89e89396deb00e70fac43c8a6757efe8ccf2db','62-356c24d785a0e6dcae44d399','bench-ef90');
INSERT INTO "ledger" VALUES(64,'result',27,'6002c745a6b24c50d5bb7e1deb4c52395ad92f92b202693bfd97b937011b28f2','63-1624c86c3f9a1ce4c337c925','bench-ef90');
INSERT INTO "ledger" VALUES(65,'run',28,'da747133b40c87ab848d8d9c53ceda1176662b8cf35080b62ce115a53224922e','64-26dd78e3403d93c9082e072f','bench-ef90');
INSERT INTO "ledger" VALUES(66,'result',28,'938928c4fba000b57e3d83f3c29461e69046d05e7523bf411c16203d177a198a','65-8dc9b973ab9ede7267914311','bench-ef90');
INSERT INTO "ledger" VALUES(67,'run',29,'686fc160b28bd266299af925d38c402d40438b9fe25e62c1233693fc055100cb','66-39cd631db206211f19257f19','bench-ef90');
INSERT INTO "ledger" VALUES(68,'result',29,'7a33dd2999bf5799efb364a6065dd02c3e4f7a236f75315e29d0bb917caddf53','67-2040eb960c307e2c14c92c0d','bench-ef90');
INSERT INTO "ledger" VALUES(69,'run',30,'00711b049ffef16e17a017deea3d03cdbbfc3dbd0598b6648616c47dbab769b8','68-ae663dce4e910c82400c15c4','bench-ef90');
INSERT INTO "ledger" VALUES(70,'result',30,'4227e8614693eae72fb0640ea02e4516da3c0ccc1a0e2018181f8a5d065b7be5','69-0eb849b86369027a509ac849','bench-ef90');
INSERT INTO "ledger" VALUES(71,'run',31,'b429857c1bee776d3fffb99b6bf277a7af7418974e3e183799bffa85b4d5cbf1','70-eacf9de3b791e00158e2af55','bench-ef90');
INSERT INTO "ledger" VALUES(72,'result',31,'2e9e6d0b1e9ff71c5c107363177aaaf0997803606a178e18d508b1c92e4fd0b6','71-2f64ccacb04ee1613c43fa0a','bench-ef90');
INSERT INTO "ledger" VALUES(73,'run',32,'a4fa86822ebc235cf51eae66421e9519883d5a15da73fcae05df28c66e9ed06d','72-168d5599134cd1dde2e0658c','bench-ef90');
INSERT INTO "ledger" VALUES(74,'result',32,'81017f288e6ea94148c7a03eeb486f687a41b317bbe88fe0f620a58d1eed0183','73-f6053c152c10081d6fb38349','bench-ef90');
INSERT INTO "ledger" VALUES(75,'run',33,'71583c504569b4b0b7d2b8a848d06ce8a18aa6bfafc29c56f99fe4f1516fedae','74-4037b3964912f48f72715d97','bench-ef90');
INSERT INTO "ledger" VALUES(76,'result',33,'1eb25ce3f5b4b200827b1b993c668624929faa34adffa3531714a1f122de8f04','75-f06dfab43a3f0dd76dea7443','bench-ef90');
INSERT INTO "ledger" VALUES(77,'run',34,'41d05f28a04c9859fd7ed322b34ab623dd32e9a3f16352fb91a6892c99cec635','76-b7226d5a10bae8494d8bbb85','bench-ef90');
INSERT INTO "ledger" VALUES(78,'result',34,'2845227c080a3fca4edc9661378267e46be22a21681705d74405a454f09cf068','77-0e4cd5f89f66421a29c21d01','bench-ef90');
INSERT INTO "ledger" VALUES(79,'run',35,'57fa18078387d8ad1adddad9a6adf09c87eadf8a3132e1cadfd948913d1b2efa','78-3dec28c598228157c5dc5f06','bench-ef90');
INSERT INTO "ledger" VALUES(80,'result',35,'1a36d9ef8d6088b59a4222b2ce2333fcdaa4dc9f464fa1d93e37a26be89132b5','79-e52ecb5757b41774976ad7e4','bench-ef90');
INSERT INTO "ledger" VALUES(81,'run',36,'6ca93e50bd5be464542371a3a258f94a6a64ca249c5b3ec7458ce93b9116c21e','80-9bfeb0986b89e6d57e5c5e58','bench-ef90');
INSERT INTO "ledger" VALUES(82,'result',36,'ab9880a11f0e5fb9a2ff68e07a0ab5a45927db094fa50ca76f53c9eaa325208c','81-466c88cd3f8df1e8a9251fa3','bench-ef90');
INSERT INTO "ledger" VALUES(83,'run',37,'cde6ef57b9debdc452c29faa844de8e511c8bcbaa278e5227748fc1eb13fbd30','82-275130baf51205d7a09d8c9d','bench-ef90');
INSERT INTO "ledger" VALUES(84,'result',37,'2ebebea9405bd7881b49dc38078df164e6f3eada00ba73f17441a7993c543ce8','83-e93658a34052720b58011f38','bench-ef90');
INSERT INTO "ledger" VALUES(85,'run',38,'e38b49e55f0ebded5ef3d7e06595c6254f67d266415439b3fe1e025cad28dcd0','84-f3dbadc0203008a6510edb30','bench-ef90');
INSERT INTO "ledger" VALUES(86,'result',38,'de2f2ed64228bf53494d0de40556966859bf4f6b3690cc07d26847276b61bedb','85-77ce5b52a3b111d1843d6bf8','bench-ef90');
INSERT INTO "ledger" VALUES(87,'run',39,'9d0ce0d7965e05ce91a006fa3d650475320449e55da11ac654efc66c06843575','86-bd15b0239a37471e04de65d0','bench-ef90');
INSERT INTO "ledger" VALUES(88,'result',39,'99a968fd353cad82423aadc7923b0202d3344332750e7dab78ac73e5d5151e2c','87-098e4b3a485362c155e07a3b','bench-ef90');
INSERT INTO "ledger" VALUES(89,'run',40,'b012c6fff56846cfb12acab6651ec2fcdc4d4addd22238fad12cebd2dfa59629','88-c70f4d93909b76b322026a2b','bench-ef90');
INSERT INTO "ledger" VALUES(90,'result',40,'a31a229f1a7710f0e57c20e1813b3c54caa57de06fd7a2a96f2074dc32f5b33e','89-4207b9231f2c3c45f529b626','bench-ef90');
INSERT INTO "ledger" VALUES(91,'run',41,'3b9c0a34aea186e402cee4978656e9131f883289c0dd5bfba13c9a043d626df6','90-e2d1a2f20d99168f26f27a80','bench-ef90');
INSERT INTO "ledger" VALUES(92,'result',41,'13e14cf2bebb8ab6b29bffdddddf9e1ad78685623e456422cf452c6156f7900a','91-cbccba363648562dccf3d3c4','bench-ef90');
INSERT INTO "ledger" VALUES(93,'run',42,'bcddb52515cd27b0ba4eb6533f13783059aaa4c9914e265159e606b8d636bca2','92-abb2e7d6baa6cb7fada49cdd','bench-ef90');
INSERT INTO "ledger" VALUES(94,'result',42,'c6afa8d57636d89b1e543eb849f464f47a51590573519144bf7ef2b2deb0335f','93-a438250ead4cd848358f55a3','bench-ef90');
INSERT INTO "ledger" VALUES(95,'audit',6,'f2bcf78db7349c3bc805b7fe11167eaf44d0ea778aa43e4a094e756d5d72c350','94-87f7afc26b307a99075355b2','bench-ef90');
INSERT INTO "ledger" VALUES(96,'audit',7,'3134df20875d5d8205fe15a9af7b04ef16fc16cb2ffe05f668405a476d449ec1','146-ce5d12a52670f8516770b883','bench-ef90');
INSERT INTO "ledger" VALUES(97,'run',43,'b73f54103b29d5a17da6fbfd1e72d73f74ab79d6a288b8ed0af402b937b1cb40','147-63ccb5214f7f12efca824ec2','bench-ef90');
INSERT INTO "ledger" VALUES(98,'result',43,'47f31a0ddc813dfaf2a30953b96037137ef9f004bc681cc14a0ae0feebf3205a','148-d3baafffa108fcc35bfc6891','bench-ef90');
INSERT INTO "ledger" VALUES(99,'audit',8,'420b9cde477e8f88c3fb9c998e88daba345b8855ef527a2fd3fc045cbf245201','149-5cd54f10928748ce6cd8e158','bench-ef90');
INSERT INTO "ledger" VALUES(100,'run',44,'7d1d22882adc2a27e513072f776aece033d67c5a150d026026c51ae5cca01360',NULL,NULL);
INSERT INTO "ledger" VALUES(101,'result',44,'21f781ac9475bc55d0dd3264e1040d2108b99895f3dd4ff0ade0a7547f69958c',NULL,NULL);
INSERT INTO "ledger" VALUES(102,'audit',9,'b9001bfcbc963125cdcf7e02620af0feeca315a68d7b6322594f9560d7bdfa86',NULL,NULL);
INSERT INTO "ledger" VALUES(103,'run',45,'856c86e2135a44175614153d86db6725f9b4e654a390c71afb942d9b8a668eb5',NULL,NULL);
INSERT INTO "ledger" VALUES(104,'result',45,'f85c897d007d5b11a03652af04dcbd71480a0ab993adc2c5ba24daa32b8ce718',NULL,NULL);
INSERT INTO "ledger" VALUES(105,'audit',10,'565aa2e523323dafc1f09c2bbdd51c8f8e2216b6b693ad62fd4f8ba7e913cca4',NULL,NULL);
INSERT INTO "ledger" VALUES(106,'run',46,'a182eb1af8d9caf208387a92804fd682e21b1534e2b7ef9e59ac7d346d2f6d0e',NULL,NULL);
INSERT INTO "ledger" VALUES(107,'result',46,'3d69b932cea7cb7f04eaf8d73a99312f984e8774295ff4aaa921caca5aade814',NULL,NULL);
INSERT INTO "ledger" VALUES(108,'audit',11,'02f6c82a0228ca083ca36f61f849d86ba04dbc25ee733347b4b20b26ad568d5f',NULL,NULL);
INSERT INTO "ledger" VALUES(109,'decision',2,'e2cb4bac1c85f0a06a7b25041416e3fa046f815ed4ca7f41c63d5adb4df7012d','159-0d63d02139952abd688df02d','bench-ef90');
INSERT INTO "ledger" VALUES(110,'audit',12,'65c1e3252a5ea879458fc9900d39b7f29fda12fbfac1209af7b3e3edcfa1d26d','160-b742a45b667365aa5e857131','bench-ef90');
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
CREATE TABLE local_summarised (lot_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO "local_summarised" VALUES(2);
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
INSERT INTO "local_sync" VALUES(1,'13a3d8bfb36b7586cb6b2e341fa61cbe',108,193,0,'2026-03-02T10:33:00Z');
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
INSERT INTO "lots" VALUES(3,'ccab2cc949af927875f58fff4e55a05e','N',1,150,'II',1,'a','2026-03-02T09:10:00Z','N','single',769034484,'original',NULL);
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
INSERT INTO "origins" VALUES('1-86c4ab71bf4c8816c9631990',1);
INSERT INTO "origins" VALUES('10-09ac48bd6134be743f05bd3e',3);
INSERT INTO "origins" VALUES('11-4981e9cb8e9b86e1f1512444',3);
INSERT INTO "origins" VALUES('12-e0b236c7638db1bd86347a50',4);
INSERT INTO "origins" VALUES('13-ccc64c5ac0386ebdd77f9a21',4);
INSERT INTO "origins" VALUES('14-9c9dffc8a392db674afda4dc',5);
INSERT INTO "origins" VALUES('145-d60f668cd87868c118dcdc01',3);
INSERT INTO "origins" VALUES('146-ce5d12a52670f8516770b883',7);
INSERT INTO "origins" VALUES('147-63ccb5214f7f12efca824ec2',43);
INSERT INTO "origins" VALUES('148-d3baafffa108fcc35bfc6891',43);
INSERT INTO "origins" VALUES('149-5cd54f10928748ce6cd8e158',8);
INSERT INTO "origins" VALUES('15-fb0443bd9e8e37b8bfdb4a21',5);
INSERT INTO "origins" VALUES('159-0d63d02139952abd688df02d',2);
INSERT INTO "origins" VALUES('16-9eea2e69761c9a3737380cb0',6);
INSERT INTO "origins" VALUES('160-b742a45b667365aa5e857131',12);
INSERT INTO "origins" VALUES('17-ced308ad650416055c923d7a',6);
INSERT INTO "origins" VALUES('18-0056b03d1798162290233ef0',7);
INSERT INTO "origins" VALUES('19-29012661360c91f7dee2899f',7);
INSERT INTO "origins" VALUES('2-06bfdb2d28c6a08115d480bb',1);
INSERT INTO "origins" VALUES('20-d4696f7e4b3077ffe14427da',8);
INSERT INTO "origins" VALUES('21-97f2bbb2481177a7324bef4f',8);
INSERT INTO "origins" VALUES('22-a885703892403d08af42f9a9',9);
INSERT INTO "origins" VALUES('23-20c24d171b54e58e4f685104',9);
INSERT INTO "origins" VALUES('24-ed2283a2a5bdfeb0ab2a514c',10);
INSERT INTO "origins" VALUES('25-64b8cf074ca2addf6d89dd23',10);
INSERT INTO "origins" VALUES('26-1bd7cce043f3f323fcb1737e',11);
INSERT INTO "origins" VALUES('27-8cc313f4a9d2d0fbb04f24bf',11);
INSERT INTO "origins" VALUES('28-904299506d4a0d74e86b2bd6',12);
INSERT INTO "origins" VALUES('29-ed68bc1147a39c7e40b835f2',12);
INSERT INTO "origins" VALUES('3-b496f7e59981e0f7b6d92582',1);
INSERT INTO "origins" VALUES('30-6e67a4d974085808fb09cb79',13);
INSERT INTO "origins" VALUES('31-256aa20fd0a83686d265fdaa',13);
INSERT INTO "origins" VALUES('32-c2f97637b20291fabed220d1',14);
INSERT INTO "origins" VALUES('33-cbe2790dde076e1771be34c1',14);
INSERT INTO "origins" VALUES('34-265372f94e24cfc19a20a56b',15);
INSERT INTO "origins" VALUES('35-f781974b88adab6bc2d00e60',15);
INSERT INTO "origins" VALUES('36-7bc9b0fe800cb426054331c2',16);
INSERT INTO "origins" VALUES('37-91a3ad31538fdf06e79253bc',16);
INSERT INTO "origins" VALUES('38-2c27bb938274fd5916376954',17);
INSERT INTO "origins" VALUES('39-1008dbd87f4a25a7c219e65b',17);
INSERT INTO "origins" VALUES('4-57334f09d632f8e60a044d03',1);
INSERT INTO "origins" VALUES('40-b9aacd1a402fa5b3e165dafb',18);
INSERT INTO "origins" VALUES('41-2bc7678aa2e075c6d4c4f696',18);
INSERT INTO "origins" VALUES('42-b489fc7e73e849dc98620e86',19);
INSERT INTO "origins" VALUES('43-11f2a506587fedbc94197bac',19);
INSERT INTO "origins" VALUES('44-339f9e046db517b4cdfbc6b6',20);
INSERT INTO "origins" VALUES('45-2a08babc7d40fa93dc8e874e',20);
INSERT INTO "origins" VALUES('46-53b45c5f2c9707b555aead44',21);
INSERT INTO "origins" VALUES('47-e47cd89d99e6916a9856cce4',21);
INSERT INTO "origins" VALUES('48-6c6ba3ff69df86b2037d3c49',3);
INSERT INTO "origins" VALUES('49-5dc4fafbcdb05f89bdd5f19e',2);
INSERT INTO "origins" VALUES('5-ce4e5c8000188d898156e0ff',1);
INSERT INTO "origins" VALUES('50-84cb9646e07620b719713262',4);
INSERT INTO "origins" VALUES('51-77af3e3f1bd00ffe7a3385db',22);
INSERT INTO "origins" VALUES('52-df1f22bdc7af9b03c3237c4c',22);
INSERT INTO "origins" VALUES('53-b25c1b9f0b328dc2742ec607',5);
INSERT INTO "origins" VALUES('54-ef08c85ab9928e68b5d7555d',23);
INSERT INTO "origins" VALUES('55-097868966b36d53ed645a3fc',23);
INSERT INTO "origins" VALUES('56-bbf0e8d88ba6cd605cbccd0c',24);
INSERT INTO "origins" VALUES('57-8aed5d6f570c0ae0a6888a89',24);
INSERT INTO "origins" VALUES('58-b4cdcd4101ec21db7c9359a0',25);
INSERT INTO "origins" VALUES('59-817348fdbda46fc7b9e01a88',25);
INSERT INTO "origins" VALUES('6-d17db8269f099d7af487f026',1);
INSERT INTO "origins" VALUES('60-ed5422ae386ad6cf7c3b5c8c',26);
INSERT INTO "origins" VALUES('61-5832a30f3b472609bc68f74d',26);
INSERT INTO "origins" VALUES('62-356c24d785a0e6dcae44d399',27);
INSERT INTO "origins" VALUES('63-1624c86c3f9a1ce4c337c925',27);
INSERT INTO "origins" VALUES('64-26dd78e3403d93c9082e072f',28);
INSERT INTO "origins" VALUES('65-8dc9b973ab9ede7267914311',28);
INSERT INTO "origins" VALUES('66-39cd631db206211f19257f19',29);
INSERT INTO "origins" VALUES('67-2040eb960c307e2c14c92c0d',29);
INSERT INTO "origins" VALUES('68-ae663dce4e910c82400c15c4',30);
INSERT INTO "origins" VALUES('69-0eb849b86369027a509ac849',30);
INSERT INTO "origins" VALUES('7-2bd749ecf3c5afdb0b1e9a0e',2);
INSERT INTO "origins" VALUES('70-eacf9de3b791e00158e2af55',31);
INSERT INTO "origins" VALUES('71-2f64ccacb04ee1613c43fa0a',31);
INSERT INTO "origins" VALUES('72-168d5599134cd1dde2e0658c',32);
INSERT INTO "origins" VALUES('73-f6053c152c10081d6fb38349',32);
INSERT INTO "origins" VALUES('74-4037b3964912f48f72715d97',33);
INSERT INTO "origins" VALUES('75-f06dfab43a3f0dd76dea7443',33);
INSERT INTO "origins" VALUES('76-b7226d5a10bae8494d8bbb85',34);
INSERT INTO "origins" VALUES('77-0e4cd5f89f66421a29c21d01',34);
INSERT INTO "origins" VALUES('78-3dec28c598228157c5dc5f06',35);
INSERT INTO "origins" VALUES('79-e52ecb5757b41774976ad7e4',35);
INSERT INTO "origins" VALUES('8-fbb051f32a3ddc1371112d9c',2);
INSERT INTO "origins" VALUES('80-9bfeb0986b89e6d57e5c5e58',36);
INSERT INTO "origins" VALUES('81-466c88cd3f8df1e8a9251fa3',36);
INSERT INTO "origins" VALUES('82-275130baf51205d7a09d8c9d',37);
INSERT INTO "origins" VALUES('83-e93658a34052720b58011f38',37);
INSERT INTO "origins" VALUES('84-f3dbadc0203008a6510edb30',38);
INSERT INTO "origins" VALUES('85-77ce5b52a3b111d1843d6bf8',38);
INSERT INTO "origins" VALUES('86-bd15b0239a37471e04de65d0',39);
INSERT INTO "origins" VALUES('87-098e4b3a485362c155e07a3b',39);
INSERT INTO "origins" VALUES('88-c70f4d93909b76b322026a2b',40);
INSERT INTO "origins" VALUES('89-4207b9231f2c3c45f529b626',40);
INSERT INTO "origins" VALUES('9-956d13dffa863569d9c82b71',2);
INSERT INTO "origins" VALUES('90-e2d1a2f20d99168f26f27a80',41);
INSERT INTO "origins" VALUES('91-cbccba363648562dccf3d3c4',41);
INSERT INTO "origins" VALUES('92-abb2e7d6baa6cb7fada49cdd',42);
INSERT INTO "origins" VALUES('93-a438250ead4cd848358f55a3',42);
INSERT INTO "origins" VALUES('94-87f7afc26b307a99075355b2',6);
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
INSERT INTO "plan_stages" VALUES(3,'major',1,'0.65','normal','F','F',0,20,0,1,'Inspection starts on normal.');
INSERT INTO "plan_stages" VALUES(3,'minor',1,'1.0','normal','F','E',0,13,0,1,'Inspection starts on normal.');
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
INSERT INTO "results" VALUES(43,'fail','','readings','','2026-03-02T09:10:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(44,'pass','','readings','','2026-03-02T10:30:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(45,'pass','','readings','','2026-03-02T10:30:00Z',0.0,0.0,0,'','','','');
INSERT INTO "results" VALUES(46,'pass','','readings','','2026-03-02T10:30:00Z',0.0,0.0,0,'','','','');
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
INSERT INTO "runs" VALUES(43,'d304e7e821e02440da05431719304e69',3,'bad1','a','2026-03-02T09:10:00Z','0.1.0',1,'','',NULL,'bad.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(44,'f7d1f4df0e308ed73812616d03c39ea9',1,'b1','b','2026-03-02T10:30:00Z','0.1.0',1,'','',NULL,'b.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(45,'db2a251fbd9fbf3b1d2662b9931269e2',2,'b1','b','2026-03-02T10:30:00Z','0.1.0',1,'','',NULL,'b.csv',NULL,NULL,NULL);
INSERT INTO "runs" VALUES(46,'98e425a406a405bb76762c1decbb7079',3,'b1','b','2026-03-02T10:30:00Z','0.1.0',1,'','',NULL,'b.csv',NULL,NULL,NULL);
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
INSERT INTO "sqlite_sequence" VALUES('ledger',110);
COMMIT;
PRAGMA application_id = 1330401603;
PRAGMA user_version = 5;
