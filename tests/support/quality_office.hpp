#pragma once

#include "support/program.hpp"

namespace oledqc {

/// Records in which lots of 150 modules are opened, imported and corrected. One defective rejects such a lot, whose
/// samples are 20 major and 13 minor.
struct QualityOffice : Program {
  nlohmann::json open(const std::string& lot, const Arguments& more = {}) const { return json(opening(lot, more)); }

  static Arguments opening(const std::string& lot, Arguments more = {}) {
    more.insert(more.begin(), {"lot", "open", lot, "--product", "TOX096KSWEG01", "--size", "150", "--simulated"});
    return more;
  }

  /// Imports the modules from m1 on. Those with the numbers in `failed` have the defect.
  nlohmann::json import(const std::string& lot, int modules, const std::vector<int>& failed = {},
                        const std::string& defect = "no_display", const std::string& prefix = "m") const {
    std::string sheet = "serial,defect\n";
    for (int i = 1; i <= modules; ++i)
      sheet += fmt::format("{}{},{}\n", prefix, i, std::ranges::count(failed, i) != 0 ? defect : "");
    return json({"lot", "import", lot, scratch.write("sheet.csv", sheet)});
  }

  /// Opens, imports and closes a lot.
  void decide(const std::string& lot, bool is_accepted, const Arguments& more = {}) const {
    open(lot, more);
    import(lot, 32, is_accepted ? std::vector<int>() : std::vector{1});
    json({"lot", "close", lot}, is_accepted ? 0 : 1);
  }

  static Arguments signed_for(Arguments arguments, const std::string& reason = "a mistake") {
    arguments.insert(arguments.end(), {"--by", "Chen", "--reason", reason, "--operator", "Clerk"});
    return arguments;
  }
  nlohmann::json correct(const Arguments& arguments, const std::string& reason = "a mistake") const {
    return json(signed_for(arguments, reason));
  }

  std::string document(const std::string& kind, const std::string& lot, const std::string& language = "en") const {
    json({kind, lot, "--out", scratch / "document.html", "--lang", language});
    return contents_of(scratch / "document.html");
  }

  /// Writes the lots' profile with another limit for its panel current, which is 15 mA.
  std::string profile_with(const std::string& limit) const {
    return scratch.write("profile.toml", replaced(contents_of(project_file("spec/product/built_in/TOX096KSWEG01.toml")),
                                                  "\"15 mA\"", "\"" + limit + "\""));
  }

  std::string major_severity(const std::string& supplier = "") const {
    return json({"switching", "show", "--product", "TOX096KSWEG01", "--simulated", "--supplier",
                 supplier})[0]["classes"][0]["severity"];
  }
};

}  // namespace oledqc
