#pragma once

#include "spec/lot.hpp"

// An order's terms say how its lots are decided, where that is not as the profile says.
namespace oledqc {

/// Terms as a person types them, and as they are stored.
struct WrittenTerms {
  std::optional<std::string> standard, level, sampling, severity;
  std::vector<std::string> aqls;      ///< Each is like "major=0.4".
  std::vector<std::string> critical;  ///< Each is a defect's code.
};

/// What is absent is left to other terms, and in the end to the profile and the switching state.
struct Terms {
  std::optional<Standard> standard;
  std::optional<InspectionLevel> level;
  std::optional<Sampling> sampling;
  std::optional<Severity> severity;
  std::map<DefectClass, Aql> aql;
  std::set<std::string> critical;

  bool empty() const { return !standard && !level && !sampling && !severity && aql.empty() && critical.empty(); }
  Standard standard_or_default() const { return standard.value_or(Standard::mil_105e); }
};

/// An entry of a list may hold several, with commas or spaces between them. Throws InputError.
Terms parse_terms(const WrittenTerms& written);
WrittenTerms written_form(const Terms& terms);

/// Each term of `nearer` takes the place of the one in `further`. Their critical defects add up.
Terms overlaid(Terms further, const Terms& nearer);

/// Meets both parties' terms, by the stricter AQLs, level and severity. The rest is as the customer's say.
Terms satisfying_both(const Terms& of_supplier, const Terms& of_customer);

/// Gives the terms under which the lot was opened, apart from its severity.
Terms terms_of(const Lot& lot);

enum class Party { supplier, customer };
constexpr auto words(Party) { return std::array{"supplier", "customer"}; }

/// Whose lots some terms are kept for.
struct TermsScope {
  Party party = Party::supplier;
  std::string name;
  std::string product;  ///< Without one the terms hold for every product.
};

struct KeptTerms {
  TermsScope scope;
  Terms terms;
  Ruling ruling;
};

// These turn what an audit entry sets into its details, and back. The ruling is not among them.
std::string terms_to_store(const TermsScope& scope, const Terms& terms);
KeptTerms stored_terms(const std::string& details);

struct OrderChange {
  Order before, after;
};
std::string amendment_to_store(const OrderChange& change);
OrderChange stored_amendment(const std::string& details);

/// Returns the order with its texts trimmed. Throws InputError if one is too long or not printable.
Order checked_order(const Order& order);

}  // namespace oledqc
