#include <filesystem>

#include <sqlite3.h>

#include "support/quality_office.hpp"
#include "support/shifted_clock.hpp"

using namespace oledqc;

namespace {

struct DailyBackups : QualityOffice {
  DailyBackups() {
    open("L");
    json({"test", "--lot", "L", "--serial", "bad", "--bench", "sim", "--sim-fault", "dead_row"}, 1);
  }

  /// Lists the folder, without the dates in the names.
  std::set<std::string> kept() const {
    std::set<std::string> names;
    for (const auto& file : std::filesystem::directory_iterator(db + ".backups"))
      names.insert(file.path().filename().string().substr(0, 12) + file.path().extension().string());
    return names;
  }

  nlohmann::json back_up(int status = 0) const { return json({"db", "daily-backup", "--keep", "2"}, status); }
};

}  // namespace

TEST_CASE_METHOD(DailyBackups, "daily backups keep the newest few, whatever the clock says, and can be restored") {
  back_up();
  json({"db", "backup", db + ".backups/made-by-hand.db"});
  back_up();
  const ShiftedClock shifted(-std::chrono::days(400));
  const auto made = back_up();
  CHECK(kept() == std::set<std::string>{"daily-000002.db", "daily-000002.evidence", "daily-000003.db",
                                        "daily-000003.evidence", "made-by-hand.db", "made-by-hand.evidence"});
  const Program restored;
  restored.json({"db", "restore", made["backup"]});
  CHECK(restored.json({"db", "check"})["runs"] == 1);
}

TEST_CASE_METHOD(DailyBackups, "records that are no longer whole push no good backup out") {
  back_up();
  back_up();
  if (GENERATE(true, false)) {
    std::filesystem::remove_all(db + ".evidence");
  } else {
    sqlite3* connection = nullptr;
    sqlite3_open(db.c_str(), &connection);
    sqlite3_exec(connection, "DROP TRIGGER results_no_update; UPDATE results SET verdict = 'pass'", nullptr, nullptr,
                 nullptr);
    sqlite3_close(connection);
  }
  CHECK(back_up(1)["deleted"].empty());
  CHECK(kept().contains("daily-000001.db"));
}

TEST_CASE_METHOD(DailyBackups, "a new database, or another bench's, pushes no backup out") {
  const std::string first = back_up()["backup"];
  const QualityOffice other;
  other.open("M");
  for (int night = 1; night <= 3; ++night)
    CHECK(other.json({"db", "daily-backup", db + ".backups", "--keep", "1"})["of_other_records"] == 1);
  CHECK(std::filesystem::exists(first));
  CHECK(std::ranges::count_if(kept(), [](const std::string& name) { return name.ends_with(".db"); }) == 2);
}

TEST_CASE_METHOD(DailyBackups, "a daily backup does not make the folder of a disk that is not mounted") {
  CHECK_THAT(refusal({"db", "daily-backup", scratch / "disk"}), has("mount its disk"));
  CHECK_FALSE(std::filesystem::exists(scratch / "disk"));
}
