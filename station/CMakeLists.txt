add_subdirectory(sequence)
add_subdirectory(simulation)
add_subdirectory(workflows)
add_subdirectory(console)
add_subdirectory(cli)

add_executable(oledqc main.cpp)
set_target_properties(oledqc PROPERTIES UNITY_BUILD OFF)
target_link_libraries(oledqc PRIVATE cli)
