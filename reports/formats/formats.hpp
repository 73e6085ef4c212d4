#pragma once

#include "reports/document.hpp"

// Each function here returns the file's bytes.
namespace oledqc {

/// The result is one page that needs no other file and no network.
std::string to_html(const Document& document);

/// The console shows that page's sections, with its style sheet, inside its own page.
std::string to_html_sections(const Document& document);
const std::string& html_style();

/// This is for a terminal, so it leaves out the charts.
std::string to_plain_text(const Document& document);

/// The pages are A4. Throws InputError if no installed font has the language's characters.
std::string to_pdf(const Document& document);

/// The report is on the first sheet, and each table of data has a sheet of its own.
std::string to_xlsx(const Document& document);

/// The text is UTF-8 with a byte-order mark. The sections come one below the other, and then the data.
std::string to_csv(const Document& document);

/// Gives a PNG as papers hold it: on white, and no larger than a letterhead needs. Throws InputError.
std::string as_logo(const std::string& png);

}  // namespace oledqc
