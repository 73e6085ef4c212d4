# The program is built with ThreadSanitizer, and runs those of the console's tests that need no browser.
target_sources(oledqc PRIVATE serial_opencv.cpp)
target_link_libraries(oledqc PRIVATE opencv)

foreach(script api central front_ends mes)
  add_test(NAME "threads: ${script}"
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_SOURCE_DIR}/tests/console/run ${script}.test.js)
  set_tests_properties("threads: ${script}" PROPERTIES
    ENVIRONMENT "OLEDQC=$<TARGET_FILE:oledqc>;OLEDQC_SANITIZED=1" SKIP_RETURN_CODE 77 TIMEOUT 1200)
endforeach()
