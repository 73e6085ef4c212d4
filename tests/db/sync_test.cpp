#include "db/central/sync.hpp"

#include <csignal>
#include <list>
#include <set>

#include <fmt/format.h>

#include "db/central/layout.hpp"
#include "db/runs.hpp"
#include "support/real_bench.hpp"
#include "support/sql_dump.hpp"
#include "support/synced_benches.hpp"

using namespace oledqc;

namespace {

using Lines = std::multiset<std::string>;

struct Factory : SyncedBenches {
  static void decide(const Program& station, Arguments arguments) {
    arguments.insert(arguments.end(), {"--by", "QE", "--reason", "looked into"});
    station.json(arguments);
  }

  static void import(const Program& bench, const std::string& lot, const std::string& prefix, int modules,
                     int defectives) {
    std::string table = "serial,defect\n";
    for (int i = 0; i < modules; ++i)
      table += fmt::format("{}{},{}\n", prefix, i, i < defectives ? "missing_line" : "");
    bench.json({"lot", "import", lot, bench.scratch.write(prefix + ".csv", table)});
  }

  /// Adds a line with every value of each row, and with each id replaced by the link of its record.
  static void add_local_rows(const Program& bench, const SyncedTable& table, Lines& lines) {
    Database db(bench.db, Database::IfMissing::refuse);
    const auto uid = [&](Record record, std::int64_t id) {
      Query row = db.query("SELECT link, hash FROM ledger WHERE record = ? AND record_id = ?", name_of(record), id);
      REQUIRE(row.next());
      return row.text("link") + "-" + row.text("hash").substr(0, 24);
    };
    for (Query row = db.query(fmt::format("SELECT * FROM {}", table.part.table).c_str()); row.next();) {
      std::string line = uid(table.part.record, row.integer(table.part.key));
      for (const auto& [name, type, refers] : table.columns) {
        if (row.is_null(name.c_str())) continue;
        line += "|" + name + "=" +
                (refers           ? uid(*refers, row.integer(name.c_str()))
                 : type == "REAL" ? fmt::format("{:a}", row.real(name.c_str()))
                                  : row.text(name.c_str()));
      }
      // Benches that begin with the same profile begin with the same record.
      if (table.part.record != Record::profile || !lines.contains(line)) lines.insert(line);
    }
  }

  Lines central_rows(const SyncedTable& table) const {
    Lines lines;
    const Rows rows = Postgres(server.address()).run(fmt::format("SELECT * FROM {}", table.part.table));
    for (int i = 0; i < rows.size(); ++i) {
      std::string line = rows.text(i, "record");
      for (const auto& [name, type, refers] : table.columns) {
        if (const auto value = rows.value(i, name))
          line += "|" + name + "=" +
                  (type == "REAL"   ? fmt::format("{:a}", std::stod(*value))
                   : type == "BLOB" ? bytes_in(*value)
                                    : *value);
      }
      lines.insert(line);
    }
    return lines;
  }

  void require_equal_rows(const std::vector<const Program*>& benches) const {
    Database db(a.db, Database::IfMissing::refuse);
    for (const SyncedTable& table : layout_of(db)) {
      Lines local_rows;
      for (const Program* bench : benches) add_local_rows(*bench, table, local_rows);
      INFO(table.part.table);
      REQUIRE(local_rows.size() == central_rows(table).size());
      REQUIRE((local_rows == central_rows(table)));
    }
  }
};

}  // namespace

