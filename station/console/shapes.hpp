#pragma once

#include <map>
#include <string>
#include <vector>

// A shape lists the keys of a JSON object, with spaces between them, like "lot size:integer supplier? +Terms".
//
//     key?    The key may be absent.
//     +Name   The keys of that named shape stand here too. With +?Name any of them may be absent.
//     key:T   The value has the type T. Without one it is a text.
//
// A type is `text`, `integer`, `number`, `flag`, `time`, `base64`, `null`, `object` or `any`, or a shape's name. `[T]`
// is a list, `{T}` an object with any keys, `=a,b` one of these words, and `T|U` either. A route's reply is a type, in
// which a media type stands for such a file, and `report` for a file in any of the reports' formats.
namespace oledqc {

struct ShapeKey {
  std::string name;
  std::string type;
  bool is_optional = false;
};
using Shape = std::vector<ShapeKey>;

/// Reads a list of keys, and brings in those of the shapes that it names with a plus.
Shape parse_shape(const std::string& written);

/// These are the shapes of shapes.toml, by their names.
const std::map<std::string, Shape>& named_shapes();

}  // namespace oledqc
