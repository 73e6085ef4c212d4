add_part(base)
target_link_libraries(base
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE date::date PkgConfig::jpeg_reader PkgConfig::utf8proc tomlplusplus::tomlplusplus)

file(GLOB messages CONFIGURE_DEPENDS messages/*.toml)
# Nearly every command words a message, and parsing all these files took it 6 ms. A TOML string in double quotes is a
# C++ string too, so each line becomes a row of a table. A line of any other form fails to compile.
set(rows "")
foreach(file IN LISTS messages)
  file(READ ${file} text)
  string(REGEX REPLACE "\n#[^\n]*" "" text "\n${text}")
  string(REGEX REPLACE "\n([a-z0-9_]+)\\.(en|zh|page_en|page_zh|formerly) = \\[?([^\n]*\")\\]?" "\n{\"\\1\", Key::\\2, {\\3}}," text "${text}")
  string(APPEND rows "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endforeach()
file(GENERATE OUTPUT embedded/messages.inc CONTENT "${rows}")

file(GLOB labels CONFIGURE_DEPENDS labels/zh-*.toml)
embed_texts(base labels.inc ${labels})
