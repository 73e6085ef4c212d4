#pragma once

#include "support/central_server.hpp"
#include "support/quality_office.hpp"

namespace oledqc {

/// Two benches and an office, which share one central database.
struct SyncedBenches {
  nlohmann::json sync(const Program& station, Arguments more = {}) const {
    more.insert(more.begin(), {"sync", "--to", server.address()});
    return station.json(more);
  }

  void sync_all() const {
    for (const Program* station : {&a, &b, &a}) sync(*station);
    sync(office, {"--office"});
  }

  CentralServer server;
  QualityOffice a, b, office;
};

}  // namespace oledqc
