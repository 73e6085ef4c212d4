#pragma once

#include "fixtures/bench_config.hpp"
#include "reports/analyses/reference_analysis.hpp"
#include "station/workflows/actor.hpp"

namespace oledqc {

class Database;

struct PairRequest {
  Product product;
  std::string good, bad, defect;
  bool simulated = false;
  std::optional<BenchConfig> bench;  ///< The pair is for this bench. Without it, any bench may be meant.
};

/// Lists the defects that a bench can find with nobody's help, and that a bad reference module may therefore have.
std::vector<std::string> reference_defects(const Product& product, const std::optional<BenchConfig>& bench);

/// It replaces the product's pair, and with it the readings that checks are held against. Throws InputError.
Study set_reference_pair(Database& db, const Actor& actor, const PairRequest& request);

/// Withdraws the product's pair, so that its modules are ordinary ones again. Throws InputError if it has none.
Study remove_reference_pair(Database& db, const Actor& actor, const std::string& product, bool simulated,
                            const std::string& reason);

/// Throws InputError if the product has none.
Study reference_pair(Database& db, const std::string& product, bool simulated);
/// Finds the pair that has this module, in any spelling. Throws InputError if none has, or if several
/// have and no check that is under way tells which is meant.
Study reference_pair_with(Database& db, const std::string& serial, const BenchConfig& bench);

/// Throws InputError if the serial is one of the product's pair, which belongs in no sample.
void refuse_reference_module(Database& db, const Lot& lot, const std::string& serial);

/// A check is the good module and then, within the hour, the bad one. Throws InputError.
void require_good_one_first(const StudyRecord& pair, const StudyModule& module, const std::string& bench);

/// Records that the check has failed, or, after the bad module, passed. Returns what is wrong; empty if nothing.
Message record_check(Database& db, const StudyRecord& pair, std::int64_t run_id);

/// Says why the bench must not test this product for a lot, with the remedy; empty if it may.
/// `calibrated_at` is of the calibration in use, or empty for none; without it the bench's latest is taken.
Message lock_reason(Database& db, const BenchConfig& bench, const std::string& product,
                    std::optional<std::string> calibrated_at = {});

/// Covers every bench in the records. With `bench`, it also gives that one's locks.
ReferenceStanding reference_standing(Database& db, bool simulated, const std::optional<BenchConfig>& bench);

}  // namespace oledqc
