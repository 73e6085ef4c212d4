add_part(simulation)
target_link_libraries(simulation PUBLIC sequence sim)
