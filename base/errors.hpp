#pragma once

#include <stdexcept>

#include "base/message.hpp"

namespace oledqc {

/// An error's message is one line, which gives the cause and then the remedy. `what()` gives it in English.
class Error : public std::runtime_error {
 public:
  explicit Error(Message message) : std::runtime_error(message.english()), message_(std::move(message)) {}

  const Message& message() const { return message_; }

 private:
  Message message_;
};

/// The usage is wrong or a file is bad (exit 2), and nothing was changed.
struct InputError : Error {
  using Error::Error;
  /// This is for a mistake on the command line, which is never stored and is told only in English.
  explicit InputError(const std::string& english) : Error(Message::verbatim(english)) {}
};

/// The bench, its picture or the disk is at fault (exit 3), and not the module.
struct BenchError : Error {
  using Error::Error;
};

/// Someone asked the bench to stop. That says nothing against the module or the bench.
struct Stopped : BenchError {
  Stopped() : BenchError(Message("test_stopped")) {}
};

/// Tells whether the error means that memory ran out, in whichever library's words.
bool is_out_of_memory(const std::exception& error);

/// The message of any exception, also of one that a library threw.
Message message_of(const std::exception& error);

}  // namespace oledqc
