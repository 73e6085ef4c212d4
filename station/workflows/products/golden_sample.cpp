#include "station/workflows/products/golden_sample.hpp"

#include "base/timestamp.hpp"
#include "db/audit.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "fixtures/setup/bench_file.hpp"
#include "fixtures/sim/simulated_bench.hpp"
#include "spec/labels/identity.hpp"
#include "station/sequence/bench_fit.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

/// A limit that the bench's meter could not resolve would make that bench refuse the product, or skip the reading.
void note_finest_limits(Database& db, const Run& run, const Lot& lot, const Product& product, GoldenSample& sample) {
  const bool is_simulators_own = lot.simulated && run.start.bench == "sim";
  const BenchConfig bench =
      adapted_to(is_simulators_own ? sim::simulated_config(product)
                                   : parse_bench_file(load_bench_text(db, run.id), "the bench's record"),
                 product);
  for (const auto& [name, finest] : finest_limits(bench))
    sample.finest_limits[name] = std::max(sample.finest_limits[name], finest.value);
}

/// An imported reading, or one from a picture, was taken by a meter of which nothing is known.
std::vector<Run> first_passes_in(Database& db, const Lot& lot) {
  const std::vector<Run> runs = load_runs(db, lot);
  std::vector<Run> passes;
  for (const TestedModule& module : tally(lot, runs).modules) {
    if (module.is_good() && runs[module.deciding_run.value()].start.supply)
      passes.push_back(runs[*module.deciding_run]);
  }
  return passes;
}

}  // namespace

GoldenProposal propose_golden_limits(Database& db, const Actor& actor, const std::vector<std::string>& lots) {
  require_role(actor, duties::read_records);
  if (lots.empty()) throw InputError(Message("label_is_empty", "lot id"));
  const Lot last = lot_named(db, lots.back());
  GoldenProposal proposal;
  proposal.product = last.product();
  proposal.simulated = last.simulated;
  GoldenSample sample{.supply = proposal.product.supplies.begin()->first};
  std::set<std::string> modules;
  for (const std::string& name : lots) {
    const Lot lot = lot_named(db, name);
    if (lot.status == LotStatus::cancelled) require_open(db, lot);
    if (lot.product_id != last.product_id || lot.simulated != last.simulated)
      throw InputError(Message("golden_lots_differ", in_quotes(lot.name), in_quotes(last.name)));
    if (std::ranges::count(proposal.lots, lot.name) != 0) continue;
    proposal.lots.push_back(lot.name);
    for (const Run& run : first_passes_in(db, lot)) {
      // Each lot numbers its modules afresh, while a serial names the same module in any lot.
      const std::string& serial = run.start.serial;
      if (!modules.insert(is_module_number(serial) ? lot.name + serial : serial_key(serial)).second) continue;
      if (!sample.modules.empty() && run.start.supply != sample.supply)
        throw InputError(Message("golden_supplies_differ"));
      sample.supply = run.start.supply.value();
      sample.modules.push_back({serial, run.result.value().measurements});
      if (std::ranges::count(proposal.benches, run.start.bench) != 0) continue;
      proposal.benches.push_back(run.start.bench);
      note_finest_limits(db, run, lot, proposal.product, sample);
    }
  }
  static_cast<LimitProposal&>(proposal) = propose_limits(proposal.product, sample);
  return proposal;
}

Product adopt_golden_limits(Database& db, const Actor& actor, const GoldenProposal& proposal, const std::string& reason,
                            const std::function<void(const std::string&)>& save) {
  require_role(actor, duties::adopt_limits);
  constexpr std::size_t most_named = 4;
  const Message why = checked_reason(reason);
  const Signature signature = actor.signature();
  const Product adopted = with_golden_limits(
      proposal.product, proposal,
      fmt::format("Lot {}, bench {}. Adopted by {} on {}: {}", first_few_of(proposal.lots, most_named),
                  first_few_of(proposal.benches, most_named), signature.by, local_time(signature.at), why),
      proposal.simulated);
  std::vector<std::string> limits;
  for (const ProposedLimit& limit : proposal.limits)
    limits.push_back(fmt::format("{} {}", limit.proposed.name, limit.proposed.limits_text()));
  db.write([&] {
    profile_id(db, adopted.id, adopted.profile_text);
    for (const std::string& name : proposal.lots)
      add_lot_audit(db, lot_named(db, name), {Action::limits_adopted, signature, joined(limits), why});
    save(adopted.profile_text);
  });
  return adopted;
}

}  // namespace oledqc
