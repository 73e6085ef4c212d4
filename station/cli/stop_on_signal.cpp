#include "station/cli/stop_on_signal.hpp"

namespace oledqc {
namespace {

std::atomic<bool> stop_requested;

}  // namespace

const std::atomic<bool>& StopOnSignal::flag() { return stop_requested; }

StopOnSignal::StopOnSignal() {
  stop_requested = false;
  // There is no SA_RESTART, so that a wait for the next serial ends too.
  struct sigaction action{};
  action.sa_handler = [](int) { stop_requested = true; };
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals.at(i), &action, &before_.at(i));
}

StopOnSignal::~StopOnSignal() {
  stop_requested = false;
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals.at(i), &before_.at(i), nullptr);
}

}  // namespace oledqc
