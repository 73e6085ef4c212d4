#include "station/console/openapi.hpp"

#include "station/console/call.hpp"
#include "station/console/shapes.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

/// Splits a type at the bars that stand outside brackets.
std::vector<std::string> alternatives_in(const std::string& type) {
  std::vector<std::string> alternatives(1);
  int depth = 0;
  for (const char c : type) {
    if (c == '[' || c == '{') ++depth;
    if (c == ']' || c == '}') --depth;
    if (c == '|' && depth == 0) {
      alternatives.emplace_back();
    } else {
      alternatives.back() += c;
    }
  }
  return alternatives;
}

Json either_of(const Json& schemas) { return schemas.size() == 1 ? schemas.front() : Json{{"anyOf", schemas}}; }

Json schema_of(const std::string& type) {
  static const std::map<std::string, Json> plain{{"text", {{"type", "string"}}},
                                                 {"integer", {{"type", "integer"}}},
                                                 {"number", {{"type", "number"}}},
                                                 {"flag", {{"type", "boolean"}}},
                                                 {"time", {{"type", "string"}, {"format", "date-time"}}},
                                                 {"base64", {{"type", "string"}, {"contentEncoding", "base64"}}},
                                                 {"null", {{"type", "null"}}},
                                                 {"object", {{"type", "object"}}},
                                                 {"any", Json::object()}};
  if (const std::vector<std::string> alternatives = alternatives_in(type); alternatives.size() > 1) {
    Json schemas = Json::array();
    for (const std::string& alternative : alternatives) schemas.push_back(schema_of(alternative));
    return either_of(schemas);
  }
  if (plain.contains(type)) return plain.at(type);
  if (type.starts_with('=')) return {{"type", "string"}, {"enum", split(type.substr(1), ',')}};
  const std::string inner = type.substr(1, type.size() - 2);
  if (type.starts_with('[')) return {{"type", "array"}, {"items", schema_of(inner)}};
  if (type.starts_with('{')) return {{"type", "object"}, {"additionalProperties", schema_of(inner)}};
  return {{"$ref", "#/components/schemas/" + type}};
}

Json schema_of(const Shape& shape) {
  Json schema{{"type", "object"}, {"properties", Json::object()}};
  for (const ShapeKey& key : shape) {
    schema["properties"][key.name] = schema_of(key.type);
    if (!key.is_optional) schema["required"].push_back(key.name);
  }
  return schema;
}

Json json_content(const Json& schema) { return {{"application/json", {{"schema", schema}}}}; }

Json content_of_reply(const std::string& reply) {
  Json content = Json::object();
  Json schemas = Json::array();
  for (const std::string& type : alternatives_in(reply)) {
    if (type == "report") {
      for (const std::string_view media : report_media_types)
        content[std::string(media.substr(0, media.find(';')))] = Json::object();
    } else if (type.find('/') != std::string::npos) {
      content[type] = Json::object();
    } else {
      schemas.push_back(schema_of(type));
    }
  }
  if (!schemas.empty()) content.update(json_content(either_of(schemas)));
  return content;
}

Json operation_of(const Route& route) {
  Json operation{{"operationId", lower_case(route.method) + "_" + lower_case(joined(folded_words(route.path), "_"))},
                 {"summary", route.usage.purpose}};
  if (route.role) {
    operation["description"] = "It needs the role " + name_of(*route.role) + ".";
  } else {
    operation["security"] = Json::array();
  }
  Shape arguments = parse_shape(route.usage.arguments);
  if (std::string_view(route.method) == "POST") {
    // The routes take null for a key that is left out.
    for (ShapeKey& key : arguments) key.type += key.is_optional ? "|null" : "";
    Json body = schema_of(arguments);
    if (route.usage.may_pass) body["additionalProperties"] = false;
    operation["requestBody"] = {{"required", true}, {"content", json_content(body)}};
  } else {
    for (const ShapeKey& key : arguments) {
      operation["parameters"].push_back(
          {{"name", key.name}, {"in", "query"}, {"required", !key.is_optional}, {"schema", schema_of(key.type)}});
    }
  }
  operation["responses"] = {
      {"200", {{"description", "It is done."}, {"content", content_of_reply(route.usage.reply)}}},
      {"default", {{"description", "It is refused."}, {"content", json_content(schema_of(std::string("Refusal")))}}}};
  return operation;
}

/// Many shapes are only parts of others, and need no place of their own.
void add_referred_schemas(const Json& part, Json& schemas) {
  if (!part.is_structured()) return;
  for (const Json& inner : part) add_referred_schemas(inner, schemas);
  if (!part.contains("$ref")) return;
  const std::string name = split(part["$ref"], '/').back();
  if (schemas.contains(name)) return;
  const Json schema = schema_of(named_shapes().at(name));
  schemas[name] = schema;
  add_referred_schemas(schema, schemas);
}

}  // namespace

Json openapi_document() {
  Json document{{"openapi", "3.1.0"},
                {"info",
                 {{"title", "oledqc"},
                  {"version", program_version()},
                  {"description",
                   "Keys and words may be added in a later release. An object that holds one of the program's "
                   "messages also has it as a code, under the key `messages`. A request with an unknown key is "
                   "refused if it could record a pass, and else gets `warnings` in its reply."}}},
                {"security", Json::array({{{"token", Json::array()}}})}};
  for (const Route& route : all_routes()) document["paths"][route.path][lower_case(route.method)] = operation_of(route);
  document["webhooks"]["change"]["post"] = {
      {"summary", "Tells of a verdict, a voiding or a decision, signed by the Standard Webhooks scheme"},
      {"security", Json::array()},
      {"requestBody",
       {{"content", json_content(schema_of(std::string("VerdictChange|VoidingChange|DecisionChange")))}}},
      {"responses", {{"2XX", {{"description", "It is taken. Any other answer brings it again."}}}}}};
  Json schemas = Json::object();
  add_referred_schemas(document, schemas);
  document["components"] = {{"securitySchemes", {{"token", {{"type", "http"}, {"scheme", "bearer"}}}}},
                            {"schemas", schemas}};
  return document;
}

}  // namespace oledqc
