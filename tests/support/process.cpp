#include "support/process.hpp"

#include <algorithm>
#include <csignal>
#include <utility>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixtures/clock.hpp"

namespace oledqc {

Process::Process(const Arguments& command) : started_ms_(to_ms(SystemClock().now())) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, (scratch_ / "out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, (scratch_ / "err").c_str(), O_WRONLY | O_CREAT, 0600);
  Arguments words = command;
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  const int failure = posix_spawnp(&id_, pointers.front(), &files, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0) throw std::runtime_error("cannot start " + command.front() + "; ./dev test installs it");
}

Process::~Process() {
  if (id_ == 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const { kill(id_, number); }

bool Process::has_ended() const {
  siginfo_t ending{};
  return waitid(P_PID, id_, &ending, WEXITED | WNOHANG | WNOWAIT) == 0 && ending.si_pid != 0;
}

Finished Process::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  const double wall_ms = to_ms(SystemClock().now()) - started_ms_;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out_so_far(), contents_of(scratch_ / "err"),
          wall_ms};
}

std::string output_of(const Arguments& command) {
  const Finished finished = Process(command).wait();
  if (finished.status != 0) throw std::runtime_error(command.front() + " failed: " + finished.err);
  return finished.out;
}

std::string pdf_text(const std::string& file) { return output_of({"pdftotext", "-layout", file, "-"}); }

std::string program_path() { return PROGRAM; }

}  // namespace oledqc
