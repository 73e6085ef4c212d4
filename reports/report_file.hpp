#pragma once

#include "reports/document.hpp"
#include "reports/json.hpp"

namespace oledqc {

enum class ReportFormat { html, pdf, xlsx, csv, json };
constexpr auto words(ReportFormat) { return std::array{"html", "pdf", "xlsx", "csv", "json"}; }

/// Tells the format by the file's ending. Throws InputError if the ending is unknown.
ReportFormat format_of(const std::string& file_name);
/// Does the same for a paper that is to be signed, which is a PDF or an HTML file.
ReportFormat signable_format_of(const std::string& file_name);
/// Gives what follows the last dot, in small letters.
std::string ending_of_file(const std::string& file_name);

/// Returns the file's bytes. The format must not be JSON.
std::string rendered(const Document& document, ReportFormat format);
std::string json_file(const Json& value);

/// JSON is for programs, and has no language.
void write_report(const LotReport& report, ReportFormat format, Language language, const Sink& sink);

/// Writes a paper that is to be signed. Throws InputError unless the format is PDF or HTML.
void write_page_to_sign(const Document& document, ReportFormat format, const Sink& sink);

}  // namespace oledqc
