#include <csignal>

#include <malloc.h>
#include <spdlog/spdlog.h>

#include "spec/product/catalogue.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/console/call.hpp"
#include "station/workflows/bench/bench_files.hpp"

namespace oledqc {

Exit serve(const Context& context) {
  const Options& options = context.options;
  options.listening.check();
  if (!Limits<double>{0, 20}.hold(options.sim_pace)) throw InputError("--sim-pace must be from 0 to 20");
  if (!options.sync.office && options.bench.empty())
    throw InputError("--bench is required, unless this is the --office");
  if (!options.sync.office) describe_bench(options.bench);
  if (options.sync.office || !options.sync.address.empty()) check_central_address(options.sync.address);
  std::vector<Product> products;
  std::ranges::transform(options.profiles, std::back_inserter(products),
                         [&](const std::string& name) { return context.product(name); });
  for (const Product& built_in : built_in_products()) {
    if (std::ranges::count(products, built_in.id, &Product::id) == 0) products.push_back(built_in);
  }

  // They are blocked before any thread starts, so that only the wait below gets them.
  sigset_t endings;
  sigemptyset(&endings);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP}) sigaddset(&endings, signal);
  pthread_sigmask(SIG_BLOCK, &endings, nullptr);
  std::signal(SIGPIPE, SIG_IGN);

  const auto db = context.open_database(IfMissing::create);
  // Each of the server's threads would otherwise keep a heap of its built_in, as large as the largest thing it ever
  // did.
  mallopt(M_ARENA_MAX, 2);
  Console console{path_of(*db), products};
  if (!options.sync.office)
    console.worker = std::make_unique<BenchWorker>(options, context.clock, path_of(*db), options.sim_pace);
  if (!options.sync.address.empty()) console.sync = std::make_unique<SyncWorker>(options.sync, path_of(*db));
  const Server server(console, options.listening);
  if (console.worker) console.worker->resume_drive(*db);
  emit(context, marked({{"url", server.url()}}, console.is_simulated()));
  context.say("{}The console is at {}", console.is_simulated() ? "SIMULATED  " : "", server.url());
  spdlog::info("the console is at {}", server.url());
  int signal = 0;
  sigwait(&endings, &signal);
  return Exit::done;
}

Exit reset_password(const Context& context) {
  const auto db = context.open_database();
  const Account account = account_named(*db, context.options.by);
  context.err << "New password: " << std::flush;
  std::string password;
  std::getline(context.in, password);
  reset_password(*db, context.actor(), account.name, password);
  emit(context, {{"account", account.name}});
  context.say("The password of {} is changed.", account.name);
  return Exit::done;
}

}  // namespace oledqc
