#include "station/sequence/bench_fit.hpp"

#include <fmt/format.h>

namespace oledqc {
namespace {

/// A limit is resolved by a meter that is this many times finer.
constexpr double resolving_ratio = 10;

struct RailNeeds {
  const RailSpec& spec;
  Amps limit;   ///< This is the datasheet's limit, or else a usual one.
  Amps all_on;  ///< This is what the limit comes to with every pixel lit.
};

std::optional<RailNeeds> needs_of(const Product& product, Rail rail) {
  const RailSpec* spec = product.rail(rail);
  if (spec == nullptr) return std::nullopt;
  constexpr std::array<Amps, all_rails.size()> usual_limits{{{300e-6}, {15e-3}, {25e-3}, {25e-3}}};
  const Amps limit = spec->max_current.value_or(usual_limits.at(static_cast<std::size_t>(rail)));
  double lit = 1;
  for (const auto& [supply, supply_spec] : product.supplies) {
    if (drive_rail(supply) == rail) lit = supply_spec.current_lit.value;
  }
  return RailNeeds{*spec, limit, {limit.value / lit}};
}

[[noreturn]] void refuse(const BenchConfig& bench, const Message& problem) {
  throw InputError(Message("bench_does_not_suit", in_quotes(bench.name), problem));
}

void check_absolute_maxima(const BenchConfig& bench, const Product& product) {
  for (const auto& [rail, wiring] : bench.rails) {
    const auto needs = needs_of(product, rail);
    const Volts most =
        (needs ? needs->spec.absolute_max : std::nullopt).value_or(product.controller().absolute_max(rail));
    if (wiring.voltage <= most) continue;
    refuse(bench, Message("rail_past_maximum", name_of(rail), to_text(wiring.voltage), product.id, to_text(most)));
  }
}

void check_range(const BenchConfig& bench, Rail rail, CurrentRange range, Amps limit, Amps highest) {
  if (!bench.measures(rail, range)) return;
  const MeterSpan span = bench.span(rail, range).value();
  const bool sleep = range == CurrentRange::sleep;
  const std::string name = (sleep ? measurands::sleep_current(rail) : measurands::current(rail)).name;
  if (span.uncertainty.value * resolving_ratio > limit.value) {
    refuse(bench, sleep ? Message("meter_too_coarse_for_sleep", name, to_text(limit), to_text(span.uncertainty))
                        : Message("meter_too_coarse", name, to_text(limit), to_text(span.uncertainty)));
  }
  if (span.full_scale.value < 1.05 * highest.value) {
    refuse(bench, Message("meter_range_too_small", name, to_text(highest), to_text(span.full_scale)));
  }
}

void check_rail(const BenchConfig& bench, const Product& product, Rail rail) {
  const RailConfig& wiring = bench.rails.at(rail);
  const RailNeeds needs = needs_of(product, rail).value();
  const Limits<Volts>& operating = needs.spec.operating;
  // Too low a voltage does no harm, but a current that is measured at it would pass too easily.
  const bool too_low =
      operating.min && wiring.voltage < *operating.min && bench.measures(rail, CurrentRange::operating);
  if (too_low || (operating.max && wiring.voltage > *operating.max)) {
    refuse(bench, Message("rail_outside_range", name_of(rail), to_text(wiring.voltage), product.id,
                          to_text(needs.spec.voltage)));
  }
  check_range(bench, rail, CurrentRange::operating, needs.limit, needs.all_on);
  if (const auto limit = needs.spec.max_sleep_current) check_range(bench, rail, CurrentRange::sleep, *limit, *limit);
  if (wiring.supply && wiring.supply->current_limit->value < 1.2 * needs.all_on.value) {
    refuse(bench, Message("current_limit_too_low", to_text(needs.all_on), name_of(rail)));
  }
}

/// Says what the bench lacks for this interface; it is empty if the bench has the pins.
Message lack_for(const BenchConfig& bench, Interface interface) {
  const bool parallel = interface == Interface::i8080 || interface == Interface::m6800;
  if (parallel && bench.chip == Chip::ft4232h) return Message("ft4232h_lacks_pins");
  if (parallel && bench.shares_module_bus()) return Message("monitor_shares_pins");
  std::vector<Line> needed;
  if (interface != Interface::i2c) needed.push_back(Line::cs);
  if (parallel || interface == Interface::spi4) needed.push_back(Line::dc);
  if (parallel) needed.insert(needed.end(), {Line::wr, Line::rd});
  for (const Line line : needed) {
    if (!bench.has(line)) return Message("pins_lack_line", name_of(line));
  }
  for (const auto& [line, pin] : bench.pins) {
    if (parallel && pin.channel == 0 && pin.bit < 8) return Message("line_on_data_pin", name_of(line));
  }
  return {};
}

Interface choose_interface(const BenchConfig& bench, const Product& product, std::optional<Interface> wanted) {
  const auto possible =
      std::ranges::find_if(product.interfaces, [&](Interface offered) { return lack_for(bench, offered).empty(); });
  const Interface chosen =
      wanted.value_or(possible != product.interfaces.end() ? *possible : product.interfaces.front());
  if (std::ranges::count(product.interfaces, chosen) == 0) {
    throw InputError(
        Message("product_lacks_interface", product.id, name_of(chosen), name_of(product.interfaces.front())));
  }
  if (bench.socket && chosen != Interface::i2c) refuse(bench, Message("sockets_need_i2c", name_of(chosen)));
  if (const Message lack = lack_for(bench, chosen); !lack.empty()) {
    refuse(bench, Message("bench_lacks_interface", name_of(chosen), lack));
  }
  return chosen;
}

Supply choose_supply(const BenchConfig& bench, const Product& product, std::optional<Supply> wanted) {
  const auto possible = std::ranges::find_if(
      product.supplies, [&](const auto& offered) { return bench.rails.contains(drive_rail(offered.first)); });
  const Supply chosen =
      wanted.value_or((possible != product.supplies.end() ? possible : product.supplies.begin())->first);
  product.supply(chosen);
  if (chosen == Supply::board && !bench.rails.contains(Rail::vin)) {
    refuse(bench, Message("bench_lacks_vin", product.id));
  }
  if (chosen != Supply::board && !bench.rails.contains(Rail::vdd)) {
    refuse(bench, Message("bench_lacks_vdd", product.id));
  }
  if (!bench.rails.contains(drive_rail(chosen))) {
    refuse(bench, Message("bench_lacks_rail", name_of(drive_rail(chosen)), name_of(chosen)));
  }
  return chosen;
}

/// VDD and VBAT that nothing switches or measures, at one voltage, are a board's one supply.
bool has_one_supply_as_two_rails(const BenchConfig& bench) {
  const auto is_bare = [&](Rail rail) {
    return bench.rails.contains(rail) && !bench.has(enable_of(rail)) && !bench.span(rail, CurrentRange::operating);
  };
  return is_bare(Rail::vdd) && is_bare(Rail::vbat) &&
         bench.rails.at(Rail::vdd).voltage == bench.rails.at(Rail::vbat).voltage;
}

}  // namespace

BenchConfig adapted_to(BenchConfig bench, const Product& product) {
  if (product.is_board() && has_one_supply_as_two_rails(bench)) bench.rails = {{Rail::vin, bench.rails.at(Rail::vdd)}};
  std::erase_if(bench.rails,
                [&](const auto& entry) { return entry.second.follows_product && !needs_of(product, entry.first); });
  for (auto& [rail, wiring] : bench.rails) {
    const auto needs = needs_of(product, rail);
    if (wiring.follows_product) wiring.voltage = needs->spec.voltage;
    if (needs && wiring.meter) wiring.meter->expected_current = {1.2 * needs->all_on.value};
    // A bought monitor has one shunt, which cannot be made finer. What it does not resolve is reported as not measured.
    if (const auto span = bench.span(rail, CurrentRange::sleep);
        rail == Rail::vin && span && needs && !wiring.measures_sleep) {
      constexpr Amps usual_sleep_limit{100e-6};
      wiring.measures_sleep =
          span->uncertainty.value * resolving_ratio <= needs->spec.max_sleep_current.value_or(usual_sleep_limit).value;
    }
  }
  return bench;
}

std::map<std::string, Amps> finest_limits(const BenchConfig& bench) {
  std::map<std::string, Amps> limits;
  for (const auto& [rail, wiring] : bench.rails) {
    for (const auto& [range, current] : {std::pair(CurrentRange::operating, measurands::current(rail)),
                                         std::pair(CurrentRange::sleep, measurands::sleep_current(rail))}) {
      if (const auto span = bench.span(rail, range)) limits[current.name] = {span->uncertainty.value * resolving_ratio};
    }
  }
  return limits;
}

TestSetup setup_for(const BenchConfig& bench, const Product& product, std::optional<Interface> interface,
                    std::optional<Supply> supply) {
  check_absolute_maxima(bench, product);
  TestSetup setup{product, choose_interface(bench, product, interface), choose_supply(bench, product, supply)};
  for (const Rail rail : rails_of(setup.supply)) check_rail(bench, product, rail);
  return setup;
}

}  // namespace oledqc
