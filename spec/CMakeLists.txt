add_part(spec)
target_link_libraries(spec PUBLIC base PRIVATE PkgConfig::gsl)

file(GLOB profiles CONFIGURE_DEPENDS product/built_in/*.toml)
embed_texts(spec profiles.inc ${profiles})
