#include "station/workflows/bench/kept_bench.hpp"

#include <spdlog/spdlog.h>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "base/toml_reader.hpp"
#include "fixtures/setup/bench_file.hpp"

namespace oledqc {
namespace {

// The choice does not hold the file's path, so that the records' folder can be moved.
std::string choice_path(const std::string& database) { return database + ".bench"; }
std::string bench_file_path(const std::string& database) { return database + ".bench.toml"; }

}  // namespace

std::string kept_bench(const std::string& database) {
  if (!std::filesystem::exists(choice_path(database))) return {};
  return with_each_replaced(std::string(trimmed(read_text_file(choice_path(database)))), "file",
                            bench_file_path(database));
}

void keep_bench(const std::string& database, const Actor& actor, const BenchToKeep& bench) {
  require_role(actor, duties::set_up_bench);
  std::string choice = bench.simulated ? "sim" : "";
  if (!bench.file_text.empty()) {
    set_aside(bench_file_path(database));
    write_file(bench_file_path(database), bench.file_text);
    choice = bench.simulated ? "sim:file" : "file";
  }
  write_file(choice_path(database), choice + "\n");
  spdlog::info("{} chooses the bench {}", in_quotes(actor.name), in_quotes(choice));
}

std::string uploaded_bench_text(const std::string& bytes, const std::string& name) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20U;
  if (bytes.size() > most_bytes) throw InputError(Message("bench_file_too_large", name));
  std::string text = decode_text(bytes, name);
  parse_bench_file(text, name);
  if (TomlTable::parse(text, name).has_path("colorimeter.program"))
    throw InputError(Message("bench_file_names_program"));
  return text;
}

}  // namespace oledqc
