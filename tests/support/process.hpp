#pragma once

#include <string>
#include <vector>

#include "support/scratch.hpp"

namespace oledqc {

using Arguments = std::vector<std::string>;

struct Finished {
  int status = 0;  ///< 128 and the signal's number, if one ended it.
  std::string out;
  std::string err;
  double wall_ms = 0;
};

/// Another program, started without a shell. It is killed if it is not waited for.
class Process {
 public:
  explicit Process(const Arguments& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  int id() const { return id_; }
  std::string out_so_far() const { return contents_of(scratch_ / "out"); }
  void signal(int number) const;
  bool has_ended() const;
  Finished wait();

 private:
  Scratch scratch_;
  int id_ = 0;
  double started_ms_;
};

/// Runs a command to its end, and returns what it printed. Throws if it fails.
std::string output_of(const Arguments& command);
std::string pdf_text(const std::string& file);

/// The path of the built program.
std::string program_path();

}  // namespace oledqc
