#include "station/workflows/bench/bench_files.hpp"

#include "base/files.hpp"
#include "fixtures/setup/bench_file.hpp"
#include "fixtures/sim/simulated_bench.hpp"
#include "spec/product/catalogue.hpp"

namespace oledqc {

BenchConfig load_bench_file(const std::string& file) { return parse_bench_file(read_text_file(file), printable(file)); }

BenchConfig describe_bench(const std::string& file_or_sim) {
  if (file_or_sim == "sim") return sim::simulated_config(built_in_products().front());
  if (!is_simulated_bench(file_or_sim)) return load_bench_file(file_or_sim);
  const std::string file = file_or_sim.substr(file_or_sim.find(':') + 1);
  if (file.empty()) throw InputError("sim: lacks its bench file; write it like sim:bench.toml, without a space");
  return sim::simulated_config(load_bench_file(file));
}

BenchConfig chosen_socket(const BenchConfig& bench, const BenchChoice& choice) {
  const int socket = choice.socket.value_or(1);
  if (socket < 1 || socket > bench.socket_count())
    throw InputError(Message("no_such_socket", socket, in_quotes(bench.name), bench.socket_count()));
  return bench.of_socket(socket);
}

}  // namespace oledqc
