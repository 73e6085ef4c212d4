#include "support/caps.hpp"

#include <unistd.h>

namespace oledqc {

Caps::Caps() {
  constexpr rlim_t most_bytes = rlim_t{512} << 20U;
  getrlimit(RLIMIT_DATA, &earlier_);
  const rlimit capped{most_bytes, earlier_.rlim_max};
  if (can_cap_memory) setrlimit(RLIMIT_DATA, &capped);
  alarm(300);
}

Caps::~Caps() {
  alarm(0);
  setrlimit(RLIMIT_DATA, &earlier_);
}

Finished run_capped(int mebibytes, const Arguments& arguments, const Arguments& limits) {
  Arguments command{"timeout", "--signal=KILL", "120", "prlimit", "--core=0"};
  if (can_cap_memory) command.push_back("--data=" + std::to_string(std::int64_t{mebibytes} << 20U));
  command.insert(command.end(), limits.begin(), limits.end());
  command.push_back(program_path());
  command.insert(command.end(), arguments.begin(), arguments.end());
  return Process(command).wait();
}

}  // namespace oledqc
