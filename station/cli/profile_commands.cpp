// These commands write profiles.
#include "base/files.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/deciding_actor.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/products/golden_sample.hpp"
#include "station/workflows/products/wiring_check.hpp"

namespace oledqc {
namespace {

void say_limits(const Context& context, const GoldenProposal& proposal) {
  context.say("{}Limits for {}, from lot {}", proposal.simulated ? "SIMULATED  " : "", proposal.product.id,
              joined(proposal.lots));
  for (const ProposedLimit& limit : proposal.limits) {
    const std::string& unit = limit.proposed.unit;
    context.say("  {:<11} {}{}, in place of {}", limit.proposed.name, limit.proposed.limits_text(),
                limit.is_meters_finest ? " (the meter resolves no lower limit)" : "", limit.present.limits_text());
    context.say("  {:<11} {} modules, mean {}, standard deviation {}", "", limit.modules,
                format_value(limit.mean, unit), format_value(limit.deviation, unit));
  }
  if (!proposal.left_out.empty())
    context.say("Look at these: {}.", Message("golden_modules_left_out", joined(proposal.left_out)));
}

}  // namespace

Exit write_new_profile(const Context& context) {
  const Options& options = context.options;
  Context::refuse_existing(options.out);
  ProfileAnswers answers = options.profile;
  if (!answers.id) answers.id = std::filesystem::path(options.out).stem().string();
  const Product product = new_profile(answers);
  write_file(options.out, product.profile_text);
  emit(context, {{"profile", options.out}, {"product", json_of(product)}});
  context.say("Wrote {}, with the id {}. Its first lines say what to do next.", printable(options.out), product.id);
  return Exit::done;
}

Exit probe_module(const Context& context) {
  const Options& options = context.options;
  const Product product = context.product(options.product);
  if (!options.out.empty()) Context::refuse_existing(options.out);
  const StopOnSignal signals;
  const WiringProposal proposal = probe_profile(context.actor(), context.bench_access(), product);
  if (proposal.simulated && !options.sim_module)
    context.complain("warning: " + Message("simulated_glass_follows_profile").english());
  emit(context, json_of(proposal));
  context.say("{}{}", proposal.simulated ? "SIMULATED  " : "",
              proposal.differs ? "The profile does not suit this glass. The test card gives:"
                               : "The profile suits this glass:");
  context.say("  first_column = {}", proposal.product.glass.first_column);
  context.say("  init = \"{}\"", proposal.product.supply(proposal.supply).init.text());
  const RunResult& proof = proposal.proof;
  if (!proposal.is_proven()) {
    context.complain("a test with these settings did not show the right picture, so do not use them: " +
                     (proof.defects.empty() ? proof.reason.english() : describe(proof.defects.front())));
    return Exit::bench_fault;
  }
  context.say(
      "With these settings the module showed the patterns upright, as the camera sees it. If the camera or the "
      "module is upside down, so are the settings.");
  if (!options.out.empty()) {
    write_file(options.out, proposal.product.profile_text);
    context.say("Wrote {}.", printable(options.out));
  }
  return proposal.differs && options.out.empty() ? Exit::failed : Exit::done;
}

Exit propose_golden(const Context& context) {
  const Options& options = context.options;
  if (!options.out.empty()) Context::refuse_existing(options.out);
  const auto db = context.open_database();
  const GoldenProposal proposal = propose_golden_limits(*db, context.actor(), options.lots);
  if (!options.out.empty()) {
    adopt_golden_limits(*db, deciding_actor(context), proposal, options.reason,
                        [&](const std::string& text) { write_file(options.out, text); });
  }
  Json entry = json_of(proposal);
  entry["profile"] = options.out.empty() ? Json() : Json(options.out);
  emit(context, entry);
  say_limits(context, proposal);
  if (options.out.empty()) {
    context.say("Nothing has changed. To adopt these limits, add --out FILE --by NAME --reason TEXT.");
  } else {
    context.say(
        "Wrote {0}. A lot that is opened with --product {0} is judged by these limits.\nTo make them the product's "
        "next revision, run `oledqc product adopt {0}`.",
        printable(options.out));
  }
  return Exit::done;
}

}  // namespace oledqc
