# Most of a file's compile time goes to the libraries' headers and templates, which its neighbours need too. So the
# files of one folder are compiled together, and a name that is local to a file must be unique within its folder.
# -DCMAKE_UNITY_BUILD=OFF compiles them one by one.
set(files_per_unit 12)

function(compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    string(MAKE_C_IDENTIFIER "${target}/${folder}" group)
    math(EXPR unit "(0${files_in_${group}}) / ${files_per_unit}")
    math(EXPR files_in_${group} "0${files_in_${group}} + 1")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group}_${unit})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

set(common_headers <algorithm> <array> <chrono> <cmath> <deque> <filesystem> <functional> <map> <memory> <optional>
  <ranges> <set> <span> <sstream> <string> <thread> <vector> <fmt/format.h>)

# The precompiled header has a target of its own, since a precompiled header serves only those that define every macro that it was made with.
file(CONFIGURE OUTPUT common.cpp CONTENT "")
add_library(common OBJECT ${PROJECT_BINARY_DIR}/common.cpp)
set_target_properties(common PROPERTIES UNITY_BUILD OFF)
target_link_libraries(common PRIVATE fmt::fmt)
target_precompile_headers(common PRIVATE ${common_headers})

# Makes the present folder a library, of every source beneath it but those in the subfolders that APART names, which
# are libraries of their own. Its headers can be reached only through links that the target exports. So a file that
# includes a part which its own part does not depend on fails to compile.
function(add_part name)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "" APART)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp *.hpp)
  foreach(subfolder IN LISTS part_APART)
    list(FILTER files EXCLUDE REGEX "^${subfolder}/")
  endforeach()

  set(sources ${files})
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  add_library(${name} STATIC ${sources})
  compile_by_folder(${name})
  target_precompile_headers(${name} REUSE_FROM common)

  set(exported ${PROJECT_BINARY_DIR}/exported/${name})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  list(FILTER files INCLUDE REGEX "\\.hpp$")
  foreach(header IN LISTS files)
    get_filename_component(subfolder ${exported}/${folder}/${header} DIRECTORY)
    file(MAKE_DIRECTORY ${subfolder})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${header} ${exported}/${folder}/${header} SYMBOLIC)
  endforeach()
  target_include_directories(${name} PUBLIC ${exported})
endfunction()

# Writes `output`: the files' texts as a list of C++ string literals, to be included in an initialiser.
function(embed_texts target output)
  set(literals "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(APPEND literals "R\"embedded(${text})embedded\",\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
  file(GENERATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/embedded/${output} CONTENT "${literals}")
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
