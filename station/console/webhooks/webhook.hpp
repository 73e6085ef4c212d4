#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "base/message.hpp"

namespace oledqc {

/// An address that is told of changes, by the Standard Webhooks scheme. Only one thread may use it at a time.
class Webhook {
 public:
  /// Throws InputError if the address is not one of HTTP or HTTPS, or the file holds no good secret. No message quotes
  /// either, since an address may hold a secret too.
  Webhook(std::string address, const std::string& secret_file);

  const std::string& address() const { return address_; }
  /// This is the scheme, host and port, which may be shown.
  const std::string& name() const { return name_; }

  /// Returns why the receiver has not taken the body, or an empty message if it has. It ends soon after `stop` is true.
  Message post(const std::string& id, const std::string& body, const std::atomic<bool>& stop);

 private:
  std::string address_;
  std::string name_;
  std::string secret_;
  std::shared_ptr<void> connection_;
};

}  // namespace oledqc
