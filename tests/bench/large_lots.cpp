#include <list>

#include <nlohmann/json.hpp>

#include "bench/benchmarks.hpp"
#include "bench/factory.hpp"
#include "reports/report_file.hpp"
#include "station/workflows/accounts/accounts.hpp"

namespace oledqc {
namespace {

constexpr double most_report_mebibytes = 200;
constexpr double most_summary_ratio = 5;
constexpr int small_lot = 50;

/// A console on these records, which is asked with curl.
class AskedConsole {
 public:
  explicit AskedConsole(Database& db)
      : process_({program_path(), "--db", db.path(), "serve", "--bench", "sim", "--port", "0", "--json"}) {
    const Account account = create_first_account(db, {{.name = "bench"}, "long enough"}, true);
    token_ = create_api_token(db, actor_of(account), account.name, "bench");
    while (!process_.has_ended() && !process_.out_so_far().ends_with('\n')) std::this_thread::sleep_for(10ms);
    url_ = nlohmann::json::parse(process_.out_so_far())["url"];
  }

  /// Gives the command that asks so many times, and prints the seconds of each answer.
  Arguments request(const std::string& path, int times = 1) const {
    Arguments command{"curl",           "-sf", "--noproxy", "*", "-H", "Authorization: Bearer " + token_, "-w",
                      "%{time_total}\n"};
    for (int time = 0; time < times; ++time) command.insert(command.end(), {"-o", "/dev/null", url_ + "api/" + path});
    return command;
  }

  double median_ms(const std::string& path) const {
    std::vector<double> times;
    for (const std::string& line : split(output_of(request(path, 101)), '\n')) times.push_back(1000 * std::stod(line));
    std::ranges::sort(times);
    return times.at(times.size() / 2);
  }

  double peak_mebibytes() const {
    const std::string status = output_of({"grep", "VmHWM", fmt::format("/proc/{}/status", process_.id())});
    return std::stod(status.substr(status.find(':') + 1)) / 1024;
  }

 private:
  Process process_;
  std::string token_;
  std::string url_;
};

bool time_summaries(const AskedConsole& console, const std::vector<int>& sizes) {
  fmt::print(
      "| lot | modules | summary, ms | times a lot of {0} | test screen, ms | times a lot of {0} |\n"
      "|---|--:|--:|--:|--:|--:|\n",
      small_lot);
  bool is_met = true;
  for (const char* kind : {"production", "sampled"}) {
    std::map<std::string, double> in_small_lot;
    for (const int size : sizes) {
      fmt::print("| {} | {} |", kind, size);
      for (const char* route : {"summary", "owed"}) {
        const double ms = console.median_ms(fmt::format("lot/{}?lot={}{}", route, kind, size));
        const double ratio = ms / in_small_lot.try_emplace(route, ms).first->second;
        fmt::print(" {:.1f} | {:.2f} |", ms, ratio);
        is_met = is_met && ratio <= most_summary_ratio;
      }
      fmt::print("\n");
    }
  }
  return is_met;
}

bool measure_reports(const std::string& db, const std::string& lot, const Scratch& scratch) {
  bool is_met = true;
  for (const char* format : words(ReportFormat{})) {
    const std::string file = scratch / (std::string("report.") + format);
    const Finished made =
        Process({"/usr/bin/time", "-f", "%M", program_path(), "--db", db, "report", lot, "--out", file}).wait();
    if (made.status != 0) throw std::runtime_error(made.err);
    const double mebibytes = std::stod(made.err) / 1024;
    fmt::print("| {} | {} | {:.0f} | {:.1f} | {:.1f} |\n", lot, format, mebibytes, made.wall_ms / 1000,
               static_cast<double>(std::filesystem::file_size(file)) / 1e6);
    std::fflush(stdout);
    is_met = is_met && mebibytes <= most_report_mebibytes;
  }
  return is_met;
}

}  // namespace

bool bench_large_lots(int modules) {
  const Scratch scratch;
  Database db(scratch / "records.db", Database::IfMissing::create);
  const std::vector<int> sizes{small_lot, modules / 10, modules};
  for (const int size : sizes) {
    add_large_lot(db, fmt::format("production{}", size), size, Purpose::production);
    add_large_lot(db, fmt::format("sampled{}", size), size, Purpose::original);
  }
  const AskedConsole console(db);
  fmt::print("SIMULATED: each module has a bench's whole run\n\n");
  bool is_met = time_summaries(console, sizes);
  fmt::print("\n| lot | report | peak MiB | s | MB |\n|---|---|--:|--:|--:|\n");
  for (const int size : {modules / 10, modules})
    is_met = measure_reports(db.path(), fmt::format("production{}", size), scratch) && is_met;

  std::list<Process> downloads;
  for (const char* format : words(ReportFormat{}))
    downloads.emplace_back(console.request(fmt::format("lot/report?lot=sampled{}&format={}", modules, format)));
  for (Process& download : downloads) {
    if (download.wait().status != 0) throw std::runtime_error("a download failed");
  }
  fmt::print("\nAll five reports of the largest sampled lot at once take the console to {:.0f} MiB.\n",
             console.peak_mebibytes());
  return is_met && console.peak_mebibytes() <= most_report_mebibytes;
}

}  // namespace oledqc
