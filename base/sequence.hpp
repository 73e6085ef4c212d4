#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

// These types pass on what is too long to be held in memory, one piece at a time.
namespace oledqc {

template <class Item>
using Visit = std::function<void(const Item&)>;

/// Makes its items anew at each call, and gives them to the visitor in order.
template <class Item>
using Sequence = std::function<void(const Visit<Item>&)>;

/// The vector must outlive the sequence.
template <class Item>
Sequence<Item> items_of(const std::vector<Item>& items) {
  return [&items](const Visit<Item>& visit) {
    for (const Item& item : items) visit(item);
  };
}

template <class Item>
bool has_items(const Sequence<Item>& sequence) {
  bool has_any = false;
  sequence([&](const Item&) { has_any = true; });
  return has_any;
}

/// Takes the next bytes of a file.
using Sink = std::function<void(std::string_view)>;
/// Gives all the bytes of a file to a sink.
using Contents = std::function<void(const Sink&)>;

inline std::string bytes_of(const Contents& contents) {
  std::string bytes;
  contents([&](std::string_view more) { bytes += more; });
  return bytes;
}

}  // namespace oledqc
