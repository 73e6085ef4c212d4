#include "spec/terms.hpp"

#include <nlohmann/json.hpp>

namespace oledqc {
namespace {

constexpr auto stored_words = std::to_array<std::pair<const char*, std::optional<std::string> WrittenTerms::*>>(
    {{"standard", &WrittenTerms::standard},
     {"level", &WrittenTerms::level},
     {"sampling", &WrittenTerms::sampling},
     {"severity", &WrittenTerms::severity}});

std::vector<std::string> entries_in(const std::vector<std::string>& lists) {
  std::vector<std::string> entries;
  for (const std::string& list : lists) {
    std::string text = lower_case(folded(list));
    // A comma before a digit is a decimal mark, as in major=0,4.
    for (std::size_t at = 0; (at = text.find_first_of(",;", at)) != std::string::npos; ++at)
      text[at] = text[at] == ',' && is_all_digits(text.substr(at + 1, 1)) ? '.' : ' ';
    text = with_each_replaced(with_each_replaced(text, " =", "="), "= ", "=");
    std::ranges::move(split(text, ' '), std::back_inserter(entries));
  }
  std::erase(entries, "");
  return entries;
}

void add_aql(Terms& terms, const std::string& entry) {
  const std::size_t equals = entry.find('=');
  const auto defect_class = find_named<DefectClass>(entry.substr(0, equals));
  if (equals == std::string::npos || !defect_class) throw InputError(Message("aql_needs_class", in_quotes(entry)));
  if (defect_class == DefectClass::critical) throw InputError(Message("critical_has_no_aql"));
  const Aql aql = Aql::parse(entry.substr(equals + 1));
  if (terms.aql.emplace(*defect_class, aql).first->second.column() != aql.column())
    throw InputError(Message("aql_given_twice", name_of(*defect_class)));
}

template <Named Enum>
std::optional<std::string> word_of(const std::optional<Enum>& value) {
  if (!value) return std::nullopt;
  return name_of(*value);
}

}  // namespace

Terms parse_terms(const WrittenTerms& written) {
  Terms terms{.standard = choice<Standard>(written.standard, "standard"),
              .level = choice<InspectionLevel>(written.level, "level"),
              .sampling = choice<Sampling>(written.sampling, "sampling"),
              .severity = choice<Severity>(written.severity, "severity")};
  for (const std::string& entry : entries_in(written.aqls)) add_aql(terms, entry);
  for (const std::string& code : entries_in(written.critical)) terms.critical.insert(code);
  return terms;
}

WrittenTerms written_form(const Terms& terms) {
  WrittenTerms written{.standard = word_of(terms.standard),
                       .level = word_of(terms.level),
                       .sampling = word_of(terms.sampling),
                       .severity = word_of(terms.severity),
                       .critical = {terms.critical.begin(), terms.critical.end()}};
  for (const auto& [defect_class, aql] : terms.aql) written.aqls.push_back(name_of(defect_class) + "=" + aql.text());
  return written;
}

Terms overlaid(Terms further, const Terms& nearer) {
  if (nearer.standard) further.standard = nearer.standard;
  if (nearer.level) further.level = nearer.level;
  if (nearer.sampling) further.sampling = nearer.sampling;
  if (nearer.severity) further.severity = nearer.severity;
  for (const auto& [defect_class, aql] : nearer.aql) further.aql.insert_or_assign(defect_class, aql);
  further.critical.insert(nearer.critical.begin(), nearer.critical.end());
  return further;
}

Terms satisfying_both(const Terms& of_supplier, const Terms& of_customer) {
  Terms both = overlaid(of_supplier, of_customer);
  both.level = std::max(of_supplier.level, of_customer.level);
  if (of_supplier.severity == Severity::tightened || (of_supplier.severity && both.severity == Severity::reduced))
    both.severity = of_supplier.severity;
  for (const auto& [defect_class, aql] : of_supplier.aql) {
    if (aql.column() < both.aql.at(defect_class).column()) both.aql.insert_or_assign(defect_class, aql);
  }
  return both;
}

Terms terms_of(const Lot& lot) {
  Terms terms{.standard = lot.standard, .level = lot.level, .sampling = lot.sampling, .critical = lot.critical};
  for (const ClassPlan& planned : lot.plans) {
    if (planned.defect_class != DefectClass::critical) terms.aql.emplace(planned.defect_class, planned.plan.aql);
  }
  return terms;
}

std::string terms_to_store(const TermsScope& scope, const Terms& terms) {
  const WrittenTerms written = written_form(terms);
  nlohmann::json stored{{"party", name_of(scope.party)},
                        {"name", scope.name},
                        {"product", scope.product},
                        {"aql", written.aqls},
                        {"critical", written.critical}};
  for (const auto& [key, word] : stored_words)
    stored[key] = written.*word ? nlohmann::json(*(written.*word)) : nlohmann::json();
  return stored.dump();
}

KeptTerms stored_terms(const std::string& details) {
  const auto stored = nlohmann::json::parse(details);
  WrittenTerms written{.aqls = stored.at("aql"), .critical = stored.at("critical")};
  for (const auto& [key, word] : stored_words) {
    if (!stored.at(key).is_null()) written.*word = stored[key].get<std::string>();
  }
  return {{parse_named<Party>(stored.at("party").get<std::string>(), "party"), stored.at("name"), stored.at("product")},
          parse_terms(written)};
}

std::string amendment_to_store(const OrderChange& change) {
  const auto fields = [](const Order& order) {
    return nlohmann::json{{"customer", order.customer}, {"po", order.number}, {"date_code", order.date_code}};
  };
  return nlohmann::json{{"before", fields(change.before)}, {"after", fields(change.after)}}.dump();
}

OrderChange stored_amendment(const std::string& details) {
  const auto stored = nlohmann::json::parse(details);
  const auto order = [](const nlohmann::json& fields) {
    return Order{fields.at("customer"), fields.at("po"), fields.at("date_code")};
  };
  return {order(stored.at("before")), order(stored.at("after"))};
}

Order checked_order(const Order& order) {
  return {optional_label(order.customer, "customer"), optional_label(order.number, "order number"),
          optional_label(order.date_code, "date code")};
}

}  // namespace oledqc
