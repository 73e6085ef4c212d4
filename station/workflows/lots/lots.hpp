#pragma once

#include "db/database.hpp"
#include "reports/lot_report.hpp"
#include "spec/sampling/switching.hpp"

// A lot's life apart from its modules' tests. Everything here throws InputError, and then changes nothing.
namespace oledqc {

struct LotRequest {
  std::string name;
  Product product;
  std::int64_t size = 0;
  std::optional<InspectionLevel> level;  ///< The profile's, if absent.
  bool simulated = false;
  std::string opened_by;
  std::string supplier;
  Sampling sampling = Sampling::single;
  bool shared_sample = false;
  bool inspect_all = false;
  std::optional<std::int64_t> sample_seed;  ///< A random one, if absent.
};

/// The lot as it would be on normal inspection. It finds what is wrong with a request before any file is made.
Lot plan_lot(const LotRequest& request);

/// With the plans of the product's present severity. A discontinued product is refused.
Lot start_lot(Database& db, const LotRequest& request);

/// Who decides something, and why.
struct Decision {
  Decision(const std::string& by, const std::string& why);
  Signature signature;
  std::string reason;
};

void dispose_of_lot(Database& db, const std::string& rejected, Disposition disposition, const Decision& decision);

/// Opens a lot in which every module of a rejected one is tested.
Lot start_screening(Database& db, const std::string& rejected, const std::optional<std::string>& name,
                    const Decision& decision);

struct Resubmission {
  std::optional<std::string> name;
  std::optional<std::int64_t> size;  ///< What passed the screening, if absent.
  Severity severity = Severity::tightened;
};

/// Opens a lot in which a rejected one is sampled again, in every class.
Lot resubmit_lot(Database& db, const std::string& rejected, const Resubmission& request, const Decision& decision);

/// What to tell an operator, who would put a module that passes with the good ones, if it has failed in this lot, or in
/// the rejected lot or screening that this one follows. Empty if it has not.
std::string earlier_failure(Database& db, const Lot& lot, const std::string& serial);

struct ClosedLot {
  Lot lot;
  std::vector<Switch> switches;
};

/// Decides the lot, and prunes the pictures that are past retention. While its product is discontinued, none is
/// accepted.
ClosedLot finish_lot(Database& db, const std::string& name, const std::string& by);

/// With its pictures.
LotReport load_report(Database& db, const std::string& lot_name);

}  // namespace oledqc
