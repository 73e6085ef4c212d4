#include "db/passwords.hpp"

#include <mutex>

#include <sodium.h>

#include "db/ledger.hpp"

namespace oledqc {
namespace {

/// Each hash takes 64 MiB, so they take turns.
std::unique_lock<std::mutex> hashing_turn() {
  static std::mutex turn;
  start_sodium();
  return std::unique_lock(turn);
}

}  // namespace

std::string hash_password(const std::string& password) {
  const auto turn = hashing_turn();
  std::array<char, crypto_pwhash_STRBYTES> hash{};
  if (crypto_pwhash_str(hash.data(), password.data(), password.size(), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                        crypto_pwhash_MEMLIMIT_INTERACTIVE) != 0) {
    throw BenchError(Message("no_memory_for_password"));
  }
  return hash.data();
}

bool password_matches(const std::string& hash, const std::string& password) {
  const auto turn = hashing_turn();
  return crypto_pwhash_str_verify(hash.c_str(), password.data(), password.size()) == 0;
}

}  // namespace oledqc
