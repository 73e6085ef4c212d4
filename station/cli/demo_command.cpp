#include <sstream>

#include "base/files.hpp"
#include "reports/report_file.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/lots/lots.hpp"
#include "station/workflows/lots/severity.hpp"

namespace oledqc {
namespace {

constexpr const char* demo_supplier = "Example Displays Ltd";

/// Running the demo again and again must not end in a supplier that is discontinued.
void resume_if_discontinued(Database& db, const Actor& actor, const Stream& stream) {
  if (std::ranges::any_of(switching_of(db, stream).classes,
                          [](const auto& entry) { return entry.second.discontinued(); }))
    decide_switching(db, actor, {.stream = stream, .reason = "The demo was run again."});
}

std::string unused_lot_name(Database& db) {
  for (int number = 1;; ++number) {
    std::string name = fmt::format("DEMO-{:03}", number);
    if (!lot_exists(db, name)) return name;
  }
}

std::string for_a_shell(const std::string& word) {
  if (std::ranges::all_of(word, [](unsigned char c) {
        return std::isalnum(c) != 0 || std::string_view("/._-").find(c) != std::string::npos;
      }))
    return word;
  std::string quoted = "'";
  for (const char c : printable(word)) quoted += c == '\'' ? std::string(R"('\'')") : std::string{c};
  return quoted + "'";
}

}  // namespace

Exit run_demo(const Context& context) {
  const std::filesystem::path folder = context.options.out.empty() ? "demo" : context.options.out;
  make_folder(folder);
  std::ostringstream unwanted_json;
  Context steps{.options = context.options,
                .in = context.in,
                .out = context.options.json ? unwanted_json : context.out,
                .err = context.err,
                .clock = context.clock};
  Options& options = steps.options;
  options.db = options.db.value_or(folder / "oledqc.db");
  options.operator_name = options.operator_name.value_or("demo");
  options.bench = "sim";
  options.product = demo_product;
  options.sim_defect_rate = 0.03;
  options.sim_cosmetic_faults = true;
  options.meter = {"the simulator"};

  const auto db = steps.open_database(IfMissing::create);
  const std::string name = unused_lot_name(*db);
  const Product product = steps.product(options.product);
  resume_if_discontinued(*db, steps.actor(), {product.id, demo_supplier, true});
  const LotState opened = start_lot(*db, steps.actor(),
                                    {.name = name,
                                     .product = product,
                                     .size = product.per_box.value(),
                                     .simulated = true,
                                     .supplier = demo_supplier});
  say_standing(steps, summary_of(opened));
  calibrate(steps);
  if (test_sample(steps, *db, opened.lot, true) == Exit::bench_fault) return Exit::bench_fault;
  const ClosedLot closed = finish_lot(*db, steps.actor(), name);
  const LotSummary summary = summary_of(closed);

  const std::filesystem::path file = std::filesystem::absolute(folder / (name + ".html"));
  for (const ReportFormat format : {ReportFormat::html, ReportFormat::pdf, ReportFormat::xlsx}) {
    write_file(std::filesystem::path(file).replace_extension(name_of(format)),
               report_file(*db, name, format, Language::en));
  }
  say_standing(steps, summary);
  context.say("\nThe lot is {}. Open the report, or the PDF or workbook beside it:\n  {}", name_of(closed.lot.status),
              printable(file.string()));
  context.say("Open the console on these records with:\n  {} serve --bench sim --db {}",
              for_a_shell(std::filesystem::read_symlink("/proc/self/exe")), for_a_shell(path_of(*db)));
  Json result = json_of(summary.lot, summary.counts, summary.take_out);
  result.update({{"db", path_of(*db)}, {"report", file.string()}});
  emit_long(context, with_units(result, closed.tally.modules, closed.runs));
  return Exit::done;
}

}  // namespace oledqc
