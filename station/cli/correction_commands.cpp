#include "station/cli/commands.hpp"
#include "station/cli/deciding_actor.hpp"
#include "station/workflows/lots/corrections.hpp"

namespace oledqc {
namespace {

Exit correct_lot(const Context& context,
                 LotState (*correct)(Database&, const Actor&, const std::string&, const std::string&)) {
  const auto db = context.open_database();
  announce_lot(context, *db, correct(*db, deciding_actor(context), context.options.lot, context.options.reason));
  return Exit::done;
}

}  // namespace

Exit void_runs(const Context& context) {
  const Options& options = context.options;
  if (!options.run && !options.last_import && !options.import_entry)
    throw InputError("say what to void; give --run, --last-import or --import");
  const auto db = context.open_database();
  if (options.run) {
    announce_lot(context, *db, void_run(*db, deciding_actor(context), options.lot, *options.run, options.reason));
    return Exit::done;
  }
  const VoidedImport voided =
      void_import(*db, deciding_actor(context), options.lot, options.import_entry, options.reason);
  context.say("Took back the import of {}. Runs voided: {}.", voided.file, voided.voided_runs);
  announce_lot(context, *db, voided, {{"voided_runs", voided.voided_runs}});
  return Exit::done;
}

Exit reject_on_other_evidence(const Context& context) {
  const auto db = context.open_database();
  announce_closing(context, *db, reject_lot(*db, deciding_actor(context), context.options.lot, context.options.reason));
  return Exit::done;
}

Exit cancel_open_lot(const Context& context) { return correct_lot(context, cancel_lot); }
Exit put_on_hold(const Context& context) { return correct_lot(context, hold_lot); }
Exit release_from_hold(const Context& context) { return correct_lot(context, release_lot); }

}  // namespace oledqc
