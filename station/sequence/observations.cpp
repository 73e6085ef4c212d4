#include "station/sequence/observations.hpp"

#include "fixtures/mpsse/i2c_master.hpp"

namespace oledqc {

void Observations::note_failure(const std::exception& error) {
  bench_error = message_of(error);
  was_stopped = dynamic_cast<const Stopped*>(&error) != nullptr;
  bus_was_stuck = dynamic_cast<const StuckBus*>(&error) != nullptr;
}

bool Observations::is_overexposed() const {
  return judgement && judgement->verdict == Verdict::error && judgement->figures.clipped > most_clipped_share;
}

}  // namespace oledqc
