#include <csignal>
#include <iostream>

#include <malloc.h>

#include "station/cli/command_line.hpp"
#include "station/cli/context.hpp"

namespace {

/// Memory may also run out where nothing can be thrown, as in a destructor or a library's thread. The records are then
/// as safe as after a kill, and the user is told the cause. The line is worded while there is memory for that.
void explain_sudden_lack_of_memory() {
  static const std::string line = "oledqc: " + oledqc::message_of(std::bad_alloc()).english() + "\n";
  static const std::terminate_handler usual = std::set_terminate([] {
    try {
      if (const std::exception_ptr cause = std::current_exception()) std::rethrow_exception(cause);
    } catch (const std::exception& error) {
      if (oledqc::is_out_of_memory(error)) {
        std::fputs(line.c_str(), stderr);
        std::_Exit(static_cast<int>(oledqc::Exit::bench_fault));
      }
    }
    usual();
  });
}

}  // namespace

int main(int argc, char** argv) {
  explain_sudden_lack_of_memory();
  std::signal(SIGXFSZ, SIG_IGN);  // A quota then fails the write, as a full disk does.
  // Pictures and their maps then reuse freed memory; fresh pages took longer than the cosmetic check itself.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  oledqc::SystemClock clock;
  return oledqc::run_command_line({argv + 1, argv + argc}, std::cin, std::cout, std::cerr, clock);
}
