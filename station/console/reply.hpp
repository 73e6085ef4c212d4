#pragma once

#include "reports/report_file.hpp"
#include "station/console/http/spool.hpp"

namespace oledqc {

/// What a route answers with: JSON, or the bytes of a file.
class Reply {
 public:
  Reply(Json value) : json_(std::move(value)) {}
  Reply(std::string bytes, std::string content_type, std::string name = "")
      : type(std::move(content_type)), download_name(std::move(name)), bytes_(Spool(std::move(bytes))) {}

  static Reply file(const Contents& contents, ReportFormat format, const std::string& name, bool simulated);
  static Reply file(const std::string& bytes, ReportFormat format, const std::string& name, bool simulated);
  /// The lists are written at once, so what they refer to need not outlive this call.
  static Reply with_lists(const std::vector<Message>& warnings, LongJson object);

  /// Adds to the list `warnings`, if the reply is a JSON object.
  void add_warnings(const std::vector<Message>& warnings);
  Spool body() const;

  std::string type = "application/json";
  std::string download_name;
  std::optional<std::string> session;  ///< This is the cookie's new value. An empty one removes it.

 private:
  Json json_;
  std::optional<Spool> bytes_;
};

/// Lists the media types of the report formats, in their order.
inline constexpr std::array report_media_types{"text/html; charset=utf-8", "application/pdf",
                                               "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                                               "text/csv; charset=utf-8", "application/json"};

}  // namespace oledqc
