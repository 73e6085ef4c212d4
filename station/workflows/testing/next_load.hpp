#pragma once

#include "station/workflows/testing/testing_session.hpp"

// The modules for a bench's sockets are scanned one after another, from socket 1.
namespace oledqc {

/// What the lot makes of one scan.
struct ScannedModule {
  TestRequest request;
  Message refusal;             ///< It is empty if the lot takes the module.
  bool needs_consent = false;  ///< The only obstacle is that the module has a verdict already, or is not listed.
};

/// `request` has all but the scan. The serials in `scanned_before` are to be tested with this one.
ScannedModule weigh_scan(Database& db, const Lot& lot, const std::string& line, TestRequest request,
                         std::vector<std::string> scanned_before);

/// Each serial's place is its socket, so no slip may move the later ones up. A scan that is refused therefore holds the
/// load: nothing more is taken until the operator has said what is to become of that socket.
/// The calls that change it throw InputError, which says what to scan next.
class NextLoad {
 public:
  NextLoad() = default;
  explicit NextLoad(int sockets) : sockets_(sockets) {}

  /// A label that is scanned twice in a row counts once. `under_test` has the serials of the load that is running.
  void add(ScannedModule scanned, const std::vector<std::string>& under_test = {});
  /// Holds the load for a scan that went astray. It throws nothing.
  void miss(const std::string& line);
  /// Carries out +undo, +skip or +again. Call it for +start too, before the load is taken.
  void obey(ScanCommand command);
  /// Hands the load over for its test, and begins the next.
  std::vector<TestRequest> take();

  /// It has an entry for each socket that has been scanned, which is empty if the socket is left out.
  const std::vector<std::optional<TestRequest>>& places() const { return places_; }
  int sockets() const { return sockets_; }
  std::vector<std::string> serials() const;
  bool is_blank() const { return places_.empty() && !refused_; }
  int next_socket() const { return static_cast<int>(places_.size()) + 1; }
  bool is_full() const { return next_socket() > sockets_; }
  /// This scan holds the load, if any does.
  const std::optional<ScannedModule>& refused() const { return refused_; }
  /// Says why the load is held, and what to scan. It is empty if the load is not held.
  Message hold() const;

 private:
  void place(std::optional<TestRequest> request);

  int sockets_ = 1;
  std::vector<std::optional<TestRequest>> places_;
  std::optional<ScannedModule> refused_;
  std::string last_key_;  ///< This is the key of the latest scan, unless that was a command. It outlasts its load.
};

}  // namespace oledqc
