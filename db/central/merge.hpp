#pragma once

#include "db/central/layout.hpp"

namespace oledqc {

/// Another station's record, as the central database has it.
struct Incoming {
  using Row = std::map<std::string, std::string>;  ///< A column that is null is left out.

  std::string uid;
  Record record;
  std::string station;  ///< This is the name of the station that made the record.
  std::string moment;
  std::map<std::string, std::vector<Row>> tables;

  Origin origin() const { return {uid, station, moment}; }
};

/// Adds the records in one transaction; each comes after those that it refers to. Nothing that is here is changed:
/// where one contradicts it, a conflict is raised. Returns the names of the lots that are new here, or were made
/// from one that is here.
std::vector<std::string> merge_records(Database& db, const Layout& layout, std::vector<Incoming> records);

}  // namespace oledqc
