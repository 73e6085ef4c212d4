// The console as the package's unit starts it.
#include <csignal>

#include "fixtures/clock.hpp"
#include "support/catch.hpp"
#include "support/process.hpp"

using namespace oledqc;

namespace {

/// No computer has this address, which is kept for examples (RFC 5737). The tests bind it, and send nothing.
constexpr const char* absent_address = "198.51.100.77";

std::vector<std::string> packaged_lines(const std::string& file) {
  return split(contents_of(project_file("packaging/" + file)), '\n');
}

/// The variables of the program's own that the unit sets.
Arguments variables_of_unit() {
  const std::string key = "Environment=";
  Arguments variables;
  for (const std::string& line : packaged_lines("oledqc.service")) {
    if (line.starts_with(key + "OLEDQC_")) variables.push_back(line.substr(key.size()));
  }
  return variables;
}

/// Runs the console until it says where it is, or ends by itself.
Finished serve_briefly(const Arguments& variables, const std::string& address) {
  const Scratch scratch;
  Arguments command{"env"};
  command.insert(command.end(), variables.begin(), variables.end());
  command.insert(command.end(), {program_path(), "serve", "--db", scratch / "records.db", "--bench", "sim", "--port",
                                 "0", "--no-tls", "--listen", address, "--json"});
  Process console(command);
  SystemClock clock;
  const Duration deadline = clock.now() + 60s;
  while (!console.has_ended() && console.out_so_far().find("\"url\"") == std::string::npos && clock.now() < deadline) {
    clock.sleep_for(5ms);
  }
  console.signal(SIGTERM);
  return console.wait();
}

}  // namespace

TEST_CASE("the service starts before the network has given it its address") {
  const Finished finished = serve_briefly(variables_of_unit(), absent_address);
  CHECK(finished.status == 0);
  CHECK_THAT(finished.out, has(absent_address));
  CHECK_THAT(finished.err, has("does not have the address"));
}

TEST_CASE("the service alone listens early: a wrong address typed by hand is still bad input") {
  const Finished by_hand = serve_briefly({}, absent_address);
  CHECK(by_hand.status == 2);
  CHECK_THAT(by_hand.err, has("does not have that address; correct --listen"));
  CHECK(std::ranges::count(packaged_lines("oledqc.service"), "RestartPreventExitStatus=2") == 1);
}

TEST_CASE("the service's account is in the group of every device that it opens") {
  // Debian's 55-Argyll.rules gives colorimeters to colord.
  const std::string group = GENERATE("plugdev", "video", "dialout", "colord");
  CHECK(std::ranges::count(packaged_lines("sysusers.conf"), "m oledqc " + group) == 1);
}

TEST_CASE("systemd finds nothing wrong with the units, and the backup's command works as it is written") {
  const Scratch scratch;
  Arguments verify{"systemd-analyze", "verify", "--man=no"};
  for (const char* unit : {"oledqc.service", "oledqc-backup.service", "oledqc-backup.timer"}) {
    verify.push_back(scratch.write(unit, with_each_replaced(contents_of(project_file(std::string("packaging/") + unit)),
                                                            "ExecStart=oledqc", "ExecStart=" + program_path())));
  }
  const Finished verified = Process(verify).wait();
  CHECK(verified.status == 0);
  CHECK_THAT(verified.out + verified.err, !has("oledqc"));

  const std::string db = scratch / "oledqc.db";
  output_of({program_path(), "--db", db, "lot", "open", "L", "--product", "TOX096KSWEG01", "--size", "9"});
  const std::string key = "ExecStart=";
  const Arguments lines = split(contents_of(scratch / "oledqc-backup.service"), '\n');
  const auto start = std::ranges::find_if(lines, [&](const std::string& line) { return line.starts_with(key); });
  const std::string command = replaced(start->substr(key.size()), "/var/lib/oledqc/oledqc.db", db);
  CHECK_THAT(output_of(split(replaced(command, "$OLEDQC_BACKUP_OPTIONS", "--keep 3"), ' ')), has("daily-000001"));
}