TEST_CASE_METHOD(Factory, "three benches sync while the server is killed, and the central rows equal theirs") {
  const Program c;
  const std::vector<const Program*> benches{&a, &b, &c};
  int number = 0;
  for (const Program* bench : benches) {
    const std::string lot = fmt::format("批\\\"{}", ++number);
    bench->json({"lot", "open", lot, "--product", small_product, "--size", "20000", "--simulated"});
    bench->json({"test", "--lot", lot, "--serial", "\\N'; DROP--", "--bench", "sim", "--sim-fault", "dead_pixel"}, 1);
    import(*bench, lot, "s", 3000, 30);
    bench->json({"lot", "void", lot, "--run", "2", "--by", "QE", "--reason", "a \\ b"});
    bench->json({"lot", "close", lot}, 1);
  }
  std::map<int, int> exits;
  for (const int signal : {SIGKILL, SIGQUIT, SIGKILL}) {
    const auto arrived = [&] {
      return server.ask("SELECT sum(pg_relation_size(oid)) FROM pg_class WHERE relname = 'runs'");
    };
    const std::string before = arrived();
    std::list<Process> syncs;
    for (const Program* bench : benches)
      syncs.emplace_back(Arguments{program_path(), "--db", bench->db, "sync", "--to", server.address()});
    for (int waited = 0; (arrived() == before || arrived() == "0") && waited < 300; ++waited)
      std::this_thread::sleep_for(10ms);
    server.stop(signal);
    for (Process& process : syncs) ++exits[process.wait().status];
    server.start();
  }
  CHECK(exits[3] > 0);
  CHECK(exits[0] + exits[3] == 9);
  for (const Program* bench : benches) CHECK(sync(*bench)["waiting"] == 0);
  require_equal_rows(benches);
  CHECK(server.ask("SELECT count(*) FROM pictures") == "3");

  for (const Program* bench : benches) CHECK(sync(*bench)["sent"] == 0);
  Postgres(server.address()).run("UPDATE stations SET last_record = ''");
  CHECK(sync(a)["sent"] == 0);
  require_equal_rows(benches);
}

TEST_CASE_METHOD(Factory, "the office has every bench's reports and statistics, and the views agree") {
  a.open_lot();
  a.test_one("bad", {"--sim-fault", "dead_pixel"}, 1);
  a.test_one("good");
  a.json({"study", "open", "S", "--kind", "contrast", "--product", small_product, "--modules", "m", "--simulated"});
  a.json({"study", "run", "S", "--bench", "sim"});
  a.json({"db", "retention", "--days", "0", "--by", "QE", "--reason", "small disk"});
  b.import_lot("M", 80, {"current"});
  b.json({"lot", "close", "M"});
  sync_all();
  CHECK(a.json({"lot", "list"}).size() == 1);
  CHECK(office.json({"lot", "show", "M"})["classes"] == b.json({"lot", "show", "M"})["classes"]);
  const auto report_of = [](const Program& station) {
    station.json({"report", "L", "--out", station.scratch / "r.json"});
    return nlohmann::json::parse(contents_of(station.scratch / "r.json"));
  };
  CHECK(report_of(office)["measurements"] == report_of(a)["measurements"]);
  Database mirror(office.db, Database::IfMissing::refuse);
  Database original(a.db, Database::IfMissing::refuse);
  CHECK((load_picture(mirror, 1) == load_picture(original, 1)));
  CHECK(office.json({"stats", "--simulated"})["modules"] == 82);
  CHECK(office.json({"study", "show", "S"})["results"] == a.json({"study", "show", "S"})["results"]);
  CHECK(office.json({"db", "retention"})["days"].is_null());
  office.json({"db", "check"});
  CHECK(server.ask("SELECT string_agg(lot || ' ' || status, ', ' ORDER BY lot) FROM lot_results") ==
        "L open, M accepted");
  CHECK(server.ask("SELECT string_agg(code, ' ' ORDER BY code) FROM module_defects") == "current darker_pixel");
  CHECK(server.ask("SELECT count(*) FROM module_readings WHERE name = 'icc'") == "2");

  office.json({"lot", "void", "L", "--run", "1", "--by", "QE", "--reason", "dust"});
  sync(office, {"--office"});
  sync(a);
  CHECK(a.json({"lot", "show", "L"})["classes"][0]["defectives"] == 0);
  CHECK(server.ask("SELECT serial FROM module_results WHERE voided") == "bad");
  a.json({"db", "check"});
}

TEST_CASE_METHOD(Factory, "switching follows the lots of all benches") {
  for (const auto& [bench, lot] : {std::pair(&a, "A"), {&b, "B"}}) {
    bench->import_lot(lot, 80, {"current", "current"});
    bench->json({"lot", "close", lot}, 1);
  }
  CHECK(a.json({"switching", "show"})[0]["classes"][0]["severity"] == "normal");
  sync_all();
  for (const Program* station : {&a, &b, &office})
    CHECK_THAT(station->json({"switching", "show"})[0]["classes"][0]["reason"], has("Lots A and B"));
  b.open_lot();
  CHECK(b.json({"lot", "show", "L"})["classes"][0]["severity"] == "tightened");
}

