// Runs the manual's `oledqc` lines as they are written, on the real drivers above their stand-ins.
#include <fmt/format.h>
#include <wordexp.h>

#include "support/central_server.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;
namespace fs = std::filesystem;

namespace {

/// By block. The console's own tests start `serve`.
std::vector<std::vector<std::string>> examples_in(const std::string& page) {
  std::vector<std::vector<std::string>> blocks;
  bool inside = false;
  for (std::string line : split(contents_of(project_file("docs/" + page)), '\n')) {
    line = std::string(trimmed(line));
    if (line.starts_with("```") && (inside = line == "```sh")) blocks.emplace_back();
    if (inside && line.starts_with("oledqc ") && !line.starts_with("oledqc serve"))
      blocks.back().push_back(line.substr(7, line.find(" #") - 7));
  }
  return blocks;
}

Arguments words_of(const std::string& line) {
  wordexp_t words{};
  REQUIRE(wordexp(line.c_str(), &words, WRDE_NOCMD | WRDE_UNDEF) == 0);
  Arguments arguments(words.we_wordv, words.we_wordv + words.we_wordc);
  wordfree(&words);
  return arguments;
}

struct Reader : RealBench {
  Reader() : RealBench({.product = large_product, .edits = {{"\nstart =", "\n# start ="}}}) {
    fs::current_path(scratch / "");
  }
  ~Reader() { fs::current_path(home); }

  void import(const std::string& lot, int good, int bad = 0) const {
    std::string table = "serial,defect\n";
    for (int i = 0; i < good + bad; ++i) table += fmt::format("{},{}\n", i, i < bad ? "missing_line" : "");
    json({"lot", "import", lot, scratch.write("results.csv", table)});
  }

  /// What the text round the example takes for done.
  void prepare_for(const std::string& line, bool is_first) {
    if (is_first && line.find(" L42") != std::string::npos && !line.starts_with("lot open"))
      json({"lot", "open", "L42", "--product", large_product, "--size", "90"});
    if (is_first && (line.starts_with("report") || line.starts_with("lot screen"))) {
      import("L42", 20, line.starts_with("report") ? 0 : 2);
      run({"lot", "close", "L42"});
    }
    if (line.starts_with("lot run L42")) {
      const auto wanted = json({"lot", "show", "L42"})["modules_wanted"].get<int>();
      import("L42", wanted - 1);
    }
    if (line.starts_with("lot resubmit")) {
      import("L42-S", 88, 2);
      run({"lot", "close", "L42-S"});
    }
    if (line.starts_with("grr"))
      scratch.write("study.csv", "part,operator,value\n1,A,1\n1,A,2\n2,A,5\n2,A,7\n1,B,1\n1,B,2\n2,B,6\n2,B,7\n");
    if (line.starts_with("bench init")) fs::remove(file);
    if (line.starts_with("doctor")) scratch.write("bench.toml", config.text);
    if (line.starts_with("sync")) setenv("CENTRAL", server.emplace().address().c_str(), 1);
    setenv("QE", "QE", 1);
  }

  fs::path home = fs::current_path();
  std::optional<CentralServer> server;
};

void follow(const std::string& page) {
  int lines = 0;
  for (const auto& block : examples_in(page)) {
    Reader reader;
    for (const std::string& line : block) {
      reader.prepare_for(line, line == block.front());
      const Finished finished = reader.run(words_of(line), line.ends_with("--bench sim") ? "" : "last +ok\n");
      INFO(line << "\n" << finished.out << finished.err);
      CHECK(finished.status == (line.ends_with("--defect scratch") ? 1 : 0));
      ++lines;
    }
  }
  CHECK(lines > 0);
}

}  // namespace

TEST_CASE("the manual's examples of benches, lots and records run as written") {
  follow(GENERATE("bench.md", "central.md", "commands.md", "pattern-check.md", "process.md", "production.md",
                  "profiles.md", "papers.md", "sampling.md", "sockets.md", "terms.md", "tracing.md"));
}

TEST_CASE("the starter bench's first ten minutes run as written") {
  RealBench bench({.example = ExampleBench::starter,
                   .product = board_product,
                   .optics = {.scale = 5, .lit_level = 10, .srgb = true}});
  const fs::path home = fs::current_path();
  fs::current_path(bench.scratch / "");
  fs::remove(bench.file);
  for (const auto& block : examples_in("starter-bench.md")) {
    for (const std::string& line : block) {
      const bool has_load = line.find("--test-load") != std::string::npos;
      bench.models.fixture.state.test_load = has_load ? std::optional(Ohms{220}) : std::nullopt;
      has_load ? bench.models.seat(std::nullopt, Interface::i2c) : bench.seat();
      // The stand-in is not among this computer's own cameras.
      const Finished finished = bench.run(words_of(line + (line.starts_with("bench setup") ? " --camera video" : "")));
      INFO(line << "\n" << finished.out << finished.err);
      CHECK(finished.status == 0);
    }
  }
  CHECK(bench.json({"lot", "show", "L1"})["units"][0]["verdict"] == "pass");
  fs::current_path(home);
}

TEST_CASE("the manual's examples of studies run as written") { follow("studies.md"); }
