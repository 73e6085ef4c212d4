#pragma once

#include "db/database.hpp"
#include "spec/audit.hpp"
#include "spec/labels/suppliers.hpp"
#include "spec/sampling/switching.hpp"

namespace oledqc {

using ClassSwitching = std::map<DefectClass, Switching>;

/// The state is worked out from the audit trail each time, so that it cannot differ from the records.
/// The letter case of the product's id does not matter, and any of the supplier's names will do.
ClassSwitching load_switching(Database& db, const Stream& stream);

/// Lists the streams that have had a lot which was not cancelled, each under its supplier's name.
std::vector<Stream> load_streams(Database& db);

/// Works out the states of many streams, and reads the suppliers only once for that.
class SwitchingReader {
 public:
  explicit SwitchingReader(Database& db);
  ClassSwitching read(const Stream& stream);

 private:
  /// Returns every name under which the supplier's lots of that product are on record, as a JSON array.
  std::string names_for(const Stream& stream);

  Database& db_;
  Suppliers suppliers_;
  std::map<std::string, std::map<std::string, std::vector<std::string>>>
      spellings_;  ///< By product, and then by supplier.
};

}  // namespace oledqc
