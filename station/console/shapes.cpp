#include "station/console/shapes.hpp"

#include <sstream>

#include "base/toml_reader.hpp"

namespace oledqc {
namespace {

const std::map<std::string, std::string>& written_shapes() {
  static const std::vector<std::string> files{
#include "shapes.inc"
  };
  static const auto written = TomlTable::parse(files.front(), "shapes.toml").flattened();
  return written;
}

}  // namespace

Shape parse_shape(const std::string& written) {
  Shape shape;
  std::istringstream words(written);
  for (std::string word; words >> word;) {
    Shape more;
    if (word.starts_with('+')) {
      more = parse_shape(written_shapes().at(word.substr(word.find_first_not_of("+?"))));
      for (ShapeKey& key : more) key.is_optional = key.is_optional || word.starts_with("+?");
    } else {
      const std::size_t colon = word.find(':');
      more = {{word.substr(0, word.find_first_of("?:")), colon == std::string::npos ? "text" : word.substr(colon + 1),
               word.find('?') < colon}};
    }
    // A later key takes the place of one that was brought in.
    for (ShapeKey& key : more) {
      std::erase_if(shape, [&](const ShapeKey& earlier) { return earlier.name == key.name; });
      shape.push_back(std::move(key));
    }
  }
  return shape;
}

const std::map<std::string, Shape>& named_shapes() {
  static const std::map<std::string, Shape> shapes = [] {
    std::map<std::string, Shape> parsed;
    for (const auto& [name, written] : written_shapes()) parsed[name] = parse_shape(written);
    return parsed;
  }();
  return shapes;
}

}  // namespace oledqc
