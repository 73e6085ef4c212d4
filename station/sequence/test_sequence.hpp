#pragma once

#include "fixtures/sockets/sockets.hpp"
#include "station/sequence/power_cycle.hpp"

namespace oledqc {

/// Powers the module, measures it, shows the patterns and judges the pictures, with a second power cycle where the
/// pictures call for one. It always powers down, and reports the bench's faults in the result instead of throwing them.
Observations observe_module(Bench& bench, const TestSetup& setup);

/// Does the same in several sockets at once. Each set-up, and what was seen with it, is under its socket's number.
std::map<int, Observations> observe_load(Sockets& sockets, const std::map<int, const TestSetup*>& setups);

/// Does whatever may take long, before a module has power. Throws BenchError.
ExposurePlan prepare_bench(Bench& bench, const TestSetup& setup);

/// Gives the exposure that is long enough to keep scan bands to 6 %.
Duration long_exposure(const Bench& bench, const TestSetup& setup);

enum class FrontLight { off, on };
/// Photographs the unpowered socket, exposed like the all-on or the front-lit frame. Throws BenchError.
Picture take_unlit_picture(Bench& bench, const TestSetup& setup, FrontLight light = FrontLight::off);

/// Reads the room's temperature and humidity, as far as they are known. Throws BenchError.
std::vector<Measurement> room_conditions(Bench& bench, const TestSetup& setup);

}  // namespace oledqc
