#include "station/workflows/studies/gauge_sheet.hpp"

#include "base/text.hpp"
#include "reports/analyses/gauge_analysis.hpp"
#include "station/workflows/import/gauge_file.hpp"

namespace oledqc {

GaugeAnalysis analyse_gauge_file(const GaugeRequest& request, const Translator& tr) {
  if (request.tolerance && !Limits<double>{1e-100, 1e100}.hold(*request.tolerance))
    throw InputError(Message("tolerance_wanted"));
  Analysis analysis = start_analysis(tr("Gauge study"), printable(request.file.filename().string()), {}, tr);
  try {
    const GaugeFile file = read_gauge_file(request.bytes, request.table);
    analysis.json = add_gauge_section(analysis, {"", "", request.tolerance, file.readings}, tr);
    return {analysis, file.notes};
  } catch (const InputError& error) {
    throw InputError(Message("about", printable(request.file.string()), error.message()));
  }
}

}  // namespace oledqc
