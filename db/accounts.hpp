#pragma once

#include "db/database.hpp"
#include "spec/account.hpp"

// These functions store the console's users. Of a session or an API token, only the secret's digest is kept.
namespace oledqc {

std::vector<Account> load_accounts(Database& db);
/// The letter case of the name does not matter.
std::optional<Account> find_account(Database& db, const std::string& name);
std::string load_password_hash(Database& db, const Account& account);

/// Returns the new account's id.
std::int64_t add_account(Database& db, const Account& account, const std::string& password_hash);
/// Stores the account's roles, and whether it is disabled.
void store_roles(Database& db, const Account& account);
void store_password_hash(Database& db, const Account& account, const std::string& password_hash);
void store_language(Database& db, const Account& account, Language language);

/// Returns the session's secret. It also deletes the sessions that have ended.
std::string add_session(Database& db, const Account& account, const std::string& ends_at);
void delete_session(Database& db, const std::string& secret);
void delete_sessions_of(Database& db, const Account& account);
/// Deletes its API tokens too.
void delete_access_of(Database& db, const Account& account);

/// Returns the token's secret.
std::string add_api_token(Database& db, const Account& account, const std::string& label);
std::vector<ApiToken> load_api_tokens(Database& db);
void delete_api_token(Database& db, std::int64_t id);

/// Finds whose API token this is, or whose session, unless that has ended.
std::optional<Account> find_account_by_secret(Database& db, const std::string& secret);

}  // namespace oledqc
