#include "reports/report_file.hpp"

#include "reports/formats/formats.hpp"
#include "reports/lot_document.hpp"

namespace oledqc {

std::string rendered(const Document& document, ReportFormat format) {
  constexpr std::array renderers{to_html, to_pdf, to_xlsx, to_csv};
  return renderers.at(static_cast<std::size_t>(format))(document);
}

std::string json_file(const Json& value) { return value.dump(1, ' ', false, Json::error_handler_t::replace) + "\n"; }

std::string ending_of_file(const std::string& file_name) {
  const std::size_t dot = file_name.rfind('.');
  return dot == std::string::npos ? "" : lower_case(file_name.substr(dot + 1));
}

ReportFormat signable_format_of(const std::string& file_name) {
  if (std::ranges::count(std::array{"pdf", "html", "htm"}, ending_of_file(file_name)) == 0)
    throw InputError(Message("certificate_format"));
  return format_of(file_name);
}

ReportFormat format_of(const std::string& file_name) {
  const std::string ending = ending_of_file(file_name);
  return parse_named<ReportFormat>(ending == "htm" ? "html" : ending, "file ending");
}

std::string report_file(const LotReport& report, ReportFormat format, Language language) {
  if (format == ReportFormat::json) return json_file(json_of(report));
  const Reader reader = format == ReportFormat::csv ? Reader::program : Reader::person;
  return rendered(lot_document(report, Translator(language), reader), format);
}

std::string page_to_sign(const Document& document, ReportFormat format) {
  if (format != ReportFormat::pdf && format != ReportFormat::html) throw InputError(Message("certificate_format"));
  return rendered(document, format);
}

}  // namespace oledqc
