cmake_minimum_required(VERSION 3.25)
project(oledqc VERSION 0.1.0 LANGUAGES C CXX)

option(OLEDQC_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(OLEDQC_FUZZ "Build the fuzzers instead of the program; needs clang and OLEDQC_SANITIZE" OFF)
option(CMAKE_UNITY_BUILD "Compile the files of each folder together" ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Designated initialisers leave members at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
# From g++ 13 on, any call with a temporary argument that returns a reference is taken for a dangling one.
add_compile_options($<$<AND:$<CXX_COMPILER_ID:GNU>,$<VERSION_GREATER_EQUAL:$<CXX_COMPILER_VERSION>,13>>:-Wno-dangling-reference>)
# These are Debian 12's and 13's. A warning that only another compiler gives must not stop a user's build.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^1[24]\\.")
  add_compile_options(-Werror)
endif()
# The parts share one precompiled header, which holds only for the same flags. Without it a build is slower, and sound.
add_compile_options(-pthread -Wno-error=invalid-pch)
# The compiler collects its garbage less often, and is an eighth faster.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=800000>)
add_link_options(LINKER:--as-needed)
if(OLEDQC_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(OLEDQC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
include(cmake/libraries.cmake)
include(cmake/parts.cmake)

add_subdirectory(base)
add_subdirectory(spec)
if(OLEDQC_FUZZ)
  add_subdirectory(tests/fuzz)
  return()
endif()
add_subdirectory(patterns)
add_subdirectory(fixtures)
add_subdirectory(db)
add_subdirectory(reports)
add_subdirectory(station)
add_subdirectory(packaging)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
