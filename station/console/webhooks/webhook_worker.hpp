#pragma once

#include "station/console/periodic_worker.hpp"
#include "station/console/webhooks/webhook.hpp"

namespace oledqc {

class Database;

/// Follows the feed, and posts its verdicts and decisions to one webhook, in order. Each is sent until it is taken.
class WebhookWorker {
 public:
  WebhookWorker(Webhook webhook, const std::string& database);
  WebhookWorker(const WebhookWorker&) = delete;
  WebhookWorker& operator=(const WebhookWorker&) = delete;
  ~WebhookWorker();

  const std::string& name() const { return webhook_.name(); }
  /// Says why the last message was not taken. Else it is empty.
  Message problem() { return worker_.problem(); }

 private:
  std::chrono::milliseconds work();
  Message deliver_page();
  void keep_cursor();

  Webhook webhook_;
  std::shared_ptr<Database> db_;
  std::string cursor_;
  std::string kept_cursor_;
  std::chrono::steady_clock::time_point kept_at_;
  std::chrono::seconds pause_after_failure_{0};
  bool has_more_ = false;
  PeriodicWorker worker_{"webhook"};
};

}  // namespace oledqc
