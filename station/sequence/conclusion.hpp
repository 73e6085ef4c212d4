#pragma once

#include "station/sequence/observations.hpp"

namespace oledqc {

/// Turns what the bench saw, and what the inspector entered, into a result.
/// A fault of the bench can keep a module from passing, and takes away only those findings that it casts doubt on.
RunResult conclude(const Observations& seen, const Bench& bench, const TestSetup& setup,
                   const std::vector<std::string>& by_eye = {});

/// Tells whether a result's reason is that SDA of the module's bus was stuck low.
bool tells_of_stuck_bus(const Message& reason);

/// Gives the result of a test that got nowhere. It fails the module if the inspector's findings do.
RunResult conclude_untested(const Message& reason, const std::vector<std::string>& by_eye, const Product& product);

}  // namespace oledqc
