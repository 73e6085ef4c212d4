#include "station/console/webhooks/webhook_worker.hpp"

#include <spdlog/spdlog.h>

#include "station/workflows/records/feed.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {

WebhookWorker::WebhookWorker(Webhook webhook, const std::string& database)
    : webhook_(std::move(webhook)),
      db_(open_records(database, IfMissing::refuse)),
      cursor_(told_through(*db_, webhook_.address())),
      kept_cursor_(cursor_),
      kept_at_(std::chrono::steady_clock::now()) {
  worker_.start([this] { return work(); });
}

WebhookWorker::~WebhookWorker() {
  worker_.stop();
  keep_cursor();
}

std::chrono::milliseconds WebhookWorker::work() {
  using std::chrono::seconds;
  constexpr std::chrono::milliseconds usual_pause(200);
  constexpr seconds longest_pause(60);
  // Each write of the cursor could keep a verdict waiting for a moment, so it is seldom made.
  constexpr seconds between_writes(10);
  Message problem;
  try {
    problem = deliver_page();
  } catch (const std::exception& error) {
    problem = message_of(error);
  }
  worker_.tell(problem);
  if (std::chrono::steady_clock::now() - kept_at_ > between_writes) keep_cursor();
  if (!problem.empty()) return pause_after_failure_ = std::clamp(2 * pause_after_failure_, seconds(1), longest_pause);
  return has_more_ ? seconds(0) : usual_pause;
}

Message WebhookWorker::deliver_page() {
  // What a message says of the present is as old as its page.
  constexpr int changes_per_page = 20;
  const FeedPage page = read_feed(*db_, cursor_, changes_per_page);
  for (const Json& change : page.changes) {
    if (!is_for_webhooks(change)) continue;
    if (worker_.is_ending()) return {};
    if (Message problem = webhook_.post(change["id"], json_text(change), worker_.is_ending()); !problem.empty())
      return problem;
    cursor_ = change["cursor"];
    pause_after_failure_ = {};
  }
  cursor_ = page.cursor;
  has_more_ = page.has_more;
  return {};
}

void WebhookWorker::keep_cursor() {
  if (cursor_ == kept_cursor_) return;
  kept_at_ = std::chrono::steady_clock::now();
  try {
    note_told_through(*db_, webhook_.address(), cursor_);
    kept_cursor_ = cursor_;
  } catch (const std::exception& error) {
    // After a restart some messages are then sent twice, which a receiver must allow for anyway.
    spdlog::warn("webhook: {}", message_of(error));
  }
}

}  // namespace oledqc
