#pragma once

#include "db/database.hpp"
#include "spec/standing.hpp"

namespace oledqc {

/// Some modules of a lot, and all their runs. The modules' indices are those of `runs`.
struct SomeModules {
  std::vector<TestedModule> modules;
  std::vector<Run> runs;
};

/// A lot's counts, and the standing of any of its modules, at about the same cost in a lot of any size. They equal what
/// `tally` makes of all its runs. Make it and use it within one transaction, and make another after writing.
class CountedLot {
 public:
  CountedLot(Database& db, const Lot& lot);
  CountedLot(const CountedLot&) = delete;
  CountedLot& operator=(const CountedLot&) = delete;

  const Lot& lot() const { return lot_; }
  const LotCounts& counts() const { return counts_; }
  int modules() const { return modules_; }

  /// Lists the first modules whose facts are wanted, in the order of their first runs.
  std::vector<std::string> serials_where(const std::function<bool(const ModuleFacts&)>& is_wanted,
                                         std::int64_t most = INT64_MAX) const;
  std::vector<std::string> serials_to_take_out() const;

  /// Lists a page of the modules. Those that need a look come first, and then the good ones that never failed.
  std::vector<std::string> page_of_serials(std::int64_t offset, std::int64_t most,
                                           const EarlierFailures& earlier) const;

  /// Gives the modules that have any spelling of these serials, in the order of their first runs.
  SomeModules load(const std::vector<std::string>& serials, const EarlierFailures& earlier) const;

 private:
  const SamplePlace& place_of(const TestedModule& module) const;

  Database& db_;
  Lot lot_;
  std::map<std::int64_t, ModuleFacts> kinds_;
  std::vector<ModuleGroup> groups_;
  std::vector<std::int64_t> ordered_;             ///< These rows of local_modules have the first groups, one each.
  std::map<std::int64_t, std::size_t> the_rest_;  ///< The other modules of each kind are in this group.
  LotCounts counts_;
  int modules_ = 0;
};

/// Lists the modules that have failed in the lot. With a serial, it looks only for that module.
std::vector<std::string> defective_serials(Database& db, const Lot& lot, const std::optional<std::string>& serial = {});

/// Throws InputError if the lot would have more modules than its size with these.
void require_room_for(Database& db, const Lot& lot, const std::vector<std::string>& serials);

/// Loads each station's latest runs in which a bench gave a module of the lot its first verdict. Runs from before the
/// line was last resumed are left out. The lot's line must be one that can stop.
std::vector<Run> latest_first_verdicts(Database& db, const Lot& lot, int most);

/// Names the lots whose kept counts are not those of their records.
std::vector<std::string> lots_with_false_counts(Database& db);

}  // namespace oledqc
