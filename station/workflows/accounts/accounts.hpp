#pragma once

#include "spec/account.hpp"
#include "station/workflows/actor.hpp"

// These workflows manage the console's users. Every change to an account's rights goes into the audit trail.
namespace oledqc {

class Database;

Actor actor_of(const Account& account);
bool has_accounts(Database& db);
/// The letter case of the name does not matter. Throws InputError if there is no such account.
Account account_named(Database& db, const std::string& name);

/// Finds whose session or API token this is. A disabled account has neither.
std::optional<Account> signed_in_account(Database& db, const std::string& secret);
/// Returns the account if the password is its own, and it is not disabled. It takes as long for an unknown name.
std::optional<Account> authenticate(Database& db, const std::string& name, const std::string& password);
/// Starts a day's session for an account that was authenticated, and returns its secret, which is not kept.
std::string start_session(Database& db, const Account& account);
void end_session(Database& db, const std::string& secret);

/// Anyone may change their own language.
void change_own_language(Database& db, const Actor& actor, Language language);
/// Authenticate the actor with the old password first. The account's sessions end.
void change_own_password(Database& db, const Actor& actor, const std::string& password);

struct NewAccount {
  Account account;
  std::string password;
};

/// Creates the account with every role. Nobody can be signed in yet, so it throws Forbidden unless there is no account
/// and the request comes from the bench's own computer.
Account create_first_account(Database& db, NewAccount request, bool is_on_the_bench);
/// Throws InputError if the name is taken, or the password does not have 8 to 200 characters.
Account create_account(Database& db, const Actor& actor, const NewAccount& request);

/// What is absent stays as it is.
struct AccountChange {
  std::optional<bool> engineer;
  std::optional<bool> quality;
  std::optional<bool> disabled;
  std::optional<std::string> password;
};

/// Throws InputError if the change would leave no quality engineer.
Account change_account(Database& db, const Actor& actor, const std::string& name, const AccountChange& change);
/// Gives another's account a new password, and ends its sessions.
Account reset_password(Database& db, const Actor& actor, const std::string& name, const std::string& password);

struct AccountList {
  std::vector<Account> accounts;
  std::vector<ApiToken> tokens;
};
AccountList list_accounts(Database& db, const Actor& actor);

/// Returns the token's secret, which is not kept.
std::string create_api_token(Database& db, const Actor& actor, const std::string& account_name,
                             const std::string& label);
void revoke_api_token(Database& db, const Actor& actor, std::int64_t id);

}  // namespace oledqc
