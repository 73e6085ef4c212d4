#pragma once

#include "base/names.hpp"
#include "spec/lot.hpp"

namespace oledqc {

/// Everyone who may use the station is an operator.
enum class Role { station_operator, engineer, quality };
constexpr auto words(Role) { return std::array{"operator", "engineer", "quality"}; }

/// The role that each duty needs. Its workflow checks it, and the console's route names it too, to refuse early.
namespace duties {
inline constexpr Role test_modules = Role::station_operator;
inline constexpr Role open_and_close_lots = Role::station_operator;
inline constexpr Role read_records = Role::station_operator;
inline constexpr Role run_studies = Role::station_operator;
inline constexpr Role set_up_bench = Role::engineer;
inline constexpr Role plan_studies = Role::engineer;
inline constexpr Role overrule_records = Role::quality;  ///< This is to correct, dispose, screen, resubmit and settle.
inline constexpr Role resume_line = Role::engineer;
inline constexpr Role adopt_limits = Role::quality;
inline constexpr Role decide_severity = Role::quality;
inline constexpr Role set_terms = Role::quality;     ///< This is to keep terms, and to ease them for one lot.
inline constexpr Role issue_papers = Role::quality;  ///< This is to set the issuer, and to issue a notice.
inline constexpr Role keep_records = Role::quality;
inline constexpr Role manage_accounts = Role::quality;
}  // namespace duties

/// The person for whom a workflow acts, and whose name goes on record.
struct Actor {
  std::string name;
  bool is_engineer = false;
  bool is_quality = false;
  std::string typist;  ///< This person typed the actor's decision. It is empty if the actor did.

  /// Whoever can run the program on the records' file could also change it, so the command line has every role.
  static Actor with_every_role(std::string name) { return {std::move(name), true, true}; }

  bool has(Role role) const;
  /// Signs with the actor's name and the present time.
  Signature signature() const;
};

/// The actor lacks the role.
struct Forbidden : InputError {
  using InputError::InputError;
};

/// The request may be a slip, and nobody has said that it is meant.
struct NeedsConsent : InputError {
  using InputError::InputError;
};

/// What the request names does not exist.
struct NotFound : InputError {
  using InputError::InputError;
};

/// Throws Forbidden unless the actor has the role.
void require_role(const Actor& actor, Role role);

}  // namespace oledqc
