#include "station/console/server.hpp"

#include <spdlog/spdlog.h>

#include "base/files.hpp"
#include "reports/formats/formats.hpp"
#include "station/console/arguments.hpp"
#include "station/console/call.hpp"
#include "station/console/http/daemon.hpp"
#include "station/console/http/gzip.hpp"
#include "station/console/own_address.hpp"
#include "station/console/request_checks.hpp"
#include "station/workflows/records/feed.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {
namespace {

/// Browsers share cookies among a host's ports, and two benches may be on one computer.
std::string cookie_name(const HttpRequest& request) {
  const std::string host = request.header("host");
  return "oledqc" + host.substr(host.find_last_not_of("0123456789") + 1) + "=";
}

std::string secret_of(const HttpRequest& request) {
  const std::string authorization = request.header("authorization");
  if (lower_case(authorization).starts_with("bearer ")) return std::string(trimmed(authorization.substr(7)));
  const std::string cookies = "; " + request.header("cookie");
  const std::string wanted = "; " + cookie_name(request);
  const std::size_t at = cookies.find(wanted);
  if (at == std::string::npos) return {};
  const std::string rest = cookies.substr(at + wanted.size());
  return rest.substr(0, rest.find(';'));
}

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const unsigned char byte : text) {
    const bool is_plain = byte < 0x80 && (std::isalnum(byte) != 0 || byte == '-' || byte == '.' || byte == '_');
    encoded += is_plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return encoded;
}

void admit(const Console& console, const Listening& listening, const HttpRequest& request) {
  check_request(request, listening);
  if (has_large_body(request) &&
      !signed_in_account(*open_records(console.database, IfMissing::refuse), secret_of(request)))
    throw Refusal(401, Message("not_signed_in"));
}

/// A list and a file have no place for a warning, so a header has the keys too.
std::string warning_header(std::vector<std::string> unknown_keys) {
  std::ranges::transform(unknown_keys, unknown_keys.begin(), percent_encoded);
  return fmt::format(R"(299 oledqc "unknown keys: {}")", joined(unknown_keys));
}

HttpResponse answer_route(Console& console, const Route& route, bool secure, const HttpRequest& request) {
  const std::shared_ptr<Database> db = open_records(console.database, IfMissing::refuse);
  Call call{.console = console,
            .db = *db,
            .address = client_address(request),
            .secret = secret_of(request),
            .worker = console.bench.worker(),
            .route = &route};
  call.account = signed_in_account(*db, call.secret);
  if (route.role && !call.account) throw Refusal(401, Message("not_signed_in"));
  if (route.role) require_role(call.actor(), *route.role);
  GivenArguments given = arguments_of(route, request);
  if (route.usage.may_pass && !given.unknown_keys.empty())
    throw InputError(Message("key_refused", in_quotes(given.unknown_keys.front()), known_keys_of(route)));
  call.arguments = std::move(given.values);
  for (const std::string& key : given.unknown_keys) {
    call.warnings.push_back(Message("key_ignored", in_quotes(key), known_keys_of(route)));
    spdlog::warn("{} {}: {}", route.method, route.path, call.warnings.back());
  }
  Reply reply = route.answer(call);
  reply.add_warnings(call.warnings);
  HttpResponse response{.type = reply.type, .body = reply.body()};
  if (!given.unknown_keys.empty()) response.headers.emplace_back("Warning", warning_header(given.unknown_keys));
  if (!reply.download_name.empty()) {
    response.headers.emplace_back(
        "Content-Disposition", "attachment; filename*=UTF-8''" + percent_encoded(plain_file_name(reply.download_name)));
  }
  if (reply.session) {
    response.headers.emplace_back(
        "Set-Cookie", fmt::format("{}{}; Path=/; HttpOnly; SameSite=Strict{}{}", cookie_name(request), *reply.session,
                                  secure || request.header("origin").starts_with("https:") ? "; Secure" : "",
                                  reply.session->empty() ? "; Max-Age=0" : ""));
  }
  return response;
}

template <class Kind>
bool is_a(const std::exception& error) {
  return dynamic_cast<const Kind*>(&error) != nullptr;
}

int status_for(const std::exception& error) {
  if (const auto* refusal = dynamic_cast<const Refusal*>(&error)) return refusal->status;
  if (is_a<Forbidden>(error)) return 403;
  if (is_a<NotFound>(error)) return 404;
  if (is_a<BenchBusy>(error)) return 409;
  if (is_a<CursorLost>(error)) return 410;
  if (is_a<NeedsConsent>(error)) return 428;
  if (is_a<InputError>(error)) return 400;
  return is_a<BenchError>(error) || is_out_of_memory(error) ? 503 : 500;
}

