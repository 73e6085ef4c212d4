# Writes OUTPUT, a source file with VERSION and, in a git checkout, the commit. An unchanged file is left alone.
execute_process(COMMAND git describe --always --dirty --exclude=*
  OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(commit)
  string(APPEND VERSION "+${commit}")
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT
  "#include \"station/workflows/version.hpp\"\nconst char* oledqc::program_version() { return \"${VERSION}\"; }\n")
