#include "station/workflows/testing/next_load.hpp"

#include "spec/labels/identity.hpp"
#include "station/workflows/studies/reference_checks.hpp"

namespace oledqc {

std::optional<ScanCommand> command_in(const std::string& line) {
  // The key of a serial is without a scanner's prefix, and the same in capitals and in full-width letters.
  const std::string key = serial_key(line);
  for (const char* word : words(ScanCommand{})) {
    if (key == serial_key(std::string("+") + word)) return find_named<ScanCommand>(word);
  }
  return std::nullopt;
}

ScannedModule weigh_scan(Database& db, const Lot& lot, const std::string& line, TestRequest request) {
  ScannedModule scanned{std::move(request)};
  Scan& scan = scanned.request.scan;
  const std::vector<std::string> for_every_module = scan.by_eye;
  scan.serial = trimmed(line);
  try {
    scan = admit_scan(db, lot, lot.product(), parse_scan(line));
    scan.by_eye.insert(scan.by_eye.end(), for_every_module.begin(), for_every_module.end());
    refuse_reference_module(db, lot, scan.serial);
    if (!scanned.request.may_be_retest) check_is_no_retest(db, lot, scan.serial);
  } catch (const RetestNeedsConsent&) {
    scanned.refusal = Message("module_has_verdict", in_quotes(scan.serial));
    scanned.needs_consent = true;
  } catch (const InputError& error) {
    scanned.refusal = error.message();
  }
  return scanned;
}

Message NextLoad::hold() const {
  if (!refused_) return {};
  return refused_->needs_consent ? Message("load_awaits_consent", next_socket(), refused_->refusal)
                                 : Message("load_is_held", next_socket(), refused_->refusal);
}

int NextLoad::modules() const {
  return static_cast<int>(std::ranges::count_if(places_, [](const auto& request) { return request.has_value(); }));
}

void NextLoad::place(std::optional<TestRequest> request) {
  if (is_full()) throw InputError(Message("load_is_full"));
  if (request) request->socket = next_socket();
  places_.push_back(std::move(request));
  refused_.reset();
}

void NextLoad::add(ScannedModule scanned, const std::vector<std::string>& under_test) {
  if (refused_) throw InputError(hold());
  const std::string& serial = scanned.request.scan.serial;
  const std::string key = serial_key(serial);
  const auto twin =
      std::ranges::find_if(places_, [&](const auto& other) { return other && serial_key(other->scan.serial) == key; });
  if (twin != places_.end() && twin + 1 == places_.end()) {
    // The second scan may add what the inspector has seen.
    if (!scanned.request.scan.by_eye.empty()) (*twin)->scan.by_eye = scanned.request.scan.by_eye;
    return;
  }
  if (is_full()) throw InputError(Message("load_is_full"));
  if (twin != places_.end()) {
    scanned = {scanned.request, Message("serial_in_two_sockets", in_quotes(serial), (*twin)->socket, next_socket())};
  } else if (std::ranges::count(under_test, key, [](const std::string& other) { return serial_key(other); }) != 0) {
    scanned = {scanned.request, Message("module_is_under_test", in_quotes(serial))};
  }
  if (scanned.refusal.empty()) return place(scanned.request);
  refused_ = std::move(scanned);
  throw InputError(hold());
}

void NextLoad::obey(ScanCommand command) {
  if (command == ScanCommand::skip) return place(std::nullopt);
  if (command == ScanCommand::undo) {
    if (!refused_ && !places_.empty()) places_.pop_back();
    return refused_.reset();
  }
  if (command != ScanCommand::again || !refused_ || !refused_->needs_consent)
    throw InputError(refused_ ? hold() : Message("command_does_nothing", name_of(command)));
  refused_->request.may_be_retest = true;
  place(refused_->request);
}

std::vector<TestRequest> NextLoad::take() {
  if (refused_) throw InputError(hold());
  if (modules() == 0) throw InputError(Message("load_is_empty"));
  std::vector<TestRequest> requests;
  for (const std::optional<TestRequest>& request : std::exchange(places_, {})) {
    if (request) requests.push_back(*request);
  }
  return requests;
}

}  // namespace oledqc
