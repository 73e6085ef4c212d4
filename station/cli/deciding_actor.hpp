#pragma once

#include "station/cli/context.hpp"
#include "station/workflows/actor.hpp"

namespace oledqc {

/// A decision goes on record under the name that --by gives, with the name of whoever types the command.
inline Actor deciding_actor(const Context& context) {
  Actor actor = Actor::with_every_role(checked_label(context.options.by, "name"));
  actor.typist = context.actor().name;
  return actor;
}

}  // namespace oledqc
