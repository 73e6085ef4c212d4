#include "db/counts/stored_facts.hpp"

#include <nlohmann/json.hpp>

#include "base/errors.hpp"

namespace oledqc {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SocketYield, bench, socket, passed, failed, errors)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ModuleFacts, has_verdict, is_under_way, is_good, is_defective, passed_on_retest,
                                   is_in_doubt, awaits_test, awaits_checklist, has_open_checklist, is_major_defective,
                                   is_critical_defective, has_critical_mark, was_timed, is_inspected, defects, sockets)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(WorkingTime::Spell, began, last_load_began, last_socket, earlier_loads, last_load,
                                   earlier_spells, last_place)

namespace {

std::string text_of(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

template <class Value>
Value value_in(const std::string& text) {
  try {
    return nlohmann::json::parse(text).get<Value>();
  } catch (const nlohmann::json::exception&) {
    throw InputError(Message("counts_damaged"));
  }
}

}  // namespace

std::string stored_text(const ModuleFacts& facts) { return text_of(facts); }
std::string stored_text(const WorkingTime& time) { return text_of(time.spells); }

ModuleFacts facts_in(const std::string& text) { return value_in<ModuleFacts>(text); }
WorkingTime working_time_in(const std::string& text) { return {value_in<decltype(WorkingTime::spells)>(text)}; }

}  // namespace oledqc
