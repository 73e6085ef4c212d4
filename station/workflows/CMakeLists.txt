add_part(workflows)
# The records and the simulator are private, so that a front end can reach them only through a workflow.
target_link_libraries(workflows
  PUBLIC sequence reports
  PRIVATE db simulation PkgConfig::workbook_readers spdlog::spdlog Threads::Threads)
embed_texts(workflows sheet_words.inc ${CMAKE_CURRENT_SOURCE_DIR}/import/words.toml)

# Records name the very commit that made them, so this is looked up at every build.
add_custom_target(version
  COMMAND ${CMAKE_COMMAND} -DVERSION=${PROJECT_VERSION} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/version.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/version.cmake
  BYPRODUCTS version.cpp
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_dependencies(workflows version)
target_sources(workflows PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
