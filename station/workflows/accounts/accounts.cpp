#include "station/workflows/accounts/accounts.hpp"

#include "base/timestamp.hpp"
#include "db/accounts.hpp"
#include "db/audit.hpp"
#include "db/passwords.hpp"

namespace oledqc {
namespace {

constexpr int session_days = 1;
constexpr int fewest_password_characters = 8;
constexpr int most_password_characters = 200;

std::string hash_of_new_password(const std::string& password) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80; };  // The text is UTF-8.
  const auto characters = std::ranges::count_if(password, starts_character);
  if (characters < fewest_password_characters || characters > most_password_characters)
    throw InputError(Message("password_length"));
  return hash_password(password);
}

void note_account_change(Database& db, const Actor& actor, const std::string& account_name, const Message& change) {
  add_audit(db, {.action = Action::account, .signature = actor.signature(), .subject = account_name, .reason = change});
}

std::string roles_of(const Account& account) {
  return fmt::format("operator{}{}{}", account.engineer ? ", engineer" : "", account.quality ? ", quality" : "",
                     account.disabled ? "; disabled" : "");
}

/// Call it in a transaction.
Account add_new_account(Database& db, const Actor& actor, Account account, const std::string& password_hash) {
  account.name = checked_label(account.name, "name");
  if (find_account(db, account.name)) throw InputError(Message("account_exists", in_quotes(account.name)));
  account.id = add_account(db, account, password_hash);
  note_account_change(db, actor, account.name, Message("account_created", roles_of(account)));
  return account;
}

void replace_password(Database& db, const Actor& actor, const Account& account, const std::string& password_hash) {
  db.write([&] {
    store_password_hash(db, account, password_hash);
    delete_sessions_of(db, account);
    note_account_change(db, actor, account.name, Message("account_password_changed"));
  });
}

void require_no_accounts(Database& db) {
  if (has_accounts(db)) throw Forbidden(Message("first_account_exists"));
}

void require_a_quality_engineer(Database& db) {
  if (std::ranges::none_of(load_accounts(db),
                           [](const Account& account) { return account.quality && !account.disabled; }))
    throw InputError(Message("last_quality_engineer"));
}

}  // namespace

Actor actor_of(const Account& account) {
  return {.name = account.name, .is_engineer = account.engineer, .is_quality = account.quality};
}

bool has_accounts(Database& db) { return !load_accounts(db).empty(); }

Account account_named(Database& db, const std::string& name) {
  if (auto account = find_account(db, name)) return *account;
  throw InputError(Message("no_such_account", in_quotes(name)));
}

std::optional<Account> signed_in_account(Database& db, const std::string& secret) {
  const std::optional<Account> account = find_account_by_secret(db, secret);
  return account && !account->disabled ? account : std::nullopt;
}

std::optional<Account> authenticate(Database& db, const std::string& name, const std::string& password) {
  static const std::string hash_of_nobody = hash_password("nobody's");
  const std::optional<Account> account = find_account(db, name);
  const bool may_sign_in = account && !account->disabled;
  const bool matches = password_matches(may_sign_in ? load_password_hash(db, *account) : hash_of_nobody, password);
  return may_sign_in && matches ? account : std::nullopt;
}

std::string start_session(Database& db, const Account& account) {
  return add_session(db, account, utc_days_ago(-session_days));
}

void end_session(Database& db, const std::string& secret) { delete_session(db, secret); }

void change_own_language(Database& db, const Actor& actor, Language language) {
  store_language(db, account_named(db, actor.name), language);
}

void change_own_password(Database& db, const Actor& actor, const std::string& password) {
  replace_password(db, actor, account_named(db, actor.name), hash_of_new_password(password));
}

Account create_first_account(Database& db, NewAccount request, bool is_on_the_bench) {
  require_no_accounts(db);
  if (!is_on_the_bench) throw Forbidden(Message("first_account_elsewhere"));
  const std::string hash = hash_of_new_password(request.password);
  Account& account = request.account;
  account.name = checked_label(account.name, "name");
  account.engineer = account.quality = true;
  db.write([&] {
    require_no_accounts(db);  // Another request may have come first while the password was hashed.
    account = add_new_account(db, actor_of(account), account, hash);
  });
  return account;
}

Account create_account(Database& db, const Actor& actor, const NewAccount& request) {
  require_role(actor, duties::manage_accounts);
  const std::string hash = hash_of_new_password(request.password);
  Account account;
  db.write([&] { account = add_new_account(db, actor, request.account, hash); });
  return account;
}

Account change_account(Database& db, const Actor& actor, const std::string& name, const AccountChange& change) {
  require_role(actor, duties::manage_accounts);
  const std::string hash = change.password ? hash_of_new_password(*change.password) : "";
  Account account;
  db.write([&] {
    account = account_named(db, name);
    // An earlier release left the tokens of an account that it disabled, so enabling ends them too.
    if (account.disabled || change.disabled == true) delete_access_of(db, account);
    account.engineer = change.engineer.value_or(account.engineer);
    account.quality = change.quality.value_or(account.quality);
    account.disabled = change.disabled.value_or(account.disabled);
    store_roles(db, account);
    require_a_quality_engineer(db);
    note_account_change(db, actor, account.name, Message("account_roles_changed", roles_of(account)));
    if (change.password) replace_password(db, actor, account, hash);
  });
  return account;
}

Account reset_password(Database& db, const Actor& actor, const std::string& name, const std::string& password) {
  require_role(actor, duties::manage_accounts);
  Account account = account_named(db, name);
  replace_password(db, actor, account, hash_of_new_password(password));
  return account;
}

AccountList list_accounts(Database& db, const Actor& actor) {
  require_role(actor, duties::manage_accounts);
  return {load_accounts(db), load_api_tokens(db)};
}

std::string create_api_token(Database& db, const Actor& actor, const std::string& account_name,
                             const std::string& label) {
  require_role(actor, duties::manage_accounts);
  const std::string checked = checked_label(label, "label");
  std::string secret;
  db.write([&] {
    const Account account = account_named(db, account_name);
    if (account.disabled) throw InputError(Message("account_is_disabled", in_quotes(account.name)));
    secret = add_api_token(db, account, checked);
    note_account_change(db, actor, account.name, Message("account_token_made", checked));
  });
  return secret;
}

void revoke_api_token(Database& db, const Actor& actor, std::int64_t id) {
  require_role(actor, duties::manage_accounts);
  db.write([&] {
    const std::vector<ApiToken> tokens = load_api_tokens(db);
    const auto token = std::ranges::find(tokens, id, &ApiToken::id);
    if (token == tokens.end()) throw InputError(Message("no_such_token", id));
    delete_api_token(db, id);
    note_account_change(db, actor, token->account, Message("account_token_revoked", token->label));
  });
}

}  // namespace oledqc
