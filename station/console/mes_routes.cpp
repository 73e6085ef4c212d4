#include <thread>

#include "station/console/call.hpp"
#include "station/console/openapi.hpp"
#include "station/workflows/records/audit_trail.hpp"
#include "station/workflows/records/feed.hpp"

namespace oledqc {
namespace {

constexpr std::int64_t usual_page_size = 100;

Reply show_changes_since(const Call& call) {
  constexpr std::int64_t longest_wait_seconds = 30;
  constexpr auto pause = 100ms;
  const std::int64_t most = call.page_size(usual_page_size);
  const auto deadline = std::chrono::steady_clock::now() +
                        std::chrono::seconds(std::min(call.optional_integer("wait").value_or(0), longest_wait_seconds));
  FeedPage page = read_feed(call.db, call.optional_text("after").value_or(start_of_feed), most);
  while (page.changes.empty() && !call.console.is_ending && std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(pause);
    page = read_feed(call.db, page.cursor, most);
  }
  return Json{{"changes", page.changes}, {"cursor", page.cursor}, {"more", page.has_more}};
}

Reply show_audit_page(const Call& call) {
  const std::int64_t after = call.optional_integer("after").value_or(0);
  const std::int64_t most = call.page_size(usual_page_size);
  std::vector<AuditEntry> entries = audit_page(call.db, after, most + 1);
  const bool has_more = std::ssize(entries) > most;
  if (has_more) entries.pop_back();
  return Json{
      {"entries", json_of(entries)}, {"after", entries.empty() ? after : entries.back().id}, {"more", has_more}};
}

Reply describe_routes(const Call&) { return openapi_document(); }

}  // namespace

std::vector<Route> mes_routes() {
  return {{"GET",
           "/api/changes",
           {"Gives what has changed since a cursor", "after? limit?:integer wait?:integer", "Feed"},
           duties::read_records,
           show_changes_since},
          {"GET",
           "/api/audit/entries",
           {"Gives the whole audit trail, a page at a time", "after?:integer limit?:integer", "AuditPage"},
           duties::keep_records,
           show_audit_page},
          {"GET", "/api/openapi.json", {"Gives this description", "", "object"}, std::nullopt, describe_routes}};
}

}  // namespace oledqc
