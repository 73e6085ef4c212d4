#include "support/central_server.hpp"

#include <csignal>
#include <thread>

#include <unistd.h>

#include "base/errors.hpp"

namespace oledqc {
namespace {

constexpr int nobody = 65534;

}  // namespace

Arguments CentralServer::as_its_account() {
  if (geteuid() != 0) return {};
  return {"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", "--pdeathsig=QUIT"};
}

Arguments CentralServer::command(const std::string& program, const Arguments& arguments) const {
  const std::string programs = Process({"pg_config", "--bindir"}).wait().out;
  Arguments words = as_its_account();
  words.insert(words.end(), {programs.substr(0, programs.find('\n')) + "/" + program, "-D", scratch_ / "data"});
  words.insert(words.end(), arguments.begin(), arguments.end());
  return words;
}

CentralServer::CentralServer() {
  if (geteuid() == 0 && chown((scratch_ / "").c_str(), nobody, nobody) != 0)
    throw std::runtime_error("cannot hand over the folder");
  const Finished made =
      Process(command("initdb", {"--no-sync", "--auth=trust", "--username=qc", "--encoding=UTF8", "--locale=C"}))
          .wait();
  if (made.status != 0) throw std::runtime_error("initdb: " + made.err);
  start();
}

CentralServer::~CentralServer() {
  if (server_) stop(SIGQUIT);
}

void CentralServer::start() {
  for (int attempt = 0; attempt < 1200; ++attempt) {
    // It gives up while the workers of one that was killed are still ending.
    if (!server_ || server_->has_ended())
      server_.emplace(command("postgres", {"-k", scratch_ / "", "-c", "listen_addresses="}));
    try {
      ask("SELECT 1");
      return;
    } catch (const BenchError&) {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
  }
  throw std::runtime_error("PostgreSQL does not start");
}

void CentralServer::stop(int signal) {
  server_->signal(signal);
  server_->wait();
  server_.reset();
}

std::string CentralServer::address(const std::string& database) const {
  return "postgresql://qc@/" + database + "?port=5432&host=" + scratch_ / "";
}

std::string CentralServer::ask(const std::string& select) const {
  return Postgres(address()).run("SELECT (" + select + ")::text AS answer").text(0, "answer");
}

}  // namespace oledqc
