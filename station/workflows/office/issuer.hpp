#pragma once

#include "reports/json.hpp"
#include "spec/issuer.hpp"
#include "station/workflows/actor.hpp"

namespace oledqc {

class Database;

inline constexpr std::size_t max_logo_bytes = 10'000'000;

/// What is absent stays as it is.
struct IssuerChange {
  std::optional<std::string> name, address, place;
  std::optional<std::string> logo;  ///< These are the bytes of a picture's file.
  bool drops_logo = false;
};

Issuer issuer_of(Database& db);

/// Works out the issuer after the change, and stores nothing. Throws InputError.
Issuer changed_issuer(Issuer issuer, const IssuerChange& change);

/// Sets the issuer of every paper from now on, also on the benches that sync. Throws InputError.
Issuer set_issuer(Database& db, const Actor& actor, const IssuerChange& change);

Json json_of(const Issuer& issuer);

}  // namespace oledqc
