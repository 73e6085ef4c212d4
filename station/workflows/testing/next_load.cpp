#include "station/workflows/testing/next_load.hpp"

#include "db/counts/counted_lot.hpp"
#include "db/runs.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/studies/reference_checks.hpp"

namespace oledqc {

ScannedModule weigh_scan(Database& db, const Lot& lot, const std::string& line, TestRequest request,
                         std::vector<std::string> scanned_before) {
  ScannedModule scanned{std::move(request)};
  Scan& scan = scanned.request.scan;
  const std::vector<std::string> for_every_module = scan.by_eye;
  scan.serial = trimmed(line);
  try {
    // Some makers' serials begin with a plus too, but those have digits.
    const std::string key = serial_key(line);
    if (key.starts_with('+') && key.find_first_of("0123456789") == std::string::npos)
      throw InputError(Message("unknown_scan_command", in_quotes(scan.serial)));
    scan = admit_scan(db, lot, lot.product(), parse_scan(line));
    scan.by_eye.insert(scan.by_eye.end(), for_every_module.begin(), for_every_module.end());
    refuse_reference_module(db, lot, scan.serial);
    scanned_before.push_back(scan.serial);
    require_room_for(db, lot, scanned_before);
    if (!scanned.request.may_be_unlisted) check_is_listed(db, lot, scan.serial);
    if (!scanned.request.may_be_retest) check_is_no_retest(db, lot, scan.serial);
  } catch (const NeedsConsent& question) {
    scanned.refusal = question.message().mentions("serial_is_unlisted")
                          ? Message("module_is_unlisted", in_quotes(scan.serial))
                          : Message("module_has_verdict", in_quotes(scan.serial));
    scanned.needs_consent = true;
  } catch (const InputError& error) {
    scanned.refusal = error.message();
  }
  return scanned;
}

Message NextLoad::hold() const {
  if (!refused_) return {};
  if (is_full()) return Message("load_has_one_too_many", in_quotes(refused_->request.scan.serial));
  return refused_->needs_consent ? Message("load_awaits_consent", next_socket(), refused_->refusal)
                                 : Message("load_is_held", next_socket(), refused_->refusal);
}

std::vector<std::string> NextLoad::serials() const {
  std::vector<std::string> serials;
  for (const std::optional<TestRequest>& request : places_) {
    if (request) serials.push_back(request->scan.serial);
  }
  return serials;
}

void NextLoad::place(std::optional<TestRequest> request) {
  if (is_full()) throw InputError(refused_ ? hold() : Message("load_is_full"));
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
  const bool is_repeated = std::exchange(last_key_, key) == key;
  if (twin != places_.end() && twin + 1 == places_.end()) {
    // The second scan may add to what the inspector has seen, and takes nothing back.
    std::vector<std::string>& seen = (*twin)->scan.by_eye;
    for (const std::string& entry : scanned.request.scan.by_eye) {
      if (std::ranges::count(seen, entry) == 0) seen.push_back(entry);
    }
    return;
  }
  if (twin != places_.end()) {
    scanned = {scanned.request, Message("serial_in_two_sockets", in_quotes(serial), (*twin)->socket, next_socket())};
  } else if (std::ranges::count(under_test, key, [](const std::string& other) { return serial_key(other); }) != 0) {
    scanned = {scanned.request, Message("module_is_under_test", in_quotes(serial))};
  } else if (is_repeated && sockets_ > 1 && scanned.refusal.empty()) {
    scanned = {scanned.request, Message("module_scanned_twice", in_quotes(serial)), true};
  }
  if (scanned.refusal.empty() && !is_full()) return place(scanned.request);
  refused_ = std::move(scanned);
  throw InputError(hold());
}

void NextLoad::miss(const std::string& line) {
  const std::string serial = printable(trimmed(line));
  if (!refused_) refused_ = {{.scan = {serial}}, Message("scan_went_astray", in_quotes(serial))};
}

void NextLoad::obey(ScanCommand command) {
  last_key_.clear();
  if (command == ScanCommand::start) return;
  if (command == ScanCommand::skip) return place(std::nullopt);
  if (command == ScanCommand::undo) {
    if (!refused_ && !places_.empty()) places_.pop_back();
    return refused_.reset();
  }
  if (command != ScanCommand::again || !refused_ || !refused_->needs_consent)
    throw InputError(refused_ ? hold() : Message("command_does_nothing", name_of(command)));
  refused_->request.may_be_retest = refused_->request.may_be_unlisted = true;
  place(refused_->request);
}

std::vector<TestRequest> NextLoad::take() {
  if (refused_) throw InputError(hold());
  if (serials().empty()) throw InputError(Message("load_is_empty"));
  std::vector<TestRequest> requests;
  for (const std::optional<TestRequest>& request : std::exchange(places_, {})) {
    if (request) requests.push_back(*request);
  }
  return requests;
}

}  // namespace oledqc
