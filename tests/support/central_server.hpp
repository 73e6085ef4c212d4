#pragma once

#include <functional>

#include "db/central/postgres.hpp"
#include "support/process.hpp"

namespace oledqc {

/// A real PostgreSQL in a temporary folder, on a Unix socket only.
class CentralServer {
 public:
  CentralServer();
  CentralServer(const CentralServer&) = delete;
  CentralServer& operator=(const CentralServer&) = delete;
  ~CentralServer();

  /// Returns once it answers.
  void start();

  /// With SIGKILL or SIGQUIT, the next start recovers from a crash.
  void stop(int signal);

  std::string address(const std::string& database = "postgres") const;

  /// This has the server's socket, and belongs to its account.
  std::string folder() const { return scratch_ / ""; }
  /// Gives the words that start a program under that account. PostgreSQL and PgBouncer will not run as root.
  static Arguments as_its_account();

  /// The first value, as text.
  std::string ask(const std::string& select) const;

 private:
  Arguments command(const std::string& program, const Arguments& arguments) const;

  Scratch scratch_;
  std::optional<Process> server_;
};

}  // namespace oledqc
