#include "spec/product/product.hpp"

#include <fmt/format.h>

namespace oledqc {

const SupplySpec& Product::supply(Supply wanted) const {
  const auto found = supplies.find(wanted);
  if (found == supplies.end()) {
    throw InputError(Message("product_lacks_supply", id, name_of(wanted), name_of(supplies.begin()->first)));
  }
  return found->second;
}

DefectClass Product::class_of(const std::string& code) const {
  if (std::ranges::count(codes::of_the_bench, code) != 0 || code == codes::unspecified) return DefectClass::major;
  if (const auto found = cosmetic.codes.find(code); found != cosmetic.codes.end()) return found->second;
  throw InputError(Message("product_lacks_defect", id, in_quotes(code), joined(defect_codes())));
}

std::vector<std::string> Product::defect_codes() const {
  std::vector<std::string> known(codes::of_the_bench.begin(), codes::of_the_bench.end());
  for (const auto& [listed, defect_class] : cosmetic.codes) known.push_back(listed);
  return known;
}

bool Product::has_defect(const std::string& code) const {
  return cosmetic.codes.contains(code) || std::ranges::count(codes::of_the_bench, code) != 0;
}

const Provenance* Product::provenance_of(const std::string& path) const {
  // One side of a range may have an entry of its own.
  if (const auto side = provenance.lower_bound(path + ".");
      side != provenance.end() && side->first.starts_with(path + "."))
    return &side->second;
  for (std::size_t end = path.size(); end != std::string::npos; end = path.rfind('.', end - 1)) {
    if (const auto found = provenance.find(path.substr(0, end)); found != provenance.end()) return &found->second;
  }
  return nullptr;
}

const RailSpec* Product::rail(Rail wanted) const {
  if (wanted == Rail::vdd) return vdd ? &*vdd : nullptr;
  for (const auto& [supply, spec] : supplies) {
    if (drive_rail(supply) == wanted) return &spec.rail;
  }
  return nullptr;
}

}  // namespace oledqc
