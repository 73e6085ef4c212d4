#include "reports/report_file.hpp"

#include "reports/formats/formats.hpp"
#include "reports/lot_document.hpp"

namespace oledqc {
namespace {

void render(const Document& document, ReportFormat format, const Sink& sink) {
  constexpr std::array writers{write_html, write_pdf, write_xlsx, write_csv};
  writers.at(static_cast<std::size_t>(format))(document, sink);
}

}  // namespace

std::string rendered(const Document& document, ReportFormat format) {
  return bytes_of([&](const Sink& sink) { render(document, format, sink); });
}

std::string json_file(const Json& value) { return json_text(value, JsonLayout::indented) + "\n"; }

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

void write_report(const LotReport& report, ReportFormat format, Language language, const Sink& sink) {
  if (format == ReportFormat::json) {
    write_json(json_of(report), JsonLayout::indented, sink);
    return sink("\n");
  }
  const Translator tr(language);
  render(lot_document(report, tr, format == ReportFormat::csv ? Reader::program : Reader::person), format, sink);
}

void write_page_to_sign(const Document& document, ReportFormat format, const Sink& sink) {
  if (format != ReportFormat::pdf && format != ReportFormat::html) throw InputError(Message("certificate_format"));
  render(document, format, sink);
}

}  // namespace oledqc
