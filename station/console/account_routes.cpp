#include <spdlog/spdlog.h>

#include "base/stored_message.hpp"
#include "base/wordings.hpp"
#include "spec/measurements.hpp"
#include "spec/titles.hpp"
#include "station/console/call.hpp"
#include "station/workflows/accounts/accounts.hpp"
#include "station/workflows/records/records.hpp"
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

/// Checks the password, unless there have been too many guesses.
Account authenticated(const Call& call, const std::string& name, const std::string& password) {
  if (!call.console.attempts.admit(name, call.address)) throw Refusal(429, Message("too_many_attempts"));
  const std::optional<Account> account = authenticate(call.db, name, password);
  if (!account) {
    spdlog::warn("a wrong password from {}", call.address);
    throw Refusal(403, Message("wrong_password"));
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
                 {"has_bench", call.worker != nullptr},
                 {"may_choose_bench", call.console.bench.is_free()},
                 {"records", call.account ? records_version(call.db) : 0},
                 {"has_accounts", has_accounts(call.db)},
                 {"version", program_version()}},
                call.has_simulated_bench());
}

/// Gives the Chinese of every label and every message, by its English form.
Reply show_messages(const Call&) {
  auto chinese = chinese_labels();
  for (const auto& [code, wording] : all_wordings()) {
    // A form without words would fit any text.
    if (wording.chinese.empty() || !wording.has_words()) continue;
    chinese.emplace(wording.english, wording.chinese);
    for (const std::string& form : wording.formerly) chinese.emplace(form, wording.chinese);
  }
  return Json(chinese);
}

/// Gives what the page needs to word a message from its code, and to name a measurement or a defect.
Reply show_wordings(const Call& call) {
  Json messages = Json::object();
  for (const auto& [code, wording] : all_wordings()) {
    const auto forms = [&shown = wording](Medium medium) {
      return Json{{"en", shown.form(Language::en, medium)}, {"zh", shown.form(Language::zh, medium)}};
    };
    messages[code] = forms(Medium::terminal);
    if (!wording.english_on_page.empty()) messages[code]["page"] = forms(Medium::page);
  }
  Json measurements = Json::object();
  for (const auto& [name, title] : check_titles()) measurements[name] = coded_form(title);
  // Each profile chooses the loads at which it records the current too.
  for (const Product& product : call.console.products) {
    for (const auto& [supply, spec] : product.supplies) {
      for (const Fraction lit : spec.also_recorded) {
        const Measurand current = measurands::part_load_current(drive_rail(supply), lit);
        measurements[current.name] = coded_form(current.title);
      }
    }
  }
  Json defects = Json::object();
  defects[codes::unspecified] = defect_title(codes::unspecified, Translator());
  for (const char* code : codes::of_the_bench) defects[code] = defect_title(code, Translator());
  for (const Product& product : call.console.products) {
    for (const auto& [code, defect_class] : product.cosmetic.codes) defects[code] = defect_title(code, Translator());
  }
  return Json{{"messages", messages}, {"measurements", measurements}, {"defects", defects}};
}

NewAccount new_account_in(const Call& call) {
  return {.account = {.name = call.text("name"),
                      .engineer = call.flag("engineer"),
                      .quality = call.flag("quality"),
                      .language = call.choice<Language>("language").value_or(Language::en)},
          .password = call.text("password")};
}

Reply add_first_account(const Call& call) {
  return signed_in(call, create_first_account(call.db, new_account_in(call), call.is_from_this_computer()));
}

Reply sign_in(const Call& call) {
  return signed_in(call, authenticated(call, call.text("name"), call.text("password")));
}

Reply sign_out(const Call& call) {
  if (call.worker) call.worker->forget_operator(call.actor().name);
  end_session(call.db, call.secret);
  Reply reply(Json::object());
  reply.session = "";
  return reply;
}

Reply set_language(const Call& call) {
  change_own_language(call.db, call.actor(), parse_language(call.text("language")));
  return Json::object();
}

Reply set_password(const Call& call) {
  const Account account = authenticated(call, call.actor().name, call.text("old_password"));
  change_own_password(call.db, call.actor(), call.text("password"));
  return signed_in(call, account);
}

Reply show_accounts(const Call& call) {
  const AccountList list = list_accounts(call.db, call.actor());
  Json all{{"accounts", Json::array()}, {"tokens", Json::array()}};
  for (const Account& account : list.accounts) all["accounts"].push_back(account_json(account));
  for (const ApiToken& token : list.tokens) {
    all["tokens"].push_back(
        {{"id", token.id}, {"account", token.account}, {"label", token.label}, {"made_at", token.made_at}});
  }
  return all;
}

Reply add_another_account(const Call& call) {
  return account_json(create_account(call.db, call.actor(), new_account_in(call)));
}

Reply edit_account(const Call& call) {
  const auto flag_if_given = [&](const char* key) {
    return call.arguments.contains(key) ? std::optional(call.flag(key)) : std::nullopt;
  };
  const AccountChange change{.engineer = flag_if_given("engineer"),
                             .quality = flag_if_given("quality"),
                             .disabled = flag_if_given("disabled"),
                             .password = call.optional_text("password")};
  const Account account = change_account(call.db, call.actor(), call.text("name"), change);
  if (account.disabled && call.worker) call.worker->forget_operator(account.name);
  return account_json(account);
}

Reply create_token(const Call& call) {
  return Json{{"token", create_api_token(call.db, call.actor(), call.text("account"), call.text("label"))}};
}

Reply revoke_token(const Call& call) {
  revoke_api_token(call.db, call.actor(), call.integer("id"));
  return Json::object();
}

}  // namespace

std::vector<Route> account_routes() {
  return {
      {"GET",
       "/api/session",
       {"Says who is signed in, and what this console has", "", "Session"},
       std::nullopt,
       show_session},
      {"GET", "/api/messages", {"Gives the Chinese for each English label", "", "{text}"}, std::nullopt, show_messages},
      {"GET", "/api/wordings", {"Gives the forms of each coded message", "", "Wordings"}, std::nullopt, show_wordings},
      {"POST",
       "/api/first-account",
       {"Makes the first account, and signs it in", "+NewAccount", "Account"},
       std::nullopt,
       add_first_account},
      {"POST", "/api/sign-in", {"Starts a session", "name password", "Account"}, std::nullopt, sign_in},
      {"POST", "/api/sign-out", {"Ends the session", "", "Nothing"}, Role::station_operator, sign_out},
      {"POST",
       "/api/language",
       {"Sets the account's language", "language:=en,zh", "Nothing"},
       Role::station_operator,
       set_language},
      {"POST",
       "/api/password",
       {"Changes the account's password", "old_password password", "Account"},
       Role::station_operator,
       set_password},
      {"GET",
       "/api/accounts",
       {"Lists the accounts and tokens", "", "Accounts"},
       duties::manage_accounts,
       show_accounts},
      {"POST",
       "/api/accounts",
       {"Adds an account", "+NewAccount", "Account"},
       duties::manage_accounts,
       add_another_account},
      {"POST",
       "/api/account",
       {"Changes an account", "name engineer?:flag quality?:flag disabled?:flag password?", "Account"},
       duties::manage_accounts,
       edit_account},
      {"POST",
       "/api/tokens",
       {"Makes a token for an MES", "account label", "NewToken"},
       duties::manage_accounts,
       create_token},
      {"POST",
       "/api/token/revoke",
       {"Revokes a token", "id:integer", "Nothing"},
       duties::manage_accounts,
       revoke_token}};
}

}  // namespace oledqc