TEST_CASE_METHOD(Factory, "two benches share a sample, and its lot counts once") {
  a.open_lot();
  import(a, "L", "#", 40, 1);
  sync(a);
  if (GENERATE(true, false)) {
    b.open_lot();
  } else {
    sync(b, {"--lot", "L"});
  }
  import(b, "L", "b", 39, 0);
  b.test_one("#0", {"--sim-fault", "dead_row"}, 1);
  sync_all();
  for (const Program* bench : {&a, &b}) {
    CHECK(bench->json({"lot", "close", "L"}, 1)["classes"][0]["inspected"] == 80);
    bench->json({"db", "check"});
  }
  sync_all();
  CHECK(sync(a)["conflicts"].empty());
  CHECK(office.json({"lot", "list"}).size() == 1);
  CHECK(office.json({"switching", "show"})[0]["classes"][0]["severity"] == "normal");
}

TEST_CASE_METHOD(Factory, "benches that decide a lot differently raise a conflict, and each keeps its decision") {
  for (const Program* bench : {&a, &b}) bench->open_lot();
  import(a, "L", "a", 80, 0);
  import(b, "L", "b", 80, 2);
  a.json({"lot", "close", "L"});
  b.json({"lot", "close", "L"}, 1);
  sync_all();
  CHECK(a.json({"lot", "show", "L"})["status"] == "accepted");
  CHECK(b.json({"lot", "show", "L"})["status"] == "rejected");
  for (const Program* station : {&a, &b, &office})
    CHECK_FALSE(station->json({"lot", "show", "L"})["conflicts"].empty());
  CHECK(server.ask("SELECT status || in_conflict FROM lot_results") == "disputedtrue");
  const Arguments certificate{"certificate", "L", "--out", a.scratch / "c.html"};
  CHECK_THAT(a.refusal(certificate), has("conflict"));

  decide(office, {"lot", "settle", "L", "release"});
  sync(office, {"--office"});
  CHECK(sync(a)["conflicts"].empty());
  a.json(certificate);
  decide(office, {"lot", "settle", "L", "withhold"});
  sync(office, {"--office"});
  sync(a);
  CHECK_THAT(a.refusal(certificate), has("withheld"));
  CHECK(server.ask("SELECT withheld AND NOT in_conflict FROM lot_results") == "true");
}

TEST_CASE_METHOD(Factory, "two answers to one checklist raise a conflict, and each bench keeps its own") {
  const RealBench bench;
  bench.json({"test", "--lot", "L", "--serial", "m", "--bench", bench.file});
  sync(bench);
  sync(b, {"--lot", "L"});
  bench.json({"lot", "review", "L", "--all-fine"});
  b.json({"lot", "review", "L", "--serial", "m", "--defect", "crack"}, 1);
  sync(bench);
  CHECK_THAT(sync(b)["conflicts"].at(0)["reason"], has("says fail") && has("says pass"));
  CHECK_THAT(sync(bench)["conflicts"].at(0)["subject"], has("verdict"));
  CHECK(bench.json({"lot", "show", "L"})["units"][0]["verdict"] == "pass");
  CHECK(b.json({"lot", "show", "L"})["units"][0]["verdict"] == "fail");
  CHECK(server.ask("SELECT verdict FROM module_results") == "fail");
}

TEST_CASE_METHOD(Factory, "a module's margins and its first look reach another bench, which takes the second look") {
  a.open_lot();
  const auto first = a.test_one("m", {"--sim-fault", "dust"}, 1);
  sync(a);
  sync(b, {"--lot", "L"});
  const auto fetched = b.json({"search", "m"})["runs"][0];
  REQUIRE_FALSE(first["margins"].empty());
  for (const char* key : {"margins", "measurements", "doubt"}) CHECK(fetched[key] == first[key]);
  CHECK(b.test_one("m", {"--sim-fault", "dust"})["standing"] == "passed");
}

