#include "station/console/http/daemon.hpp"

#include <thread>
#include <utility>

#include <fcntl.h>
#include <microhttpd.h>
#include <netdb.h>
#include <unistd.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

constexpr unsigned most_connections = 200;
constexpr unsigned idle_seconds = 10;
/// The library refuses a head that does not fit in here, without reading the rest of it.
constexpr std::size_t bytes_per_connection = std::size_t{128} * 1024;

NamedTexts values_of(MHD_Connection* connection, MHD_ValueKind kind) {
  NamedTexts values;
  // With this room nothing but a text itself can fail to be added, and that ends the list.
  values.reserve(MHD_get_connection_values_n(connection, kind, nullptr, nullptr));
  const MHD_KeyValueIteratorN add = [](void* list, MHD_ValueKind, const char* key, std::size_t key_size,
                                       const char* value, std::size_t value_size) {
    try {
      static_cast<NamedTexts*>(list)->emplace_back(std::string_view(key, key_size),
                                                   std::string_view(value, value_size));
      return MHD_YES;
    } catch (const std::bad_alloc&) {
      return MHD_NO;
    }
  };
  if (MHD_get_connection_values_n(connection, kind, add, &values) != std::ssize(values)) throw std::bad_alloc();
  return values;
}

HttpRequest head_of(MHD_Connection* connection, const char* method, const char* path) {
  HttpRequest request{.method = method, .path = path, .query = values_of(connection, MHD_GET_ARGUMENT_KIND)};
  for (auto& [name, value] : values_of(connection, MHD_HEADER_KIND)) request.headers.emplace(lower_case(name), value);
  request.head_bytes = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size;
  std::array<char, NI_MAXHOST> host{};
  const sockaddr* address = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
  getnameinfo(address, address->sa_family == AF_INET ? sizeof(sockaddr_in) : sizeof(sockaddr_in6), host.data(),
              host.size(), nullptr, 0, NI_NUMERICHOST);
  request.remote_address = host.data();
  return request;
}

MHD_Response* body_of(const Spool& body) {
  if (body.file() != nullptr)
    return MHD_create_response_from_fd64(std::ftell(body.file()), ::fcntl(fileno(body.file()), F_DUPFD_CLOEXEC, 0));
  // The library copies the bytes, though it asks for bytes that it may change.
  auto* bytes = const_cast<char*>(body.bytes().data());  // NOLINT(cppcoreguidelines-pro-type-const-cast)
  return MHD_create_response_from_buffer(body.bytes().size(), bytes, MHD_RESPMEM_MUST_COPY);
}

MHD_Result respond(MHD_Connection* connection, const HttpResponse& response) {
  const std::unique_ptr<MHD_Response, void (*)(MHD_Response*)> made(body_of(response.body), MHD_destroy_response);
  if (!made) return MHD_NO;
  MHD_add_response_header(made.get(), "Content-Type", response.type.c_str());
  // The unread body of a refused request must not be taken for the next one.
  MHD_add_response_header(made.get(), "Connection", "close");
  for (const auto& [name, value] : response.headers) MHD_add_response_header(made.get(), name.c_str(), value.c_str());
  return MHD_queue_response(connection, response.status, made.get());
}

/// What lasts from a request's head to its end.
struct Arriving {
  HttpRequest request;
  bool lacks_memory = false;
};

}  // namespace

struct HttpDaemon::Callbacks {
  /// The library calls this for the head, for each piece of the body, and once more when all has arrived.
  static MHD_Result on_request(void* self, MHD_Connection* connection, const char* path, const char* method,
                               const char*, const char* piece, std::size_t* piece_size, void** state) {
    auto& daemon = *static_cast<HttpDaemon*>(self);
    auto* arriving = static_cast<Arriving*>(*state);
    try {
      if (arriving == nullptr) {
        *state = arriving = std::make_unique<Arriving>(head_of(connection, method, path)).release();
        ++daemon.requests_under_way_;
        const std::optional<HttpResponse> refusal = daemon.handlers_.admit(arriving->request);
        return refusal ? respond(connection, *refusal) : MHD_YES;
      }
      if (*piece_size == 0) {
        return respond(connection, arriving->lacks_memory ? daemon.handlers_.explain(std::bad_alloc())
                                                          : daemon.handlers_.answer(arriving->request));
      }
      take_piece(*arriving, {piece, std::exchange(*piece_size, 0)});
      return MHD_YES;
    } catch (const std::exception&) {
      return MHD_NO;  // Nothing may be thrown through the library, which now closes the connection.
    }
  }

  static void take_piece(Arriving& arriving, std::string_view piece) {
    try {
      if (!arriving.lacks_memory) arriving.request.body += piece;
    } catch (const std::bad_alloc&) {
      arriving.lacks_memory = true;
      std::string().swap(arriving.request.body);
    }
  }

  static void on_end(void* self, MHD_Connection*, void** state, MHD_RequestTerminationCode) {
    const std::unique_ptr<Arriving> ended(static_cast<Arriving*>(std::exchange(*state, nullptr)));
    if (ended) --static_cast<HttpDaemon*>(self)->requests_under_way_;
  }
};

HttpDaemon::HttpDaemon(int socket, TlsKeys keys, HttpHandlers handlers)
    : keys_(std::move(keys)), handlers_(std::move(handlers)) {
  const bool is_secure = !keys_.key.empty() || !keys_.certificate.empty();
  std::string versions = "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1";
  std::vector<MHD_OptionItem> options{{MHD_OPTION_LISTEN_SOCKET, socket, nullptr},
                                      {MHD_OPTION_CONNECTION_LIMIT, most_connections, nullptr},
                                      {MHD_OPTION_CONNECTION_TIMEOUT, idle_seconds, nullptr},
                                      {MHD_OPTION_CONNECTION_MEMORY_LIMIT, bytes_per_connection, nullptr}};
  if (is_secure) {
    options.insert(options.end(), {{MHD_OPTION_HTTPS_MEM_CERT, 0, keys_.certificate.data()},
                                   {MHD_OPTION_HTTPS_MEM_KEY, 0, keys_.key.data()},
                                   {MHD_OPTION_HTTPS_PRIORITIES, 0, versions.data()}});
  }
  options.push_back({MHD_OPTION_END, 0, nullptr});
  unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_INTERNAL_POLLING_THREAD | MHD_USE_POLL | MHD_USE_ITC;
  if (is_secure) flags |= MHD_USE_TLS;
  daemon_ = MHD_start_daemon(flags, 0, nullptr, nullptr, Callbacks::on_request, this, MHD_OPTION_ARRAY, options.data(),
                             MHD_OPTION_NOTIFY_COMPLETED, Callbacks::on_end, this, MHD_OPTION_END);
  if (daemon_ == nullptr && !is_secure) throw std::bad_alloc();
  if (daemon_ == nullptr)
    throw InputError("the certificate or its key cannot be used; give two PEM files that belong together");
}

HttpDaemon::~HttpDaemon() {
  constexpr std::chrono::milliseconds pause(10);
  constexpr int most_pauses = 200;
  const int socket = MHD_quiesce_daemon(daemon_);
  for (int pauses = 0; requests_under_way_ != 0 && pauses < most_pauses; ++pauses) std::this_thread::sleep_for(pause);
  MHD_stop_daemon(daemon_);
  ::close(socket);
}

}  // namespace oledqc
