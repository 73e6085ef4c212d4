#include "station/console/reply.hpp"

#include "base/stored_message.hpp"

namespace oledqc {

Reply Reply::file(const Contents& contents, ReportFormat format, const std::string& name, bool simulated) {
  Reply reply("", report_media_types.at(static_cast<std::size_t>(format)),
              fmt::format("{}{}.{}", simulated ? "SIMULATED-" : "", name, name_of(format)));
  reply.bytes_ = Spool::of(contents);
  return reply;
}

Reply Reply::file(const std::string& bytes, ReportFormat format, const std::string& name, bool simulated) {
  return file([&](const Sink& sink) { sink(bytes); }, format, name, simulated);
}

Reply Reply::with_lists(const std::vector<Message>& warnings, LongJson object) {
  if (!warnings.empty()) put_messages(object.head, "warnings", warnings);
  Reply reply{Json()};
  reply.bytes_ = Spool::of([&](const Sink& sink) { write_json(object, JsonLayout::one_line, sink); });
  return reply;
}

void Reply::add_warnings(const std::vector<Message>& warnings) {
  if (!json_.is_object()) return;
  for (const Message& warning : warnings) {
    json_["warnings"].push_back(warning.english());
    json_["messages"]["warnings"].push_back(coded_form(warning));
  }
}

Spool Reply::body() const { return bytes_ ? *bytes_ : Spool(json_text(json_)); }

}  // namespace oledqc
