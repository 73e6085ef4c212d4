#include <csignal>
#include <iostream>

#include <malloc.h>
#include <spdlog/spdlog.h>
#include <termios.h>
#include <unistd.h>

#include "spec/product/catalogue.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/console/call.hpp"
#include "station/workflows/bench/bench_files.hpp"
#include "station/workflows/records/feed.hpp"

namespace oledqc {

namespace {

bool is_typed(const Context& context) { return &context.in == &std::cin && isatty(STDIN_FILENO) != 0; }

/// A terminal does not show what is typed meanwhile.
std::string read_password(const Context& context, const char* prompt) {
  termios usual{};
  const bool hides = is_typed(context) && tcgetattr(STDIN_FILENO, &usual) == 0;
  termios silent = usual;
  silent.c_lflag = (silent.c_lflag & ~tcflag_t{ECHO}) | tcflag_t{ECHONL};
  if (hides) tcsetattr(STDIN_FILENO, TCSANOW, &silent);
  context.err << prompt << std::flush;
  std::string password;
  std::getline(context.in, password);
  if (hides) tcsetattr(STDIN_FILENO, TCSANOW, &usual);
  return password;
}

}  // namespace

Exit serve(const Context& context) {
  const Options& options = context.options;
  options.listening.check();
  if (!Limits<double>{0, 20}.hold(options.sim_pace)) throw InputError("--sim-pace must be from 0 to 20");
  if (!options.bench.empty()) describe_bench(options.bench);
  if (options.sync.office || !options.sync.address.empty()) check_central_address(options.sync.address);
  const std::set addresses(options.webhooks.begin(), options.webhooks.end());
  std::vector<Webhook> webhooks;
  webhooks.reserve(addresses.size());
  for (const std::string& address : addresses) webhooks.emplace_back(address, options.webhook_secret);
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
  // Each of the server's threads would otherwise keep a heap of its own, as large as the largest thing it ever did.
  mallopt(M_ARENA_MAX, 2);
  Console console{
      path_of(*db), products, {options, !options.sync.office, context.clock, path_of(*db), options.sim_pace}};
  if (!options.sync.address.empty()) console.sync = std::make_unique<SyncWorker>(options.sync, path_of(*db));
  if (!addresses.empty()) start_telling(*db, addresses);
  for (Webhook& webhook : webhooks)
    console.webhooks.push_back(std::make_unique<WebhookWorker>(std::move(webhook), path_of(*db)));
  const Server server(console, options.listening);
  bool is_simulated = false;
  if (const auto worker = console.bench.worker()) {
    worker->resume_drive(*db);
    is_simulated = worker->is_simulated();
  }
  emit(context, marked({{"url", server.url()}}, is_simulated));
  context.say("{}The console is at {}", is_simulated ? "SIMULATED  " : "", server.url());
  spdlog::info("the console is at {}", server.url());
  int signal = 0;
  sigwait(&endings, &signal);
  return Exit::done;
}

Exit reset_password(const Context& context) {
  const auto db = context.open_database();
  const Account account = account_named(*db, context.options.by);
  const std::string password = read_password(context, "New password: ");
  if (is_typed(context) && read_password(context, "Password again: ") != password)
    throw InputError("the two passwords differ; run this again");
  reset_password(*db, context.actor(), account.name, password);
  emit(context, {{"account", account.name}});
  context.say("The password of {} is changed.", account.name);
  return Exit::done;
}

}  // namespace oledqc
