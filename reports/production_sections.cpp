#include "reports/sections.hpp"
#include "spec/titles.hpp"

namespace oledqc {

std::string yield_text(const std::optional<double>& share) {
  // It is rounded down, so that a lot with a failure never shows 100 %.
  constexpr double rounding_error = 1e-9;
  return share ? with_decimals(std::floor(*share * 1000 + rounding_error) / 10, 1) + " %" : "-";
}

Section production_section(const LotReport& report, const Translator& tr) {
  const auto& figures = report.standing.production;
  if (!figures) return {};
  const std::optional<int> stop_after = report.lot.stop_after;
  Section section{
      tr("Production"),
      {Facts{{tr("Tested"), tr("{} of {} modules", figures->tested(), report.lot.size)},
             {tr("First-pass yield"), tr("{} ({} modules)", yield_text(figures->first_pass_yield()),
                                         figures->passed - figures->passed_on_retest)},
             {tr("Final yield"), tr("{} ({} modules)", yield_text(figures->final_yield()), figures->passed)},
             {tr("Modules an hour"), figures->modules_per_hour ? with_decimals(*figures->modules_per_hour, 0) : "-"},
             {tr("The line stops"), stop_after ? tr("after {} failures in a row", *stop_after) : tr("never")}},
       Paragraph{
           tr("The first-pass yield counts the modules that never failed. The final yield adds those that passed a "
              "retest. Modules an hour are for one bench, without its breaks of over five minutes."),
           Tone::faint}}};
  Table retests{{{tr("Passed on a retest")}, {tr("Tests"), true}, {tr("It had failed for")}}};
  retests.more_rows = [&report, &tr](const Visit<Table::Row>& add) {
    for (const TestedModule& module : report.standing.modules) {
      if (!module.passed_on_retest()) continue;
      std::set<std::string> codes;
      for (const Defect& defect : sure_defects_of(module, report.runs)) codes.insert(defect_title(defect.code, tr));
      add({module.serial, module.runs.size(), joined({codes.begin(), codes.end()})});
    }
  };
  if (figures->passed_on_retest != 0) section.blocks.emplace_back(retests);
  return section;
}

Section sockets_section(const LotReport& report, const Translator& tr) {
  const std::vector<SocketYield>& sockets = report.standing.sockets;
  if (sockets.empty()) return {};
  Table table{{{tr("Bench")},
               {tr("Socket"), true},
               {tr("Passed"), true},
               {tr("Failed"), true},
               {tr("Bench errors"), true},
               {tr("Yield"), true},
               {tr("Remark")}}};
  for (const SocketYield& socket : sockets) {
    table.rows.push_back({socket.bench, socket.socket, socket.passed, socket.failed, socket.errors,
                          yield_text(socket.yield()),
                          Cell(is_worse_than_others(socket, sockets) ? tr("worse than the others") : "", Tone::bad)});
  }
  return {tr("Yield by socket"),
          {table, Paragraph{tr("Each module counts in the socket that gave it its first verdict."), Tone::faint}}};
}

}  // namespace oledqc
