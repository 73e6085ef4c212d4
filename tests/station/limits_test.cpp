#include <opencv2/core.hpp>

#include "base/toml_reader.hpp"
#include "support/caps.hpp"
#include "support/quality_office.hpp"

using namespace oledqc;

namespace {

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace

TEST_CASE("a TOML file that goes too deep is refused with its limit, however it gets there") {
  const Scratch scratch;
  const std::string key = repeated("a.", 40'000) + "z";
  for (const std::string& text :
       {key + " = 1", "[" + key + "]", "[[" + key + "]]", "x = {" + key + " = 1}",
        repeated("\"a\" . ", 40'000) + "z = 1", "x = " + repeated("[", 40'000), "x = " + repeated("{a.b.c = ", 40'000),
        R"(x = {y = """a"""", )" + key + " = 1}", R"(x = {y = 'a\', )" + key + " = 1}"}) {
    CAPTURE(text.substr(0, 30));
    const std::string file = scratch.write("deep.toml", "# it's a comment\n" + text);
    for (const Arguments& command :
         {Arguments{"product", "check", file}, Arguments{"doctor", "--bench", file, "--product", "TOX096KSWEG01"}}) {
      Arguments arguments{"--db", scratch / "none.db"};
      arguments.insert(arguments.end(), command.begin(), command.end());
      const Finished finished = run_capped(64, arguments);
      CHECK(finished.status == 2);
      CHECK_THAT(finished.err, has("at most 16 parts") && has("line 2"));
    }
  }
}

TEST_CASE("dots and brackets in texts, comments and numbers do not count towards a TOML file's depth") {
  const std::string many = repeated(".[{", 40);
  const std::string text = fmt::format("# {0}\na = \"\\\"{0}\"\nb = '{0}'\nc = '''\n'{0}'''\nd = [{1}]\n{2}z = 1.5\n",
                                       many, repeated("1.5, ", 40), repeated("k.", 15));
  CHECK(TomlTable::parse(text, "file").text("b") == many);
}

TEST_CASE_METHOD(QualityOffice, "running out of memory is told in words, and loses nothing") {
  CHECK(message_of(std::bad_alloc()).code() == "out_of_memory");
  CHECK(message_of(cv::Exception(cv::Error::StsNoMem, "Failed to allocate", "f", "file", 1)).code() == "out_of_memory");
  CHECK(message_of(std::runtime_error("other")).english() == "other");
  if (!can_cap_memory) return;
  json({"lot", "open", "L", "--product", "TOX096KSWEG01", "--size", "50000", "--simulated", "--production"});
  std::string sheet = "serial,defect\n";
  for (int i = 0; i < 50'000; ++i) sheet += fmt::format("m{},\n", i);
  const std::string file = scratch.write("large.csv", sheet);
  for (const int mebibytes : {12, 16, 24, 48}) {
    const Finished finished = run_capped(mebibytes, {"--db", db, "lot", "import", "L", file});
    CAPTURE(mebibytes);
    CHECK(finished.status == 3);
    CHECK_THAT(finished.err, has("run out of memory") && !has("bad_alloc"));
  }
  CHECK(json({"db", "check"})["runs"] == 0);
}

TEST_CASE("a file's name keeps nothing that is invisible or turns its direction") {
  CHECK(plain_file_name("L\u202Efdp.exe \u200B\u3164\uFFFE/\"\r\n批次-é1.pdf") == "L_fdp.exe________批次-é1.pdf");
}
