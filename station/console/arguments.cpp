#include "station/console/arguments.hpp"

#include <set>

#include "station/console/shapes.hpp"

namespace oledqc {
namespace {

/// The page adds this to the address of every file that it asks for.
constexpr std::string_view key_of_every_route = "language";

const Shape& arguments_shape(const Route& route) {
  static const std::map<const Route*, Shape> shapes = [] {
    std::map<const Route*, Shape> parsed;
    for (const Route& any : all_routes()) parsed[&any] = parse_shape(any.usage.arguments);
    return parsed;
  }();
  return shapes.at(&route);
}

void note_unknown(const std::string& key, GivenArguments& given) {
  constexpr std::size_t most_listed = 10;
  constexpr std::size_t longest_shown = 100;
  if (given.unknown_keys.size() < most_listed) given.unknown_keys.push_back(key.substr(0, longest_shown));
}

void note_unknown_keys(const Json& object, const Shape& shape, const std::string& prefix, GivenArguments& given) {
  for (const auto& [name, value] : object.items()) {
    const auto key = std::ranges::find(shape, name, &ShapeKey::name);
    if (key == shape.end()) {
      if (name != key_of_every_route) note_unknown(prefix + name, given);
      continue;
    }
    const auto inner = named_shapes().find(key->type.substr(1, key->type.size() - 2));
    if (inner == named_shapes().end() || value.is_null()) continue;
    if (!value.is_array() || !std::all_of(value.begin(), value.end(), std::mem_fn(&Json::is_object)))
      throw InputError(Message("argument_objects", name));
    for (const Json& element : value) note_unknown_keys(element, inner->second, name + ".", given);
  }
}

/// The parser would keep only the last value of a key that stands twice.
void read_body(const std::string& body, GivenArguments& given) {
  constexpr int most_levels = 4;
  constexpr int most_values = 20'000;
  int values = 0;
  std::vector<std::set<std::string>> open_objects;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
    if (depth > most_levels || ++values > most_values)
      throw InputError(Message("body_too_intricate", most_levels, most_values));
    if (event == Json::parse_event_t::object_start) open_objects.emplace_back();
    if (event == Json::parse_event_t::object_end) open_objects.pop_back();
    if (event == Json::parse_event_t::key && !open_objects.back().insert(parsed).second) note_unknown(parsed, given);
    return true;
  };
  if (!body.empty()) given.values = Json::parse(body, watch, false);
  if (!given.values.is_object()) throw InputError("the body must be a JSON object; see docs/api.md");
}

}  // namespace

GivenArguments arguments_of(const Route& route, const HttpRequest& request) {
  GivenArguments given;
  const bool is_post = request.method == "POST";
  if (is_post) read_body(request.body, given);
  for (const auto& [key, value] : request.query) {
    if (key.empty()) continue;
    if (is_post ? key != key_of_every_route : given.values.contains(key)) note_unknown(key, given);
    if (!is_post) given.values[key] = value;
  }
  note_unknown_keys(given.values, arguments_shape(route), "", given);
  return given;
}

bool takes_key(const Route& route, const std::string& key) {
  return key == key_of_every_route || std::ranges::count(arguments_shape(route), key, &ShapeKey::name) != 0;
}

std::string known_keys_of(const Route& route) {
  std::vector<std::string> names;
  for (const ShapeKey& key : arguments_shape(route)) names.push_back(key.name);
  return names.empty() ? "-" : joined(names);
}

}  // namespace oledqc
