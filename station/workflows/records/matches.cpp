#include "station/workflows/records/matches.hpp"

#include <ranges>

#include "base/text.hpp"
#include "db/lots.hpp"
#include "db/serial_index.hpp"
#include "db/suppliers.hpp"
#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

constexpr std::size_t most_matches = 30;

std::string name_key(const std::string& name) { return with_each_replaced(folded(name), " ", ""); }

void match_lots(Database& db, const std::string& text, Matches& matches) {
  const std::string part_of_id = lot_key(text);
  const std::string part_of_name = name_key(text);
  if (part_of_id.empty() || part_of_name.empty()) return;
  const Suppliers suppliers = load_suppliers(db);
  std::map<std::string, std::string> matching_names;  // A spelling that does not match has an empty name.
  const auto matching_name = [&](const std::string& spelling) -> const std::string& {
    const auto [entry, is_new] = matching_names.try_emplace(spelling);
    const std::string name = is_new ? suppliers.name_of(spelling) : "";
    if (is_new && (name_key(name) + '\n' + name_key(spelling)).find(part_of_name) != std::string::npos)
      entry->second = name;
    return entry->second;
  };
  std::vector<std::int64_t> ids;
  for (const LotName& lot : load_lot_names(db)) {
    const std::string key = lot_key(lot.name);
    const std::string& supplier = matching_name(lot.supplier);
    if (key.find(part_of_id) != std::string::npos || !supplier.empty())
      ids.insert(key == part_of_id ? ids.begin() : ids.end(), lot.id);
    if (supplier.empty()) continue;
    const auto known = std::ranges::find(matches.suppliers, supplier, &Matches::Supplier::name);
    ++(known != matches.suppliers.end() ? *known : matches.suppliers.emplace_back(Matches::Supplier{supplier})).lots;
  }
  matches.has_more = matches.has_more || ids.size() > most_matches;
  for (const std::int64_t id : ids | std::views::take(most_matches)) matches.lots.push_back(load_lot_with_id(db, id));
}

}  // namespace

Matches find_matches(Database& db, const std::string& text) {
  Matches matches;
  db.read([&] {
    for (FoundSerial& found : serials_containing(db, serial_key(text), most_matches + 1))
      matches.modules.push_back({std::move(found.serial), std::move(found.lots)});
    matches.has_more = matches.modules.size() > most_matches;
    if (matches.has_more) matches.modules.pop_back();
    match_lots(db, text, matches);
  });
  return matches;
}

Json json_of(const Matches& matches) {
  Json entry{
      {"modules", Json::array()}, {"lots", Json::array()}, {"suppliers", Json::array()}, {"more", matches.has_more}};
  for (const auto& [serial, lots] : matches.modules) entry["modules"].push_back({{"serial", serial}, {"lots", lots}});
  for (const Lot& lot : matches.lots) {
    entry["lots"].push_back({{"lot", lot.name},
                             {"product", lot.product_id},
                             {"supplier", lot.supplier},
                             {"status", name_of(lot.status)},
                             {"opened_at", lot.opened.at},
                             {"simulated", lot.simulated}});
  }
  for (const auto& [name, lots] : matches.suppliers) entry["suppliers"].push_back({{"supplier", name}, {"lots", lots}});
  return entry;
}

}  // namespace oledqc
