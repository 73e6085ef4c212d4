#include "spec/product/catalogue.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"

namespace oledqc {
namespace {

std::string interfaces_of(const Product& product) {
  std::vector<std::string> names;
  std::ranges::transform(product.interfaces, std::back_inserter(names), name_of<Interface>);
  return joined(names, " ");
}

template <class Q>
std::string text_of(const Limits<Q>& limits) {
  return Measurement::of("", Q{}, limits).limits_text();
}

void say_rail(const Context& context, Rail rail, const RailSpec& spec, const std::string& load) {
  context.say("  {:<12} {}, absolute maximum {}", name_of(rail), to_text(spec.voltage),
              spec.absolute_max ? to_text(*spec.absolute_max) : "not given");
  context.say("  {:<12} {}{}", current_name(rail), text_of<Amps>({.max = spec.max_current}), load);
  context.say("  {:<12} {}", current_name(rail) + "_sleep", text_of<Amps>({.max = spec.max_sleep_current}));
}

}  // namespace

Exit list_products(const Context& context) {
  Json list = Json::array();
  for (const Product& product : built_in_products()) {
    list.push_back(json_of(product));
    context.say("{:<20} {:<32} {}", product.id, product.description, interfaces_of(product));
  }
  emit(context, list);
  return Exit::done;
}

Exit show_product(const Context& context) {
  const Product product = load_product(context.options.product);
  const Glass& glass = product.glass;
  emit(context, json_of(product));
  context.say("{}: {}", product.id, product.description);
  context.say("  {:<12} {} x {}, at a pitch of {} x {}", "pixels", glass.columns, glass.rows, to_text(glass.pitch_x),
              to_text(glass.pitch_y));
  context.say("  {:<12} {}", "interfaces", interfaces_of(product));
  context.say("  {:<12} level {}, AQL {} major and {} minor", "sampling", name_of(product.level),
              product.aql.at(DefectClass::major).text(), product.aql.at(DefectClass::minor).text());
  context.say("  {:<12} dim under {} of normal", "pattern", to_text(product.pattern.dim_below));
  context.say("  {:<12} x {}, y {}", "colour", text_of(product.cie_x), text_of(product.cie_y));
  if (product.vdd) say_rail(context, Rail::vdd, *product.vdd, "");
  for (const auto& [supply, spec] : product.supplies) {
    context.say("With the {} supply", name_of(supply));
    say_rail(context, drive_rail(supply), spec.rail, fmt::format(", with {} lit", to_text(spec.current_lit)));
    context.say("  {:<12} {}", "luminance", text_of(spec.luminance));
    context.say("  {:<12} {:02X}", "init", fmt::join(spec.init.bytes, " "));
  }
  context.say("Cosmetic defects");
  for (const DefectClass defect_class : defect_classes) {
    std::vector<std::string> names;
    for (const auto& [code, own_class] : product.cosmetic.codes) {
      if (own_class == defect_class) names.push_back(code);
    }
    if (!names.empty()) context.say("  {:<12} {}", name_of(defect_class), joined(names, " "));
  }
  if (!product.endurance.tests.empty()) context.say("Reliability tests");
  for (const ReliabilityTest& test : product.endurance.tests)
    context.say("  {:<18} {} for {}{}", test.id, test.conditions, to_text(test.duration),
                test.powered ? ", powered" : "");
  if (!product.assumed.empty()) context.say("Values that are assumed, where the datasheet is silent or odd");
  for (const auto& [key, reason] : product.assumed) context.say("  {}: {}", key, reason);
  return Exit::done;
}

Exit check_product(const Context& context) {
  const Product product = load_profile(context.options.file);
  emit(context, json_of(product));
  context.say("The profile of {} is sound.", product.id);
  return Exit::done;
}

}  // namespace oledqc
