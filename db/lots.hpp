#pragma once

#include "db/database.hpp"
#include "spec/standing.hpp"

namespace oledqc {

/// Adds the profile if it is new. Call it in a transaction.
std::int64_t profile_id(Database& db, const std::string& product, const std::string& text);

bool has_product(Database& db, const std::string& product);

/// Stores the lot, and returns it with its id. Throws InputError if the name is taken.
Lot add_lot(Database& db, Lot lot);

std::optional<Lot> find_lot(Database& db, const std::string& name);

/// Throws InputError if there is no lot of that name.
Lot load_lot(Database& db, const std::string& name);

/// These functions list lots oldest first.
std::vector<Lot> load_lots(Database& db);
std::vector<Lot> lots_made_from(Database& db, const Lot& lot);  ///< These are its screening and its resubmission.
std::vector<Lot> lots_with_serial(Database& db, const std::string& serial);

/// Lists the newest fifty lots. If `before` is not empty, it lists only lots that were opened before that one.
std::vector<Lot> latest_lots(Database& db, bool open_only, const std::string& before);

/// Throws InputError if the lot has been decided, by this process or another.
void require_open(Database& db, const Lot& lot);

/// Stores the tally's outcome as the lot's decision, with its class results, its audit entry and its summary.
void add_decision(Database& db, const Lot& lot, const LotTally& tally, const Signature& closed);

/// Stores what switching goes by. A class that was left undecided, because another rejected the lot, has no result.
void add_class_results(Database& db, const Lot& lot, const LotTally& tally);

}  // namespace oledqc
