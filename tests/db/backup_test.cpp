#include <csignal>
#include <set>
#include <thread>

#include "support/program.hpp"

using namespace oledqc;

namespace {

struct BackedUp : Program {
  BackedUp() {
    open_lot("50000");
    test_one("bad", {"--sim-fault", "missing_line"}, 1);
    json({"db", "backup", backup});
  }

  static std::set<std::string> names_in(const std::string& folder) {
    std::set<std::string> names;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) names.insert(entry.path().filename());
    return names;
  }

  /// Leaves what a crash leaves: a write-ahead log with records that the database's file lacks.
  void crash_after_more_work() const {
    constexpr const char* script = R"(
import os, sqlite3, subprocess, sys
program, db = sys.argv[1:]
reader = sqlite3.connect(db)
reader.execute("SELECT * FROM lots").fetchall()
subprocess.run([program, "--db", db, *"test --lot L --serial later --bench sim --sim-fault no_display".split()])
os._exit(0)
)";
    Process({"/usr/bin/python3", "-c", script, program_path(), db}).wait();
    REQUIRE(std::filesystem::file_size(db + "-wal") > 0);
  }

  std::string backup = scratch / "shelf/copy.db";
};

}  // namespace

TEST_CASE_METHOD(BackedUp, "a restore gives the backup's records and pictures, whatever a crash has left") {
  const auto seal = json({"db", "check"})["seal"];
  const std::string bytes = contents_of(backup);
  crash_after_more_work();
  CHECK_THAT(refusal({"db", "restore", backup}), has("exists"));
  std::filesystem::remove(db);
  CHECK_THAT(json({"db", "restore", backup})["set_aside"].dump(), has("-wal.old-1") && has(".evidence.old-1"));
  CHECK(json({"db", "check"})["seal"] == seal);
  CHECK(names_in(db + ".evidence") == std::set<std::string>{"run-000001"});
  test_one("next");
  json({"db", "check"});
  CHECK(names_in(scratch / "shelf") == std::set<std::string>{"copy.db", "copy.db.evidence"});
  CHECK((contents_of(backup) == bytes));
}

TEST_CASE_METHOD(BackedUp, "a backup that is copied over a crashed database is not mixed with its log") {
  crash_after_more_work();
  std::filesystem::copy_file(backup, db, std::filesystem::copy_options::overwrite_existing);
  CHECK(json({"db", "check"})["runs"] == 1);
  CHECK(std::filesystem::exists(db + "-wal.old-1"));
}

TEST_CASE_METHOD(BackedUp, "a backup that is not whole is not restored, and one without its pictures says so") {
  db = scratch / "new/records.db";
  const std::string bytes = contents_of(backup);
  for (const std::string& damaged :
       {bytes.substr(0, bytes.size() / 2), with_each_replaced(bytes, "missing_line", "missing_lime"), std::string(),
        std::string(4096, 'x')}) {
    refusal({"db", "restore", scratch.write("damaged.db", damaged)});
    CHECK(names_in(scratch / "new").empty());
  }
  CHECK(json({"db", "restore", scratch.write("alone.db", bytes)})["pictures_lost"] > 0);
}

TEST_CASE_METHOD(BackedUp, "a backup is read and restored from storage that cannot be written") {
  const std::string released = scratch / "shelf/released.db";
  constexpr const char* script = R"(
import sqlite3, sys
old = sqlite3.connect(sys.argv[1])
old.executescript(open(sys.argv[2]).read())
old.execute("PRAGMA journal_mode = WAL")
old.close()
)";
  Process({"/usr/bin/python3", "-c", script, released, project_file("tests/db/schema-5.sql")}).wait();
  Process({"chmod", "-R", "a-w", scratch / "shelf"}).wait();
  // Permissions stop root only once it has lost its capabilities.
  const Arguments unprivileged =
      ::geteuid() == 0 ? Arguments{"setpriv", "--bounding-set=-all", "--inh-caps=-all"} : Arguments{};
  const auto status_of = [&](const Arguments& words) {
    Arguments command = unprivileged;
    command.push_back(program_path());
    command.insert(command.end(), words.begin(), words.end());
    return Process(command).wait().status;
  };
  for (const std::string& file : {backup, released}) {
    CAPTURE(file);
    CHECK(status_of({"--db", file, "stats"}) == 0);
    CHECK(status_of({"--db", file, "lot", "open", "N", "--product", "TOX096KSWEG01", "--size", "5"}) == 3);
    CHECK(status_of({"--db", scratch / (file == backup ? "one.db" : "other.db"), "db", "restore", file}) == 0);
  }
  CHECK(status_of({"--db", backup, "db", "check"}) == 0);
  CHECK(names_in(scratch / "shelf").size() == 3);
  Process({"chmod", "-R", "u+w", scratch / "shelf"}).wait();
}

TEST_CASE_METHOD(BackedUp, "a backup that is killed leaves nothing") {
  const std::string folder = scratch / "killed";
  const auto holds_unnamed_file = [&](int pid) {
    std::error_code gone;
    for (const std::string& descriptor : names_in(fmt::format("/proc/{}/fd", pid))) {
      if (std::filesystem::read_symlink(fmt::format("/proc/{}/fd/{}", pid, descriptor), gone)
              .string()
              .starts_with(folder + "/#"))
        return true;
    }
    return false;
  };
  bool was_cut_short = false;
  for (int attempt = 0; attempt < 50 && !was_cut_short; ++attempt) {
    std::filesystem::remove_all(folder);
    Process copying({program_path(), "--db", db, "db", "backup", folder + "/copy.db"});
    const auto deadline = std::chrono::steady_clock::now() + 20s;
    while (!holds_unnamed_file(copying.id()) && names_in(folder).empty() && std::chrono::steady_clock::now() < deadline)
      std::this_thread::yield();
    copying.signal(SIGKILL);
    copying.wait();
    was_cut_short = names_in(folder).empty() && std::filesystem::exists(folder);
  }
  CHECK(was_cut_short);
}
