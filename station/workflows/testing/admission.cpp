#include "station/workflows/testing/admission.hpp"

#include "db/lots.hpp"
#include "db/runs.hpp"
#include "spec/cosmetic/review.hpp"
#include "spec/labels/identity.hpp"
#include "spec/product/catalogue.hpp"
#include "spec/standing.hpp"
#include "spec/titles.hpp"
#include "station/workflows/bench/chosen_bench.hpp"
#include "station/workflows/lots/lot_serials.hpp"
#include "station/workflows/lots/production.hpp"

namespace oledqc {
namespace {

/// "A17+crack" would otherwise be a new module that passes. A Chinese keyboard gives the full-width plus.
bool ends_in_finding(const std::string& serial, const Product& product) {
  return std::ranges::any_of(std::array<std::string_view, 2>{"+", "\uFF0B"}, [&](std::string_view plus) {
    const std::size_t at = serial.rfind(plus);
    if (at == std::string::npos) return false;
    const std::string entry = serial.substr(at + plus.size());
    const std::string code = lower_case(trimmed(entry.substr(0, entry.find(':'))));
    return code == all_fine || product.has_defect(defect_code(code, product));
  });
}

}  // namespace

std::optional<ScanCommand> command_in(const std::string& line) {
  // The key of a serial is without a scanner's prefix, and the same in capitals and in full-width letters.
  const std::string key = serial_key(line);
  for (const char* word : words(ScanCommand{})) {
    if (key == serial_key(std::string("+") + word)) return find_named<ScanCommand>(word);
  }
  return std::nullopt;
}

Scan parse_scan(std::string line) {
  std::vector<std::string> codes;
  for (std::size_t at = 0; (at = line.rfind(" +")) != std::string::npos; line.resize(at)) {
    codes.emplace(codes.begin(), trimmed(line.substr(at + 2)));
  }
  if (trimmed(line).empty()) throw InputError(Message("label_is_empty", "serial"));
  return {std::string(trimmed(line)), codes};
}

bool is_a_label(const std::string& serial, const Product& product,
                const std::function<bool(const std::string&)>& is_on_record) {
  // Modules without serials are often numbered from 1, and so are some people's lots.
  constexpr std::size_t longest_position = 3;
  const std::string key = serial_key(serial);
  if ((is_all_digits(key) && key.size() <= longest_position) || !product.serial_forms.empty()) return false;
  static const std::set<std::string> built_in = [] {
    std::set<std::string> keys;
    for (const Product& known : built_in_products()) keys.insert(lot_key(known.id));
    return keys;
  }();
  const auto is_known = [&](const std::string& id) { return built_in.contains(id) || is_on_record(id); };
  // A scanner that sends no prefix leaves the label's data identifier in front.
  return is_known(key) || ((key.starts_with("1T") || key.starts_with("1P")) && is_known(key.substr(2)));
}

Scan admit_scan(Database& db, const Lot& lot, const Product& product, Scan scan) {
  parse_entries(scan.by_eye, product);
  if (scan.serial.empty()) return scan;
  if (ends_in_finding(scan.serial, product))
    throw InputError(Message("finding_stuck_to_serial", in_quotes(scan.serial)));
  scan.serial = serial_in(scan.serial, product);
  if (const auto known = first_spelling(db, lot, scan.serial)) return {*known, scan.by_eye};
  if (command_in(scan.serial)) throw InputError(Message("serial_is_a_command", in_quotes(scan.serial)));
  const std::string key = serial_key(scan.serial);
  if (key == lot_key(lot.name) || key == lot_key(lot.product_id) ||
      is_a_label(scan.serial, product, [&](const std::string& id) { return is_key_of_lot_or_product(db, id); })) {
    throw InputError(Message("serial_is_a_label", in_quotes(scan.serial)));
  }
  require_passed_in_production(db, lot, scan.serial);
  return scan;
}

void check_bench_suits(const BenchChoice& choice, const Lot& lot) {
  if (ChosenBench::config_for(choice, lot.product()).simulated == lot.simulated) return;
  throw InputError(lot.simulated ? Message("lot_is_simulated", in_quotes(lot.name))
                                 : Message("lot_is_real", in_quotes(lot.name)));
}

void check_is_listed(Database& db, const Lot& lot, const std::string& serial) {
  if (is_unlisted(db, lot, serial) && !first_spelling(db, lot, serial))
    throw NeedsConsent(Message("serial_is_unlisted", in_quotes(serial), in_quotes(lot.name)));
}

void check_is_no_retest(Database& db, const Lot& lot, const std::string& serial) {
  const LotTally earlier = tally(lot, load_runs_of(db, lot, serial));
  const TestedModule* module = earlier.find(serial);
  if (module != nullptr && module->deciding_run && module->awaits != Awaits::test)
    throw NeedsConsent(Message("retest_needs_consent", in_quotes(serial)));
}

std::string number_for_module(Database& db, const Lot& lot) { return next_module_number(db, lot); }

Message obstacle_to_unscanned_start(Database& db, const Lot& lot, const std::string& bench) {
  const std::vector<Run> runs = last_own_runs(db, lot, bench, 1);
  if (runs.empty()) return {};
  const Run* last = &runs.front();
  if (!is_module_number(last->start.serial)) return Message("button_needs_scan");
  return last->counts() && last->result->wants_wiping() ? Message("button_after_wiping", last->start.serial)
                                                        : Message();
}

}  // namespace oledqc
