#include <algorithm>

#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "support/process.hpp"
#include "support/scratch.hpp"

namespace oledqc {
namespace {

double import_ms(const std::string& program, const std::string& sheet, int rows) {
  const Scratch scratch;
  const std::string db = scratch / "records.db";
  Process({program, "--db", db, "lot", "open", "L", "--product", "TOX096KSWEG01", "--size", std::to_string(rows)})
      .wait();
  const auto before = std::chrono::steady_clock::now();
  const Finished finished = Process({program, "--db", db, "lot", "import", "L", sheet}).wait();
  if (finished.status != 0) throw std::runtime_error(finished.err);
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - before).count();
}

}  // namespace

bool bench_import(int rows) {
  constexpr int rounds = 5;
  constexpr double most_ratio = 1.5;
  const Scratch scratch;
  std::string plain = "serial,defect\n";
  std::string full = "No.,Lot,Date,Inspector,Tray,Serial,Defect,ICC (mA),Luminance,Remark\n";
  for (int i = 0; i < rows; ++i) {
    const char* defect = i % 200 == 199 ? "missing line" : "";
    plain += fmt::format("A{:07},{}\n", i, defect);
    full += fmt::format("{},L,2026-03-01,Li,{},a{:07},{},{:.2f},{},\n", i + 1, i / 54 + 1, i, defect,
                        9 + i % 200 / 100.0, 130 + i % 20);
  }
  std::vector<std::string> programs{program_path()};
  if (const char* peer = std::getenv("OLEDQC_PEER")) programs.emplace_back(peer);
  fmt::print(
      "Importing {} rows; OLEDQC_PEER may name another release's program.\n\n| sheet | ms | peer's ms | ratio "
      "|\n|---|--:|--:|--:|\n",
      rows);
  bool met = true;
  for (const auto& [title, text] : {std::pair("two columns", plain), {"ten columns, two of readings", full}}) {
    const std::string sheet = scratch.write("sheet.csv", text);
    std::vector<std::vector<double>> times(programs.size());
    for (int round = 0; round < rounds; ++round) {
      for (std::size_t i = 0; i < programs.size(); ++i) times[i].push_back(import_ms(programs[i], sheet, rows));
    }
    for (std::vector<double>& of_program : times) std::ranges::sort(of_program);
    const double ours = times.front()[rounds / 2];
    const double theirs = times.back()[rounds / 2];
    fmt::print("| {} | {:.0f} | {} |\n", title, ours,
               programs.size() == 1 ? " | " : fmt::format("{:.0f} | {:.2f}", theirs, ours / theirs));
    met = met && ours <= most_ratio * theirs;
  }
  return met;
}

}  // namespace oledqc
