#include <spdlog/spdlog.h>

#include "station/console/call.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

Json account_json(const Account& account) {
  return {{"name", account.name},
          {"engineer", account.engineer},
          {"quality", account.quality},
          {"disabled", account.disabled},
          {"language", name_of(account.language)}};
}

bool is_on_the_bench(const Call& call) {
  return call.address.starts_with("127.") || call.address.starts_with("::ffff:127.") || call.address == "::1";
}

Account verified(const Call& call, const std::string& name, const std::string& password) {
  if (!call.console.attempts.admit(name, call.address))
    throw Refusal(429, "there were too many attempts; wait a minute");
  const std::optional<Account> account = account_with_password(call.db, name, password);
  if (!account) {
    spdlog::warn("a wrong password from {}", call.address);
    throw Refusal(403, "the name or the password is wrong; try again");
  }
  call.console.attempts.succeeded(name, call.address);
  return *account;
}

Reply signed_in(const Call& call, const Account& account) {
  Reply reply(account_json(account));
  reply.session = start_session(call.db, account);
  return reply;
}

Reply show_session(const Call& call) {
  return marked({{"account", call.account ? account_json(*call.account) : Json()},
                 {"has_bench", call.console.worker != nullptr},
                 {"has_accounts", !load_accounts(call.db).empty()},
                 {"version", program_version()}},
                call.console.is_simulated());
}

Reply show_messages(const Call&) { return Json(chinese_messages()); }

Reply add_first_account(const Call& call) {
  const auto require_none = [&] {
    if (!load_accounts(call.db).empty()) throw Refusal(403, "there is an account already; sign in");
  };
  require_none();
  if (!is_on_the_bench(call))
    throw Refusal(403, "the first account is made on the bench's own computer; open the console there");
  Account account{.name = call.text("name"),
                  .engineer = true,
                  .quality = true,
                  .language = call.choice<Language>("language").value_or(Language::en)};
  const std::string hash = hash_password(call.text("password"));
  call.db.write([&] {
    require_none();
    account = add_account(call.db, account, hash, std::string(trimmed(account.name)));
  });
  return signed_in(call, account);
}

Reply sign_in(const Call& call) { return signed_in(call, verified(call, call.text("name"), call.text("password"))); }

Reply sign_out(const Call& call) {
  if (call.console.worker) call.console.worker->forget_operator(call.by());
  end_session(call.db, call.secret);
  Reply reply(Json::object());
  reply.session = "";
  return reply;
}

Reply set_language(const Call& call) {
  change_language(call.db, *call.account, parse_language(call.text("language")));
  return Json::object();
}

Reply set_password(const Call& call) {
  const Account account = verified(call, call.by(), call.text("old_password"));
  change_password(call.db, account, hash_password(call.text("password")), call.by());
  return signed_in(call, account);
}

Reply list_accounts(const Call& call) {
  Json all{{"accounts", Json::array()}, {"tokens", Json::array()}};
  for (const Account& account : load_accounts(call.db)) all["accounts"].push_back(account_json(account));
  for (const ApiToken& token : load_api_tokens(call.db)) {
    all["tokens"].push_back(
        {{"id", token.id}, {"account", token.account}, {"label", token.label}, {"made_at", token.made_at}});
  }
  return all;
}

Reply create_account(const Call& call) {
  const Account account{.name = call.text("name"),
                        .engineer = call.flag("engineer"),
                        .quality = call.flag("quality"),
                        .language = call.choice<Language>("language").value_or(Language::en)};
  return account_json(add_account(call.db, account, hash_password(call.text("password")), call.by()));
}

Reply edit_account(const Call& call) {
  Account account = load_account(call.db, call.text("name"));
  for (const auto& [key, member] :
       {std::pair("engineer", &Account::engineer), {"quality", &Account::quality}, {"disabled", &Account::disabled}}) {
    if (call.arguments.contains(key)) account.*member = call.flag(key);
  }
  const auto password = call.optional_text("password");
  const std::string hash = password ? hash_password(*password) : "";
  call.db.write([&] {
    change_roles(call.db, account, call.by());
    if (password) change_password(call.db, account, hash, call.by());
  });
  if (account.disabled && call.console.worker) call.console.worker->forget_operator(account.name);
  return account_json(account);
}

Reply create_token(const Call& call) {
  return Json{
      {"token", add_api_token(call.db, load_account(call.db, call.text("account")), call.text("label"), call.by())}};
}

Reply revoke_token(const Call& call) {
  revoke_api_token(call.db, call.integer("id"), call.by());
  return Json::object();
}

}  // namespace

std::vector<Route> account_routes() {
  return {{"GET", "/api/session", Access::anyone, show_session},
          {"GET", "/api/messages", Access::anyone, show_messages},
          {"POST", "/api/first-account", Access::anyone, add_first_account},
          {"POST", "/api/sign-in", Access::anyone, sign_in},
          {"POST", "/api/sign-out", Access::signed_in, sign_out},
          {"POST", "/api/language", Access::signed_in, set_language},
          {"POST", "/api/password", Access::signed_in, set_password},
          {"GET", "/api/accounts", Access::quality, list_accounts},
          {"POST", "/api/accounts", Access::quality, create_account},
          {"POST", "/api/account", Access::quality, edit_account},
          {"POST", "/api/tokens", Access::quality, create_token},
          {"POST", "/api/token/revoke", Access::quality, revoke_token}};
}

}  // namespace oledqc
