add_part(console)
target_link_libraries(console
  PUBLIC workflows
  PRIVATE PkgConfig::http_server PkgConfig::http_client PkgConfig::sodium spdlog::spdlog Threads::Threads)

set(page ${CMAKE_CURRENT_SOURCE_DIR}/page)
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS RELATIVE ${page} ${page}/*.html ${page}/*.css ${page}/*.js ${page}/*.svg)
list(JOIN page_files "\", \"" page_names)
file(GENERATE OUTPUT embedded/page_names.inc CONTENT "\"${page_names}\"\n")
list(TRANSFORM page_files PREPEND ${page}/)
embed_texts(console page_texts.inc ${page_files})
embed_texts(console shapes.inc ${CMAKE_CURRENT_SOURCE_DIR}/shapes.toml)