HttpResponse refusal_for(const std::exception& error) {
  const int status = status_for(error);
  if (status >= 500) spdlog::error("{}", printable(message_of(error).english()));
  Json refusal;
  put_message(refusal, "error", message_of(error));
  return {status, "application/json", Spool(json_text(refusal))};
}

std::optional<HttpResponse> file_of_page(const std::string& path) {
  static const std::vector<std::string_view> names{
#include "page_names.inc"
  };
  static const std::vector<const char*> texts{
#include "page_texts.inc"
  };
  if (path == "/report.css") return HttpResponse{.type = "text/css", .body = Spool(html_style())};
  const auto name = std::ranges::find(names, path == "/" ? "/index.html" : path,
                                      [](std::string_view known) { return "/" + std::string(known); });
  if (name == names.end()) return std::nullopt;
  const std::string ending(name->substr(name->rfind('.') + 1));
  return HttpResponse{.type = ending == "svg" ? "image/svg+xml"
                                              : "text/" + (ending == "js" ? "javascript" : ending) + "; charset=utf-8",
                      .body = Spool(texts[name - names.begin()])};
}

HttpResponse answer(Console& console, bool secure, const HttpRequest& request) {
  const std::string method = request.method == "HEAD" ? "GET" : request.method;
  for (const Route& route : all_routes()) {
    if (method == route.method && request.path == route.path) return answer_route(console, route, secure, request);
  }
  if (auto file = method == "GET" ? file_of_page(request.path) : std::nullopt) return std::move(*file);
  throw Refusal(404, Message("no_such_route", printable(method), in_quotes(request.path)));
}

HttpResponse with_usual_headers(HttpResponse response) {
  response.headers.insert(
      response.headers.end(),
      {{"Content-Security-Policy",
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "same-origin"},
       {"Cache-Control", "no-store"}});
  return response;
}

HttpHandlers handlers_of(Console& console, const Listening& listening) {
  const auto explain = [](const std::exception& error) { return with_usual_headers(refusal_for(error)); };
  return {.admit = [&console, listening, explain](const HttpRequest& request) -> std::optional<HttpResponse> {
            try {
              admit(console, listening, request);
              return std::nullopt;
            } catch (const std::exception& error) {
              return explain(error);
            }
          },
          .answer =
              [&console, secure = !listening.tls_key.empty(), explain](const HttpRequest& request) {
                try {
                  HttpResponse response = with_usual_headers(answer(console, secure, request));
                  // Where no network lies between, packing only takes time.
                  if (!is_loopback(client_address(request))) compress_if_wanted(request, response);
                  return response;
                } catch (const std::exception& error) {
                  return explain(error);
                }
              },
          .explain = explain};
}

}  // namespace

void Listening::check() const {
  if (tls_certificate.empty() != tls_key.empty())
    throw InputError("TLS needs both files; give --tls-cert and --tls-key");
  const bool loopback =
      (address.starts_with("127.") && is_plain_address(address)) || address == "::1" || address == "localhost";
  if (loopback || without_tls || !tls_key.empty()) return;
  throw InputError(
      "beyond this computer, passwords would travel in the clear; give --tls-cert and --tls-key, or --no-tls");
}

Server::Server(Console& console, const Listening& listening) : console_(console) {
  const bool secure = !listening.tls_key.empty();
  constexpr std::size_t most_key_bytes = 1'000'000;
  // The line end keeps two empty files from meaning plain HTTP.
  const auto pem = [&](const std::string& file) { return secure ? read_file(file, most_key_bytes) + "\n" : ""; };
  TlsKeys keys{pem(listening.tls_certificate), pem(listening.tls_key)};
  const auto [socket, port] = listen_on(listening.address, listening.port);
  daemon_ = std::make_unique<HttpDaemon>(socket, std::move(keys), handlers_of(console, listening));
  std::string host =
      listening.address.find(':') == std::string::npos ? listening.address : "[" + listening.address + "]";
  if (host == "0.0.0.0" || host == "[::]") host = "localhost";
  url_ = fmt::format("{}://{}:{}/", secure ? "https" : "http", host, port);
}

Server::~Server() {
  console_.is_ending = true;
  console_.bench.shut_down();
}

}  // namespace oledqc
