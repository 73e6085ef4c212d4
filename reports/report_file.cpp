#include "reports/report_file.hpp"

#include "reports/formats/formats.hpp"
#include "reports/lot_document.hpp"

namespace oledqc {

std::string rendered(const Document& document, ReportFormat format) {
  constexpr std::array renderers{to_html, to_pdf, to_xlsx, to_csv};
  return renderers.at(static_cast<std::size_t>(format))(document);
}

std::string json_file(const Json& value) { return value.dump(1, ' ', false, Json::error_handler_t::replace) + "\n"; }

ReportFormat format_of(const std::string& file_name) {
  const std::size_t dot = file_name.rfind('.');
  const std::string ending = dot == std::string::npos ? "" : lower_case(file_name.substr(dot + 1));
  return parse_named<ReportFormat>(ending == "htm" ? "html" : ending, "file ending");
}

std::string report_file(const LotReport& report, ReportFormat format, Language language) {
  if (format == ReportFormat::json) return json_file(json_of(report));
  return rendered(lot_document(report, Translator(language)), format);
}

std::string certificate_file(const LotReport& report, ReportFormat format, Language language) {
  if (format != ReportFormat::pdf && format != ReportFormat::html) throw InputError(Message("certificate_format"));
  return rendered(certificate_document(report, Translator(language)), format);
}

}  // namespace oledqc
