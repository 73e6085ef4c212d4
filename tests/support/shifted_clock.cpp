#include "support/shifted_clock.hpp"

#include <atomic>

namespace {
std::atomic<std::chrono::seconds> clock_offset;
}

// The linker sends every call of std::chrono::system_clock::now() here, and gives the real one this other name.
std::chrono::system_clock::time_point real_now() asm("__real__ZNSt6chrono3_V212system_clock3nowEv");
std::chrono::system_clock::time_point shifted_now() asm("__wrap__ZNSt6chrono3_V212system_clock3nowEv");
std::chrono::system_clock::time_point shifted_now() { return real_now() + clock_offset.load(); }

namespace oledqc {

ShiftedClock::ShiftedClock(std::chrono::seconds offset) : earlier_(clock_offset.exchange(offset)) {}
ShiftedClock::~ShiftedClock() { clock_offset = earlier_; }

}  // namespace oledqc
