#include "base/errors.hpp"

#include <system_error>

namespace oledqc {

bool is_out_of_memory(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) return true;
  // A thread that gets no stack says that it may be tried again.
  if (const auto* failure = dynamic_cast<const std::system_error*>(&error))
    return failure->code() == std::errc::not_enough_memory ||
           failure->code() == std::errc::resource_unavailable_try_again;
  // These are OpenCV's words for its error -4.
  return dynamic_cast<const Error*>(&error) == nullptr &&
         std::string_view(error.what()).find("(-4:Insufficient memory)") != std::string_view::npos;
}

Message message_of(const std::exception& error) {
  if (is_out_of_memory(error)) return Message("out_of_memory");
  const auto* ours = dynamic_cast<const Error*>(&error);
  return ours != nullptr ? ours->message() : Message::verbatim(error.what());
}

}  // namespace oledqc
