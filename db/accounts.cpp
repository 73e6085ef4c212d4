#include "db/accounts.hpp"

#include <mutex>

#include <sodium.h>

#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "base/timestamp.hpp"

namespace oledqc {
namespace {

constexpr int session_days = 1;

/// Each hash takes 64 MiB, so they take turns.
std::unique_lock<std::mutex> hashing_turn() {
  static std::mutex turn;
  start_sodium();
  return std::unique_lock(turn);
}

Account account_from(const Query& row) {
  return {row.integer("id"),   row.text("name"),     row.flag("engineer"),
          row.flag("quality"), row.flag("disabled"), parse_language(row.text("language"))};
}

void note(Database& db, const std::string& account, const std::string& change, const std::string& by) {
  add_audit(db, {Action::account, {by, utc_now()}, account, change});
}

std::string roles_of(const Account& account) {
  return fmt::format("operator{}{}{}", account.engineer ? ", engineer" : "", account.quality ? ", quality" : "",
                     account.disabled ? "; disabled" : "");
}

std::string add_token(Database& db, const Account& account, const std::optional<std::string>& label) {
  start_sodium();
  std::string random(32, '\0');
  randombytes_buf(random.data(), random.size());
  std::string secret = digest_of(random);
  db.execute("INSERT INTO tokens VALUES (NULL, ?, ?, ?, ?, ?)", digest_of(secret), account.id, label, utc_now(),
             label ? std::nullopt : std::optional(utc_days_ago(-session_days)));
  return secret;
}

}  // namespace

std::vector<Account> load_accounts(Database& db) {
  std::vector<Account> accounts;
  for (Query row = db.query("SELECT * FROM accounts ORDER BY name"); row.next();) accounts.push_back(account_from(row));
  return accounts;
}

Account load_account(Database& db, const std::string& name) {
  Query row = db.query("SELECT * FROM accounts WHERE name = ?", std::string(trimmed(name)));
  if (!row.next()) throw InputError(fmt::format("there is no account {}; check the name", in_quotes(name)));
  return account_from(row);
}

std::string hash_password(const std::string& password) {
  const auto characters = std::ranges::count_if(password, [](unsigned char byte) { return (byte & 0xC0U) != 0x80; });
  if (characters < 8 || characters > 200) throw InputError("a password needs 8 to 200 characters; choose another");
  const auto turn = hashing_turn();
  std::array<char, crypto_pwhash_STRBYTES> hash{};
  if (crypto_pwhash_str(hash.data(), password.data(), password.size(), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                        crypto_pwhash_MEMLIMIT_INTERACTIVE) != 0) {
    throw BenchError("there is no memory for hashing the password; close other programs");
  }
  return hash.data();
}

Account add_account(Database& db, Account account, const std::string& password_hash, const std::string& by) {
  account.name = checked_label(account.name, "name");
  db.write([&] {
    if (db.number("SELECT id AS n FROM accounts WHERE name = ?", account.name)) {
      throw InputError(fmt::format("the account {} exists already; choose another name", in_quotes(account.name)));
    }
    account.id = db.insert("INSERT INTO accounts VALUES (NULL, ?, ?, ?, ?, ?, ?)", account.name, password_hash,
                           account.engineer, account.quality, account.disabled, name_of(account.language));
    note(db, account.name, "created as " + roles_of(account), by);
  });
  return account;
}

void change_roles(Database& db, const Account& account, const std::string& by) {
  db.write([&] {
    db.execute("UPDATE accounts SET engineer = ?, quality = ?, disabled = ? WHERE id = ?", account.engineer,
               account.quality, account.disabled, account.id);
    if (db.number("SELECT count(*) AS n FROM accounts WHERE quality AND NOT disabled") == 0) {
      throw InputError("that would leave no quality engineer; give the role to someone else first");
    }
    note(db, account.name, "now " + roles_of(account), by);
  });
}

void change_password(Database& db, const Account& account, const std::string& password_hash, const std::string& by) {
  db.write([&] {
    db.execute("UPDATE accounts SET password_hash = ? WHERE id = ?", password_hash, account.id);
    db.execute("DELETE FROM tokens WHERE account_id = ? AND label IS NULL", account.id);
    note(db, account.name, "password changed", by);
  });
}

void change_language(Database& db, const Account& account, Language language) {
  db.execute("UPDATE accounts SET language = ? WHERE id = ?", name_of(language), account.id);
}

std::optional<Account> account_with_password(Database& db, const std::string& name, const std::string& password) {
  static const std::string nobody = hash_password("of no account");
  std::optional<Account> account;
  std::string hash = nobody;
  if (Query row = db.query("SELECT * FROM accounts WHERE name = ? AND NOT disabled", std::string(trimmed(name)));
      row.next()) {
    account = account_from(row);
    hash = row.text("password_hash");
  }
  const auto turn = hashing_turn();
  return crypto_pwhash_str_verify(hash.c_str(), password.data(), password.size()) == 0 ? account : std::nullopt;
}

std::string start_session(Database& db, const Account& account) {
  db.execute("DELETE FROM tokens WHERE ends_at <= ?", utc_now());
  return add_token(db, account, std::nullopt);
}

std::string add_api_token(Database& db, const Account& account, const std::string& label, const std::string& by) {
  std::string secret;
  db.write([&] {
    secret = add_token(db, account, checked_label(label, "label"));
    note(db, account.name, "token made: " + checked_label(label, "label"), by);
  });
  return secret;
}

std::optional<Account> account_with_token(Database& db, const std::string& secret) {
  Query row = db.query(
      "SELECT accounts.* FROM tokens JOIN accounts ON accounts.id = account_id WHERE digest = ? "
      "AND NOT disabled AND (ends_at IS NULL OR ends_at > ?)",
      digest_of(secret), utc_now());
  return row.next() ? std::optional(account_from(row)) : std::nullopt;
}

void end_session(Database& db, const std::string& secret) {
  db.execute("DELETE FROM tokens WHERE digest = ? AND label IS NULL", digest_of(secret));
}

std::vector<ApiToken> load_api_tokens(Database& db) {
  std::vector<ApiToken> tokens;
  for (Query row = db.query("SELECT tokens.*, name FROM tokens JOIN accounts ON accounts.id = account_id WHERE label "
                            "IS NOT NULL ORDER BY tokens.id");
       row.next();) {
    tokens.push_back({row.integer("id"), row.text("name"), row.text("label"), row.text("made_at")});
  }
  return tokens;
}

void revoke_api_token(Database& db, std::int64_t id, const std::string& by) {
  db.write([&] {
    const std::vector<ApiToken> tokens = load_api_tokens(db);
    const auto token = std::ranges::find(tokens, id, &ApiToken::id);
    if (token == tokens.end()) throw InputError(fmt::format("there is no token {}; it may be revoked already", id));
    db.execute("DELETE FROM tokens WHERE id = ?", id);
    note(db, token->account, "token revoked: " + token->label, by);
  });
}

}  // namespace oledqc
