#pragma once

#include <sys/resource.h>

#include "support/process.hpp"

namespace oledqc {

/// The sanitizers reserve terabytes of address space, so under them only time can be capped.
#ifdef __SANITIZE_ADDRESS__
inline constexpr bool can_cap_memory = false;
#else
inline constexpr bool can_cap_memory = true;
#endif

/// While this lives, the process may have 512 MiB of data, and is ended after five minutes.
class Caps {
 public:
  Caps();
  Caps(const Caps&) = delete;
  Caps& operator=(const Caps&) = delete;
  ~Caps();

 private:
  rlimit earlier_{};
};

/// Runs the built program with so much memory for its data, for at most two minutes. `limits` are more of prlimit's.
Finished run_capped(int mebibytes, const Arguments& arguments, const Arguments& limits = {});

}  // namespace oledqc