TEST_CASE_METHOD(Factory, "what arrives after a closing and undoes its sample is a conflict, also after a settlement") {
  for (const Program* bench : {&a, &b}) bench->open_lot();
  import(a, "L", "a", 80, 0);
  sync_all();
  a.json({"lot", "close", "L"});
  decide(b, {"lot", "void", "L", "--run", "1"});
  sync(b);
  CHECK(sync(a)["conflicts"].at(0)["subject"] == "sample 0/79");
  decide(a, {"lot", "settle", "L", "release"});
  CHECK(sync(a)["conflicts"].empty());
  CHECK(sync(office, {"--office"})["conflicts"].empty());

  const Program late;
  late.open_lot();
  import(late, "L", "a", 9, 9);
  sync(late);
  CHECK_THAT(sync(a)["conflicts"].at(0)["reason"], has("defective in 80"));
}

TEST_CASE_METHOD(Factory, "a rejected lot gets one resubmission, of what passed, and one disposition, on all benches") {
  a.open_lot("20");
  import(a, "L", "m", 20, 2);
  a.json({"lot", "close", "L"}, 1);
  decide(a, {"lot", "screen", "L"});
  sync(a);
  sync(b, {"--lot", "L"});
  import(a, "L-S", "m", 20, 2);
  a.json({"lot", "close", "L-S"});
  decide(a, {"lot", "resubmit", "L"});
  SECTION("in turn") {
    sync_all();
    CHECK(sync(a)["conflicts"].empty());
    CHECK_THAT(b.refusal({"lot", "resubmit", "L", "--as", "R2", "--by", "QE", "--reason", "again"}), has("already"));
  }
  SECTION("offline") {
    import(b, "L-S", "m", 20, 6);
    b.json({"lot", "close", "L-S"});
    decide(b, {"lot", "resubmit", "L", "--as", "R2"});
    decide(a, {"lot", "dispose", "L", "concession"});
    decide(b, {"lot", "dispose", "L", "scrap"});
    sync_all();
    for (const Program* station : {&a, &b, &office}) {
      CHECK_THAT(station->json({"lot", "show", "L-R"})["conflicts"].dump(), has("successor") && has("screening 14"));
      CHECK_THAT(station->json({"lot", "show", "L"})["conflicts"].dump(), has("disposition"));
    }
  }
}

