add_part(sequence)
target_link_libraries(sequence PUBLIC patterns fixtures PRIVATE Threads::Threads)
