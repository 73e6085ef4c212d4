#pragma once

#include "reports/document.hpp"

// Each `write_` function gives a file's bytes to the sink as it makes them.
namespace oledqc {

/// The result is one page that needs no other file and no network.
void write_html(const Document& document, const Sink& sink);

/// The console shows that page's sections, with its style sheet, inside its own page.
std::string to_html_sections(const Document& document);
const std::string& html_style();

/// This is for a terminal, so it leaves out the charts.
std::string to_plain_text(const Document& document);

/// The pages are A4. Throws InputError if no installed font has the language's characters.
void write_pdf(const Document& document, const Sink& sink);

/// The report is on the first sheet, and each table of data has a sheet of its own.
void write_xlsx(const Document& document, const Sink& sink);

/// The text is UTF-8 with a byte-order mark. The sections come one below the other, and then the data.
void write_csv(const Document& document, const Sink& sink);

/// Gives a PNG as papers hold it: on white, and no larger than a letterhead needs. Throws InputError.
std::string as_logo(const std::string& png);

}  // namespace oledqc
