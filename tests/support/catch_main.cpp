#if __has_include(<catch2/catch_session.hpp>)
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include <iostream>

#include "support/scratch.hpp"

int main(int argc, char** argv) {
  const int status = Catch::Session().run(argc, argv);
  // CTest reports a test as skipped if its output ends with this line, whatever its exit status. So the line is
  // printed only when nothing has failed.
  if (status == 0 && oledqc::reference_data_was_missing())
    std::cout << "Skipped for want of reference data\n" << std::flush;
  return status;
}
