#include "station/workflows/actor.hpp"

#include "base/timestamp.hpp"

namespace oledqc {

bool Actor::has(Role role) const {
  return role == Role::station_operator || (role == Role::engineer ? is_engineer : is_quality);
}

Signature Actor::signature() const { return {name, utc_now(), typist.empty() ? name : typist}; }

void require_role(const Actor& actor, Role role) {
  if (!actor.has(role)) throw Forbidden(Message("role_needed", name_of(role)));
}

}  // namespace oledqc
