#pragma once

#include "station/workflows/import/column_evidence.hpp"

namespace oledqc {

/// Gathers all that a sheet says of one module, in any column of any of its rows, and gives its result.
class ModuleClaims {
 public:
  /// `source` quotes the cell for the record. Throws InputError past a thousand defects.
  void add(const Objection& objection, const Message& source);
  /// Of several readings of one quantity, the first that is outside its limits is kept.
  void add(const Measurement& reading);
  /// The sheet names a defect that is not understood.
  void add_unknown_defect(const Message& source);

  /// Tells whether the sheet says in so many words that the module failed.
  bool is_said_to_fail() const { return !failures_.empty(); }
  RunResult result(const Product& product, Supply supply) const;

 private:
  struct Failure {
    std::optional<DefectClass> defect_class;
    int count = 1;
    Message source;
  };
  void add_unspecified(RunResult& result, const Failure& failure, const Product& product) const;

  std::vector<std::string> findings_;
  std::vector<Failure> failures_;
  std::vector<Measurement> readings_;
  Message unknown_defect_;
};

}  // namespace oledqc
