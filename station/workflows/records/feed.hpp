#pragma once

#include <set>

#include "reports/long_json.hpp"
#include "station/workflows/actor.hpp"

// docs/mes.md describes the feed of changes.
namespace oledqc {

class Database;

/// The records do not have the cursor: they were restored from an earlier backup, or are another station's.
struct CursorLost : InputError {
  using InputError::InputError;
};

struct FeedPage {
  std::vector<Json> changes;
  std::string cursor;  ///< The next page comes after this.
  bool has_more = false;
};

inline constexpr const char* start_of_feed = "0";
inline constexpr const char* end_of_feed = "now";

/// Gives what was recorded after the cursor, in that order, whichever program or station recorded it.
/// Throws CursorLost, and InputError for a text that is no cursor.
FeedPage read_feed(Database& db, const std::string& cursor, std::int64_t most);

/// Tells whether webhooks are sent for such a change.
bool is_for_webhooks(const Json& change);

/// A new address takes over what those that it replaces were not told. Else it starts at the end of the feed.
void start_telling(Database& db, const std::set<std::string>& addresses);
/// Gives the cursor up to which one of those has been told.
std::string told_through(Database& db, const std::string& address);
void note_told_through(Database& db, const std::string& address, const std::string& cursor);

}  // namespace oledqc
