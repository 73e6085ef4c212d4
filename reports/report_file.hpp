#pragma once

#include "reports/document.hpp"
#include "reports/json.hpp"

namespace oledqc {

enum class ReportFormat { html, pdf, xlsx, csv, json };
constexpr auto words(ReportFormat) { return std::array{"html", "pdf", "xlsx", "csv", "json"}; }

/// Tells the format by the file's ending. Throws InputError if the ending is unknown.
ReportFormat format_of(const std::string& file_name);

/// Returns the file's bytes. The format must not be JSON.
std::string rendered(const Document& document, ReportFormat format);
std::string json_file(const Json& value);

/// Returns the file's bytes. JSON is for programs, and has no language.
std::string report_file(const LotReport& report, ReportFormat format, Language language);

/// Throws InputError unless the lot is accepted, and the format is PDF or HTML.
std::string certificate_file(const LotReport& report, ReportFormat format, Language language);

}  // namespace oledqc
