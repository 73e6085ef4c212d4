#pragma once

#include "reports/json.hpp"

namespace oledqc {

class Database;

/// The modules, lots and suppliers that have a text in their names. Each list has the newest first.
struct Matches {
  struct Module {
    std::string serial;
    std::vector<std::string> lots;
  };
  struct Supplier {
    std::string name;
    int lots = 0;
  };
  std::vector<Module> modules;
  std::vector<Lot> lots;  ///< The text is in their ids, or in their suppliers' names.
  std::vector<Supplier> suppliers;
  bool has_more = false;  ///< A list was cut short.

  bool empty() const { return modules.empty() && lots.empty() && suppliers.empty(); }
};

/// Letter case, full width and spaces make no difference. A label is searched for by its serial and its lot.
Matches find_matches(Database& db, const std::string& text);

Json json_of(const Matches& matches);

}  // namespace oledqc
