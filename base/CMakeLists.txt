add_part(base)
target_link_libraries(base
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE date::date PkgConfig::utf8proc tomlplusplus::tomlplusplus)

file(GLOB messages CONFIGURE_DEPENDS messages/*.toml)
embed_texts(base messages.inc ${messages})
file(GLOB labels CONFIGURE_DEPENDS labels/zh-*.toml)
embed_texts(base labels.inc ${labels})
