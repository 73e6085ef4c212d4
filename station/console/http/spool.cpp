#include "station/console/http/spool.hpp"

#include <cstring>

#include <fcntl.h>
#include <unistd.h>

#include "base/errors.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace oledqc {

Spool Spool::of(const Contents& contents) {
  constexpr std::size_t most_in_memory = std::size_t{1} << 20U;
  Spool spool;
  contents([&](std::string_view more) {
    if ((spool.bytes_ += more).size() > most_in_memory) spool.move_to_file();
  });
  if (spool.file_) spool.move_to_file();
  return spool;
}

void Spool::move_to_file() {
  if (!file_) {
    std::string name = temporary_folder() / "oledqc-XXXXXX";
    if (const int descriptor = ::mkostemp(name.data(), O_CLOEXEC); descriptor >= 0) {
      ::unlink(name.c_str());
      if (std::FILE* file = ::fdopen(descriptor, "wb")) file_ = {file, std::fclose};
    }
  }
  if (!file_ || std::fwrite(bytes_.data(), 1, bytes_.size(), file_.get()) != bytes_.size() ||
      std::fflush(file_.get()) != 0)
    throw BenchError(Message("reply_not_spooled", printable(temporary_folder().string()), std::strerror(errno)));
  bytes_.clear();
}

}  // namespace oledqc
