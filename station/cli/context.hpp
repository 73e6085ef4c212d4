#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "base/sequence.hpp"
#include "spec/calibration.hpp"
#include "spec/cosmetic/review.hpp"
#include "spec/process.hpp"
#include "spec/product/new_profile.hpp"
#include "spec/terms.hpp"
#include "station/console/server.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"
#include "station/workflows/import/column_answers.hpp"
#include "station/workflows/office/issuer.hpp"
#include "station/workflows/office/papers.hpp"
#include "station/workflows/records/records.hpp"
#include "station/workflows/records/sync.hpp"

namespace oledqc {

/// A command that handles several items exits with the highest.
enum class Exit { done, failed, bad_input, bench_fault };

Exit exit_for(Verdict verdict);

/// Every command's arguments, as they were typed. Absent ones are empty.
struct Options : BenchChoice {
  bool json = false;
  std::optional<std::string> db;
  std::optional<std::string> operator_name;

  std::string lot, product, file, out;
  std::vector<std::string> folders, lots;
  ProfileAnswers profile;

  std::int64_t size = 0;
  WrittenTerms terms;
  std::optional<std::string> customer, order_number, date_code, packing_list;
  std::vector<std::string> serial_ranges;
  bool unlisted = false, without_limit_numbers = false;
  std::optional<std::string> defect_class, status;
  bool simulated = false, shared_sample = false, inspect_all = false, risk = false;
  std::string supplier, disposition;
  std::optional<std::int64_t> seed, size_left;
  std::optional<int> per_box, trays;
  std::optional<std::string> new_name, encoding, sheet;
  std::string language = "en";
  ColumnAnswers answers;
  bool dry_run = false, remember = false, forget = false;

  std::optional<double> tolerance;
  std::optional<int> days;
  bool for_ever = false;
  int backups_to_keep = 7;

  std::optional<std::string> capture, photo;
  std::string expect, corners;
  double pixel_mm = 0;
  std::vector<int> area;
  bool linear = false;

  std::string serial;
  std::vector<std::string> serials;  ///< `test` takes one for each socket.
  std::string example = "reference";
  std::optional<std::string> luminance, test_load;
  SetupRequest setup;
  std::vector<std::string> defects;
  std::map<Opinion, std::vector<std::string>> overruled;

  SyncChoice sync;
  Listening listening;
  std::vector<std::string> webhooks;
  std::string webhook_secret;  ///< This names a file.
  std::vector<std::string> profiles;
  double sim_pace = 1;
  bool sim_scans = false;

  std::string study, kind, test_id, bad_serial, defect;
  std::vector<std::string> modules, appraisers;
  int trials = 2;
  std::optional<std::string> call;
  std::optional<double> hours;
  bool early = false, rack = false;
  ProcessFilter filter;

  std::optional<std::int64_t> run, import_entry;
  bool last_import = false, despite_failures = false, new_supplier = false;
  bool production = false, closes_short = false;
  std::optional<int> stop_after;
  std::string merged_into;
  std::string by, reason;

  IssuerChange issuer;
  std::optional<std::string> logo_file;
  CertificateDetails certificate;
  NoticeRequest notice;
  LabelRequest label;
  ReferenceMeter meter;
  std::string other_product;
};

/// What a command works with.
struct Context {
  Options options;
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  Clock& clock;  ///< A real bench goes by this clock.

  /// Prints a line for a person. With --json it is left out.
  template <class... Values>
  void say(fmt::format_string<Values...> format, Values&&... values) const {
    if (!options.json) out << fmt::format(format, std::forward<Values>(values)...) << '\n' << std::flush;
  }

  /// Prints a line on stderr, with or without --json.
  void complain(std::string_view problem) const;

  /// Writes --out, and says so. Throws InputError if that is the database or the file that was read.
  void write_out(const Contents& contents) const;
  void write_out(std::string_view bytes) const;

  /// Throws InputError if the file exists, since it may hold someone's work.
  static void refuse_existing(const std::string& file);

  /// Warns of what a simulated bench cannot prove of this product's profile, if there is anything.
  void warn_of_simulation(const Product& product) const;

  /// The actor has the name of --operator, or else the account's.
  Actor actor() const;
  /// Opens --db or the default, starts the log beside it, and recovers the runs that a crash left behind.
  std::shared_ptr<Database> open_database(IfMissing if_missing = IfMissing::refuse) const;
  std::filesystem::path database_path() const;
  /// Opens the records for a command that also works without any. It is null if there are none.
  std::shared_ptr<Database> database_if_any() const;
  /// Takes an id, which stands for its latest revision, or a profile's file.
  Product product(const std::string& name) const;
  /// A signal stops the bench while a StopOnSignal lives. A result waits for a locked database until such a signal.
  BenchAccess bench_access() const;
  /// Tells whether lines come from a pipe or a file. A pipe that stays silent for three seconds counts as none, since a
  /// script may have inherited one that nobody writes to.
  bool has_piped_input() const;
  bool reads_from_terminal() const;
};

/// Until a database is open there is no log.
void stop_logging();

}  // namespace oledqc
