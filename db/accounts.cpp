#include "db/accounts.hpp"

#include <sodium.h>

#include "base/language.hpp"
#include "base/timestamp.hpp"
#include "db/ledger.hpp"

namespace oledqc {
namespace {

Account account_from(const Query& row) {
  return {.id = row.integer("id"),
          .name = row.text("name"),
          .engineer = row.flag("engineer"),
          .quality = row.flag("quality"),
          .disabled = row.flag("disabled"),
          .language = parse_language(row.text("language"))};
}

/// A session has an end and no label, and an API token has a label and no end.
std::string add_token(Database& db, const Account& account, const std::optional<std::string>& label,
                      const std::optional<std::string>& ends_at) {
  constexpr std::size_t secret_bytes = 32;
  start_sodium();
  std::string random(secret_bytes, '\0');
  randombytes_buf(random.data(), random.size());
  std::string secret = digest_of(random);
  db.execute("INSERT INTO tokens VALUES (NULL, ?, ?, ?, ?, ?)", digest_of(secret), account.id, label, utc_now(),
             ends_at);
  return secret;
}

}  // namespace

std::vector<Account> load_accounts(Database& db) {
  std::vector<Account> accounts;
  for (Query row = db.query("SELECT * FROM accounts ORDER BY name"); row.next();) accounts.push_back(account_from(row));
  return accounts;
}

std::optional<Account> find_account(Database& db, const std::string& name) {
  Query row = db.query("SELECT * FROM accounts WHERE name = ?", std::string(trimmed(name)));
  return row.next() ? std::optional(account_from(row)) : std::nullopt;
}

std::string load_password_hash(Database& db, const Account& account) {
  Query row = db.query("SELECT password_hash FROM accounts WHERE id = ?", account.id);
  return row.next() ? row.text("password_hash") : "";
}

std::int64_t add_account(Database& db, const Account& account, const std::string& password_hash) {
  return db.insert("INSERT INTO accounts VALUES (NULL, ?, ?, ?, ?, ?, ?)", account.name, password_hash,
                   account.engineer, account.quality, account.disabled, name_of(account.language));
}

void store_roles(Database& db, const Account& account) {
  db.execute("UPDATE accounts SET engineer = ?, quality = ?, disabled = ? WHERE id = ?", account.engineer,
             account.quality, account.disabled, account.id);
}

void store_password_hash(Database& db, const Account& account, const std::string& password_hash) {
  db.execute("UPDATE accounts SET password_hash = ? WHERE id = ?", password_hash, account.id);
}

void store_language(Database& db, const Account& account, Language language) {
  db.execute("UPDATE accounts SET language = ? WHERE id = ?", name_of(language), account.id);
}

std::string add_session(Database& db, const Account& account, const std::string& ends_at) {
  db.execute("DELETE FROM tokens WHERE ends_at <= ?", utc_now());
  return add_token(db, account, std::nullopt, ends_at);
}

void delete_session(Database& db, const std::string& secret) {
  db.execute("DELETE FROM tokens WHERE digest = ? AND label IS NULL", digest_of(secret));
}

void delete_sessions_of(Database& db, const Account& account) {
  db.execute("DELETE FROM tokens WHERE account_id = ? AND label IS NULL", account.id);
}

void delete_access_of(Database& db, const Account& account) {
  db.execute("DELETE FROM tokens WHERE account_id = ?", account.id);
}

std::string add_api_token(Database& db, const Account& account, const std::string& label) {
  return add_token(db, account, label, std::nullopt);
}

std::vector<ApiToken> load_api_tokens(Database& db) {
  std::vector<ApiToken> tokens;
  for (Query row = db.query("SELECT tokens.*, name FROM tokens JOIN accounts ON accounts.id = account_id "
                            "WHERE label IS NOT NULL ORDER BY tokens.id");
       row.next();) {
    tokens.push_back({.id = row.integer("id"),
                      .account = row.text("name"),
                      .label = row.text("label"),
                      .made_at = row.text("made_at")});
  }
  return tokens;
}

void delete_api_token(Database& db, std::int64_t id) { db.execute("DELETE FROM tokens WHERE id = ?", id); }

std::optional<Account> find_account_by_secret(Database& db, const std::string& secret) {
  Query row = db.query(
      "SELECT accounts.* FROM tokens JOIN accounts ON accounts.id = account_id "
      "WHERE digest = ? AND (ends_at IS NULL OR ends_at > ?)",
      digest_of(secret), utc_now());
  return row.next() ? std::optional(account_from(row)) : std::nullopt;
}

}  // namespace oledqc
