#include "station/workflows/process_watch.hpp"

#include "base/timestamp.hpp"
#include "db/lots.hpp"
#include "db/revisions.hpp"
#include "db/runs.hpp"
#include "db/summaries.hpp"
#include "reports/analyses/process_analysis.hpp"
#include "spec/product/catalogue.hpp"

namespace oledqc {

Analysis analyse_process(Database& db, const ProcessFilter& filter, const Translator& tr) {
  Period{filter.from, filter.to}.check();
  const std::string& product = filter.product;
  if (!product.empty() && std::ranges::count(built_in_products(), product, &Product::id) == 0 &&
      load_adoptions(db, product).empty() && !has_product(db, product))
    throw InputError(Message("no_such_product", in_quotes(product)));
  return process_analysis(process_statistics(filter, load_slices(db, filter, charted_modules)), tr);
}

std::vector<Alarm> alarms_for(Database& db, const Lot& lot, const std::string& bench) {
  return alarms_in(latest_runs(db, lot, bench, alarm_memory), lot.product().glass);
}

}  // namespace oledqc
