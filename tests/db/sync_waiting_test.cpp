#include <fstream>

#include "db/central/sync.hpp"
#include "support/caps.hpp"
#include "support/pulled_cable.hpp"
#include "support/synced_benches.hpp"

using namespace oledqc;

namespace {

struct WaitingBenches : SyncedBenches {
  /// Syncs with little patience, and gives what was said while it waited, and then why it failed.
  static std::string impatient_sync(const Program& bench, const std::string& address,
                                    std::chrono::seconds patience = 2s) {
    std::string said;
    try {
      Database db(bench.db, Database::IfMissing::create);
      Postgres central(address,
                       {.on_wait = [&](const Message& news) { said += news.english() + "\n"; }, .patience = patience});
      synchronise(db, central, {});
    } catch (const BenchError& error) {
      said += std::string("failed: ") + error.what();
    }
    return said;
  }

  std::string arrived_runs() const { return server.ask("SELECT count(*) FROM module_results"); }

  Caps caps;
};

}  // namespace

TEST_CASE_METHOD(WaitingBenches, "a bench whose cable is pulled at any point keeps no other bench waiting") {
  a.open("A");
  a.import("A", 150);
  b.open("B");
  b.import("B", 3);
  // The first cuts fall into the making of the tables, and the last into the batch.
  for (const std::size_t bytes : {3'000, 15'000, 20'000, 60'000}) {
    CAPTURE(bytes);
    const PulledCable cable(server, bytes);
    CHECK_THAT(impatient_sync(a, cable.address()),
               has("the sync is waiting for") && has("failed: the central database is silent"));
    REQUIRE(cable.is_pulled());
    CHECK(server.ask("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' OR mode LIKE '%RowExclusive%'") == "0");
    if (bytes < 15'000) continue;
    CHECK_THAT(impatient_sync(b, server.address(), 30s), !has("failed"));
    CHECK(arrived_runs() == "3");
  }
  CHECK(sync(a)["waiting"] == 0);
  CHECK(arrived_runs() == "153");
}

TEST_CASE_METHOD(WaitingBenches, "a sync that another program keeps from its turn says who that is, and gives up") {
  sync(a);
  a.open("A");
  {
    Postgres holder(server.address() + "&application_name=stuck");
    holder.run_script("BEGIN; SELECT pg_advisory_xact_lock(1330401603)");
    const std::string process = holder.run("SELECT pg_backend_pid() AS n").text(0, "n");
    CHECK_THAT(impatient_sync(a, server.address()),
               has("is waiting for its turn to write, which stuck, qc has in server process " + process) &&
                   has("failed: the central database is locked") && has("pg_terminate_backend"));
  }
  CHECK(sync(a)["waiting"] == 0);
  CHECK(SyncWatch().patience < 60s);
}

TEST_CASE_METHOD(WaitingBenches, "a central database that cannot hold Chinese is refused before anything is written") {
  a.open("批次");
  Postgres(server.address()).run("CREATE DATABASE western ENCODING 'WIN1252' TEMPLATE template0");
  CHECK_THAT(a.refusal({"sync", "--to", server.address("western")}), has("WIN1252") && has("createdb --encoding=UTF8"));
  Postgres(server.address()).run("CREATE DATABASE bytes ENCODING 'SQL_ASCII' TEMPLATE template0");
  a.json({"sync", "--to", server.address("bytes")});
  CHECK(Postgres(server.address("bytes")).run("SELECT lot FROM lot_results").text(0, "lot") == "批次");
}

TEST_CASE_METHOD(WaitingBenches, "benches sync through PgBouncer, which gives each transaction any connection") {
  const std::string folder = server.folder();
  std::ofstream(folder + "users") << R"("qc" "")";
  std::ofstream(folder + "pooler.ini") << fmt::format(
      "[databases]\npostgres = host={0}\n[pgbouncer]\nunix_socket_dir = {0}\nlisten_port = 6432\nauth_type = trust\n"
      "auth_file = {0}users\npool_mode = transaction\nserver_reset_query_always = 1\n",
      folder);
  Arguments command = CentralServer::as_its_account();
  command.insert(command.end(), {"/usr/sbin/pgbouncer", folder + "pooler.ini"});
  const Process pooler(command);
  const std::string address = replaced(server.address(), "5432", "6432");
  a.open("L");
  a.json({"test", "--lot", "L", "--serial", "坏", "--bench", "sim", "--sim-fault", "dead_row"}, 1);
  while (!pooler.has_ended() && a.run({"sync", "--to", address}).status != 0) std::this_thread::sleep_for(50ms);
  b.json({"sync", "--to", address, "--lot", "L"});
  CHECK(b.json({"search", "坏"})["runs"][0]["measurements"] == a.json({"search", "坏"})["runs"][0]["measurements"]);
  b.json({"db", "check"});
}
