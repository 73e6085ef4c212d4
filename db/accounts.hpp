#pragma once

#include "db/database.hpp"
#include "base/language.hpp"
#include "spec/lot.hpp"

// The console's users. Passwords are kept as Argon2id hashes, and tokens as digests.
namespace oledqc {

/// Every account is an operator.
struct Account {
  std::int64_t id = 0;
  std::string name;
  bool engineer = false;
  bool quality = false;
  bool disabled = false;
  Language language = Language::en;
};

std::vector<Account> load_accounts(Database& db);

/// Throws InputError if there is none of that name, in any letter case.
Account load_account(Database& db, const std::string& name);

/// Slow on purpose, so call it outside a transaction. Throws InputError unless it has 8 to 200 characters.
std::string hash_password(const std::string& password);

/// Throws InputError if the name is taken.
Account add_account(Database& db, Account account, const std::string& password_hash, const std::string& by);

/// Throws InputError if it would leave no quality engineer.
void change_roles(Database& db, const Account& account, const std::string& by);

/// Ends the account's sessions.
void change_password(Database& db, const Account& account, const std::string& password_hash, const std::string& by);
void change_language(Database& db, const Account& account, Language language);

/// Takes as long for a name that does not exist.
std::optional<Account> account_with_password(Database& db, const std::string& name, const std::string& password);

struct ApiToken {
  std::int64_t id = 0;
  std::string account;
  std::string label;
  std::string made_at;
};

// These return the secret, which is not kept.
std::string start_session(Database& db, const Account& account);
std::string add_api_token(Database& db, const Account& account, const std::string& label, const std::string& by);

std::optional<Account> account_with_token(Database& db, const std::string& secret);
void end_session(Database& db, const std::string& secret);
std::vector<ApiToken> load_api_tokens(Database& db);
void revoke_api_token(Database& db, std::int64_t id, const std::string& by);

}  // namespace oledqc
