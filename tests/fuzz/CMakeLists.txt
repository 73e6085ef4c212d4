set(CMAKE_UNITY_BUILD OFF)
foreach(parser tables replies quantities)
  add_executable(fuzz-${parser} ${parser}.cpp)
  target_link_options(fuzz-${parser} PRIVATE -fsanitize=fuzzer)
endforeach()
# Only the sources under test are compiled, which spares building the rest with clang.
set(import ${PROJECT_SOURCE_DIR}/station/workflows/import)
set(statistics ${PROJECT_SOURCE_DIR}/reports/statistics)
set(instruments ${PROJECT_SOURCE_DIR}/fixtures/instruments)
target_sources(fuzz-tables PRIVATE ${import}/csv.cpp ${import}/gauge_file.cpp ${import}/table_file.cpp ${import}/xlsx.cpp
  ${statistics}/distributions.cpp ${statistics}/gauge_study.cpp)
target_sources(fuzz-replies PRIVATE ${instruments}/bm7.cpp ${instruments}/ca410.cpp ${instruments}/colorimeter.cpp
  ${instruments}/conversation.cpp ${instruments}/scpi.cpp ${instruments}/scpi_models.cpp ${instruments}/spotread.cpp)
target_link_libraries(fuzz-tables PRIVATE spec PkgConfig::xlsx_reader PkgConfig::gsl)
target_link_libraries(fuzz-replies PRIVATE spec opencv spdlog::spdlog)
target_link_libraries(fuzz-quantities PRIVATE spec)
foreach(parser tables replies)
  target_include_directories(fuzz-${parser} PRIVATE ${PROJECT_SOURCE_DIR})
endforeach()
