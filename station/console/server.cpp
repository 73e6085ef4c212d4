#include "station/console/server.hpp"

#include <httplib.h>
#include <spdlog/spdlog.h>

#include "reports/formats/formats.hpp"
#include "station/console/call.hpp"
#include "station/console/own_address.hpp"
#include "station/console/request_checks.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {
namespace {

using httplib::Request;
using httplib::Response;

constexpr int threads = 40;

/// Browsers share cookies among a host's ports, and two benches may be on one computer.
std::string cookie_name(const Request& request) {
  const std::string host = request.get_header_value("Host");
  return "oledqc" + host.substr(host.find_last_not_of("0123456789") + 1) + "=";
}

std::string secret_of(const Request& request) {
  const std::string authorization = request.get_header_value("Authorization");
  if (lower_case(authorization).starts_with("bearer ")) return std::string(trimmed(authorization.substr(7)));
  const std::string cookies = "; " + request.get_header_value("Cookie");
  const std::string wanted = "; " + cookie_name(request);
  const std::size_t at = cookies.find(wanted);
  if (at == std::string::npos) return {};
  const std::string rest = cookies.substr(at + wanted.size());
  return rest.substr(0, rest.find(';'));
}

Json arguments_of(const Request& request) {
  Json arguments = Json::object();
  if (request.method != "POST") {
    for (const auto& [key, value] : request.params) arguments[key] = value;
    return arguments;
  }
  const auto shallow = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > 4) throw InputError("the body is nested too deeply; see docs/api.md");
    return true;
  };
  if (!request.body.empty()) arguments = Json::parse(request.body, shallow, false);
  if (!arguments.is_object()) throw InputError("the body must be a JSON object; see docs/api.md");
  return arguments;
}

/// A lot's id is in it, so it must hold nothing that means anything in a header or a path.
std::string attachment(const std::string& name) {
  std::string encoded;
  for (const unsigned char byte : name) {
    const bool plain = std::isalnum(byte) != 0 || byte == '-' || byte == '.';
    encoded += byte >= 0x80 ? fmt::format("%{:02X}", byte) : std::string(1, plain ? static_cast<char>(byte) : '_');
  }
  return "attachment; filename*=UTF-8''" + encoded;
}

void admit(const Console& console, const Listening& listening, const Request& request) {
  check_request(request, listening);
  if (has_large_body(request) &&
      !signed_in_account(*open_records(console.database, IfMissing::refuse), secret_of(request)))
    throw Refusal(401, Message("not_signed_in"));
}

void answer(Console& console, const Route& route, bool secure, const Request& request, Response& response) {
  const std::shared_ptr<Database> db = open_records(console.database, IfMissing::refuse);
  Call call{.console = console,
            .db = *db,
            .address = client_address(request),
            .secret = secret_of(request),
            .worker = console.bench.worker()};
  call.account = signed_in_account(*db, call.secret);
  if (route.role && !call.account) throw Refusal(401, Message("not_signed_in"));
  if (route.role) require_role(call.actor(), *route.role);
  call.arguments = arguments_of(request);
  const Reply reply = route.answer(call);
  response.set_content(reply.body, reply.type);
  if (!reply.download_name.empty()) response.set_header("Content-Disposition", attachment(reply.download_name));
  if (!reply.session) return;
  response.set_header("Set-Cookie",
                      fmt::format("{}{}; Path=/; HttpOnly; SameSite=Strict{}{}", cookie_name(request), *reply.session,
                                  secure || request.get_header_value("Origin").starts_with("https:") ? "; Secure" : "",
                                  reply.session->empty() ? "; Max-Age=0" : ""));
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
  if (is_a<NeedsConsent>(error)) return 428;
  if (is_a<InputError>(error)) return 400;
  return is_a<BenchError>(error) ? 503 : 500;
}

/// Returns whether `work` went through.
bool guarded(Response& response, const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const std::exception& error) {
    response.status = status_for(error);
    if (response.status >= 500) spdlog::error("{}", printable(error.what()));
    Json refusal;
    put_message(refusal, "error", message_of(error));
    response.set_content(Reply(refusal).body, "application/json");
    return false;
  }
}

void add_page(httplib::Server& http) {
  static const std::vector<const char*> names{
#include "page_names.inc"
  };
  static const std::vector<const char*> texts{
#include "page_texts.inc"
  };
  http.Get("/report.css", [](const Request&, Response& response) { response.set_content(html_style(), "text/css"); });
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = names[i];
    const std::string ending = name.substr(name.rfind('.') + 1);
    const std::string type =
        ending == "svg" ? "image/svg+xml" : "text/" + (ending == "js" ? "javascript" : ending) + "; charset=utf-8";
    http.Get(name == "index.html" ? "/" : "/" + name,
             [i, type](const Request&, Response& response) { response.set_content(texts[i], type); });
  }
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
  if (secure) {
    http_ = std::make_unique<httplib::SSLServer>(listening.tls_certificate.c_str(), listening.tls_key.c_str());
  } else {
    http_ = std::make_unique<httplib::Server>();
  }
  if (!http_->is_valid())
    throw InputError("the certificate or its key cannot be used; give two PEM files that belong together");
  http_->new_task_queue = [] { return new httplib::ThreadPool(threads); };
  // A connection carries one request: the unread body of a refused one must not be taken for the next.
  http_->set_keep_alive_max_count(1)
      .set_keep_alive_timeout(2)
      .set_payload_max_length(max_file_body_bytes)
      .set_tcp_nodelay(true);
  // The library's default would let a second console share the port.
  http_->set_socket_options([this](int socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    if (may_listen_early()) setsockopt(socket, IPPROTO_IP, IP_FREEBIND, &yes, sizeof yes);  // It holds for IPv6 too.
    socket_ = socket;
  });
  http_->set_default_headers(
      {{"Content-Security-Policy",
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "same-origin"},
       {"Cache-Control", "no-store"}});
  http_->set_pre_routing_handler([&console, listening](const Request& request, Response& response) {
    using Outcome = httplib::Server::HandlerResponse;
    choose_compression(request);
    return guarded(response, [&] { admit(console, listening, request); }) ? Outcome::Unhandled : Outcome::Handled;
  });
  add_page(*http_);
  for (const Route& route : all_routes()) {
    const auto handle = [&console, route, secure](const Request& request, Response& response) {
      guarded(response, [&] { answer(console, route, secure, request, response); });
    };
    std::string_view(route.method) == "GET" ? http_->Get(route.path, handle) : http_->Post(route.path, handle);
  }

  check_own_address(listening.address);
  const int port = listening.port == 0 ? http_->bind_to_any_port(listening.address) : listening.port;
  if (port < 0 || (listening.port != 0 && !http_->bind_to_port(listening.address, port))) {
    throw InputError(fmt::format("cannot listen on {} port {}; another console may have it, so choose another --port",
                                 printable(listening.address), listening.port));
  }
  ::listen(socket_, SOMAXCONN);  // The library's backlog of 5 drops some of a page's first requests for a second.
  std::string host =
      listening.address.find(':') == std::string::npos ? listening.address : "[" + listening.address + "]";
  if (host == "0.0.0.0" || host == "[::]") host = "localhost";
  url_ = fmt::format("{}://{}:{}/", secure ? "https" : "http", host, port);
  thread_ = std::thread([this] { http_->listen_after_bind(); });
  while (!http_->is_running()) std::this_thread::yield();  // Stopping it any earlier has no effect.
}

Server::~Server() {
  console_.is_ending = true;
  console_.bench.shut_down();
  http_->stop();
  thread_.join();
}

}  // namespace oledqc
