#include "station/workflows/products/wiring_check.hpp"

#include "base/timestamp.hpp"
#include "base/toml_editor.hpp"
#include "spec/product/catalogue.hpp"
#include "station/sequence/conclusion.hpp"
#include "station/sequence/wiring_probe.hpp"
#include "station/workflows/bench/chosen_bench.hpp"

namespace oledqc {
namespace {

/// A real bench's finding becomes the source of first_column. The rest of `init` keeps what is said of it.
Product with_wiring(const Product& product, const CardReading& seen, const BenchConfig& bench) {
  TomlEditor profile(product.profile_text);
  int first_column = product.glass.first_column;
  for (const auto& [supply, spec] : product.supplies) {
    const WiringSettings settings = settings_for(seen, product, spec.init);
    first_column = settings.first_column;
    if (settings.init.bytes != spec.init.bytes)
      profile.set("supply." + name_of(supply), "init", toml_string(settings.init.text()));
  }
  if (first_column != product.glass.first_column) profile.set("glass", "first_column", std::to_string(first_column));
  const std::string found =
      fmt::format("It and the wiring in init were found with the test card, on the {}bench {}, on {}.",
                  bench.simulated ? "SIMULATED " : "", bench.name, local_time(utc_now()));
  for (const char* table : {"sources", "assumed"}) profile.remove(table, "glass.first_column");
  profile.set(bench.simulated ? "assumed" : "sources", "glass.first_column", toml_string(found));
  return parse_profile(profile.text(), "the proposed profile");
}

}  // namespace

Message simulation_caveat(const BenchChoice& choice, const Product& product) {
  const Product* built_in = find_built_in(product.id);
  const bool is_built_in = built_in != nullptr && built_in->profile_text == product.profile_text;
  if (!is_simulated_bench(choice.bench) || choice.sim_module || is_built_in) return {};
  return Message("simulated_glass_follows_profile");
}

bool WiringProposal::is_proven() const {
  return !proof.incomplete && !proof.has_defect(codes::wrong_display) && !proof.has_defect(codes::no_display) &&
         !proof.margins.empty();
}

WiringProposal probe_profile(const Actor& actor, const BenchAccess& access, const Product& product) {
  require_role(actor, duties::set_up_bench);
  ChosenBench chosen(access, product);
  if (SimulatedRig* rig = chosen.simulation())
    rig->seat(access.choice.sim_seed.value_or(0), chosen.sim_fault().value_or(""));
  TestSetup& setup = chosen.setup;
  setup.product = with_wiring(product, probe_wiring(chosen.bench(), setup), chosen.config);
  const auto wiring_in = [&](const Product& any) {
    return std::pair(any.glass.first_column, any.supply(setup.supply).init.bytes);
  };
  return {.product = setup.product,
          .supply = setup.supply,
          .differs = wiring_in(setup.product) != wiring_in(product),
          .simulated = chosen.config.simulated,
          .proof = conclude(observe_module(chosen.bench(), setup), chosen.bench(), setup)};
}

}  // namespace oledqc
