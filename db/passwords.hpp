#pragma once

#include <string>

// Passwords are kept as Argon2id hashes. Both functions are slow on purpose, so call them outside a transaction.
namespace oledqc {

std::string hash_password(const std::string& password);
bool password_matches(const std::string& hash, const std::string& password);

}  // namespace oledqc