TEST_CASE_METHOD(Factory,
                 "a lot whose bench and server were both lost comes back with the runs of a bench that shared it") {
  a.open_lot();
  import(a, "L", "a", 5, 0);
  sync(a);
  sync(b, {"--lot", "L"});
  import(b, "L", "b", 3, 0);
  decide(b, {"lot", "void", "L", "--run", "1"});
  sync(b);
  Postgres(server.address()).run_script("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
  sync(b);
  sync(office, {"--office"});
  CHECK(office.json({"lot", "show", "L"})["classes"][0]["inspected"] == 3);
  office.json({"db", "check"});
}

TEST_CASE_METHOD(Factory, "the central view and every station hold the resubmissions of a scrapped or returned lot") {
  a.open_lot("1");
  const auto reject_and_resubmit = [&](const std::string& lot) {
    import(a, lot, "m", 1, 1);
    a.json({"lot", "close", lot}, 1);
    decide(a, {"lot", "dispose", lot, "return"});
    decide(a, {"lot", "resubmit", lot, "--size", "1"});
  };
  reject_and_resubmit("L");
  reject_and_resubmit("L-R");
  const auto withheld = [&] {
    sync_all();
    std::string lots =
        server.ask("SELECT coalesce(string_agg(lot, ' ' ORDER BY lot), '') FROM lot_results WHERE withheld");
    for (const Program* station : {&a, &office})
      CHECK(station->json({"lot", "show", "L-R-R"})["withheld"] == !lots.empty());
    return lots;
  };
  CHECK(withheld().empty());
  decide(a, {"lot", "dispose", "L", "scrap"});
  CHECK(withheld() == "L-R L-R-R");
  decide(a, {"lot", "dispose", "L", "rework"});
  CHECK(withheld().empty());
  decide(a, {"lot", "dispose", "L-R", "return"});
  CHECK(withheld() == "L-R-R");
}

TEST_CASE_METHOD(Factory, "what stations of schema 5 have sent is fetched after the centre is upgraded") {
  restore_dump("schema-5.sql", a.db);
  sync(a);
  // This makes the centre what those stations left.
  Postgres central(server.address());
  const Rows added = central.run(
      "SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name ~ "
      "'_message$|^incomplete$'");
  REQUIRE(added.size() == 11);
  for (int row = 0; row < added.size(); ++row)
    central.run(fmt::format("ALTER TABLE {} DROP {}", added.text(row, "table_name"), added.text(row, "column_name")));
  central.run("UPDATE oledqc_schema SET version = 5");

  CHECK(sync(office, {"--office"})["conflicts"].empty());
  CHECK(office.json({"db", "check"})["runs"] == 7);
  office.json({"report", "B", "--lang", "zh", "--out", office.scratch / "r.html"});
  CHECK_THAT(contents_of(office.scratch / "r.html"), has("并非缺陷：a reflection"));
}

TEST_CASE_METHOD(Factory, "a lot that two benches opened on different terms is kept twice") {
  a.open_lot("810");
  b.open_lot("90");
  import(b, "L", "b", 3, 0);
  sync_all();
  CHECK(a.json({"lot", "show", "L"})["units"].empty());
  CHECK(sync(a)["conflicts"][0]["subject"] == "terms");
  const auto lots = office.json({"lot", "list"});
  REQUIRE(lots.size() == 2);
  CHECK(office.json({"lot", "show", lots[1]["lot"]})["units"].size() == 3);

  // Each of the two is settled by itself.
  const auto settle = [&](const std::string& lot) {
    decide(office, {"lot", "settle", lot, "release"});
    sync(office, {"--office"});
    return server.ask("SELECT bool_and(settled) FROM conflicts");
  };
  CHECK(settle(lots[0]["lot"]) == "false");
  CHECK(settle(lots[1]["lot"]) == "true");
}

TEST_CASE_METHOD(Factory, "a restored bench loses nothing at the centre, and an emptied centre is filled again") {
  a.open_lot();
  sync(a);
  a.json({"db", "backup", b.db});
  import(a, "L", "lost", 5, 0);
  sync(a);
  import(b, "L", "new", 3, 0);
  sync(b);
  CHECK(server.ask("SELECT count(*) FROM module_results") == "8");
  CHECK(b.json({"lot", "show", "L"})["units"].size() == 8);
  Postgres(server.address()).run_script("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
  sync(a);
  require_equal_rows({&a});
}

TEST_CASE_METHOD(Factory, "a wrong server or address is named, and no password is") {
  a.open_lot();
  a.test_one("bad", {"--sim-fault", "dead_pixel"}, 1);
  Postgres(server.address()).run("CREATE TABLE lots (theirs int)");
  CHECK_THAT(a.refusal({"sync", "--to", server.address()}), has("another program's"));
  Postgres(server.address()).run("DROP TABLE lots");
  sync(a);
  CHECK_THAT(a.refusal({"sync", "--to", server.address(), "--lot", "none"}), has("no lot"));
  Postgres(server.address()).run("UPDATE oledqc_schema SET version = 1");
  sync(a);
  require_equal_rows({&a});
  Postgres(server.address()).run("INSERT INTO oledqc_schema VALUES (999)");
  CHECK_THAT(a.refusal({"sync", "--to", server.address()}), has("update oledqc"));

  server.stop(SIGQUIT);
  CHECK_THAT(a.refusal({"sync", "--to", replaced(server.address(), "qc@", "qc:secret@")}, 3),
             has("wait here") && !has("secret"));
  for (const char* address :
       {"postgresql://qc:se@cret@%2Fnone/x", "postgresql://qc:cret/x@%2Fnone/x", "postgresql://qc:cret%zz@/", "cret"})
    CHECK_THAT(a.refusal({"sync", "--to", address}), !has("cret"));
  CHECK_THAT(contents_of(a.db + ".log"), !has("cret"));
}
