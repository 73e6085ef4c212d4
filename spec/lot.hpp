#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "spec/product/product.hpp"
#include "spec/results.hpp"
#include "spec/sampling/plan.hpp"

namespace oledqc {

/// Only a screening or a production lot ends as `screened`: it sorts modules, and decides nothing.
enum class LotStatus { open, accepted, rejected, screened, cancelled };
constexpr auto words(LotStatus) { return std::array{"open", "accepted", "rejected", "screened", "cancelled"}; }

/// Only an original inspection counts towards switching.
enum class Purpose { original, screening, resubmission, production };
constexpr auto words(Purpose) { return std::array{"original", "screening", "resubmission", "production"}; }

/// The lots that share a switching state.
struct Stream {
  std::string product;
  std::string supplier;  ///< It is empty if none was given.
  bool simulated = false;
};

/// Who did something, and when (UTC).
struct Signature {
  std::string by;
  std::string at;
  std::string typed_by;  ///< Whoever typed it may be another than who decided it. Only the audit trail keeps this.
};

/// A named person's decision, with the reason.
struct Ruling {
  Signature signature;
  std::string reason;
};

struct ClassPlan {
  DefectClass defect_class;
  Plan plan;
  Message severity_reason;
};

/// What a lot's papers say of its order. Each text may be empty.
struct Order {
  std::string customer;
  std::string number;
  std::string date_code;
  bool operator==(const Order&) const = default;
};

/// A profile's place among the revisions of its product.
struct Revision {
  int number = 0;                    ///< A built-in profile is revision 0.
  std::optional<Signature> adopted;  ///< Nobody has adopted a built-in one.
};

/// A lot, with the profile and the plans that were fixed when it was opened.
struct Lot {
  std::int64_t id = 0;
  std::string name;
  std::string product_id;
  std::string profile_text;
  std::int64_t size = 0;
  InspectionLevel level = InspectionLevel::general2;
  bool simulated = false;
  std::vector<ClassPlan> plans;
  Signature opened;
  LotStatus status = LotStatus::open;
  std::optional<Signature> closed;
  std::string supplier;
  Sampling sampling = Sampling::single;  ///< This was asked for; a plan may be of a simpler kind.
  std::int64_t sample_seed = 0;
  Purpose purpose = Purpose::original;
  /// This lot screens or resubmits the rejected lot of that name, or is the outgoing sample of that production lot.
  std::string parent;
  std::optional<int> stop_after;  ///< So many failures in a row stop a production lot's line.

  Standard standard = Standard::mil_105e;
  std::string edition = traits_of(Standard::mil_105e).title;  ///< It is stored, since a later release may have another.
  std::set<std::string> critical;                             ///< The defects with these codes are critical.
  Order order;
  std::optional<Revision> revision;  ///< It is empty if the profile was never adopted.

  int opening = 1;            ///< The id of a cancelled lot can be opened again. This counts the lots that have had it.
  bool has_exact_id = false;  ///< It was opened before schema 7, when two spellings of an id could be two lots.
  /// A person cancelled the lot, rejected it on other evidence, accepted it despite failures beyond the sample,
  /// or closed it short.
  std::optional<Ruling> ruling;
  /// A decided lot is counted for ever by the rules of the database schema under which it was decided.
  std::optional<int> decided_in_schema;

  /// Until schema 5, a retest did not replace a camera's unanswered mark.
  bool keeps_unanswered_marks() const { return decided_in_schema && *decided_in_schema <= 5; }
  /// Until schema 6, each spelling of a serial was a module, and failures beyond the sample had no say.
  bool goes_by_spelling() const { return decided_in_schema && *decided_in_schema <= 6; }

  DefectClass class_of(const Defect& defect) const {
    return critical.contains(defect.code) ? DefectClass::critical : defect.defect_class;
  }
  bool sorts_modules() const { return purpose == Purpose::screening || purpose == Purpose::production; }
  bool is_outgoing_sample() const { return purpose == Purpose::original && !parent.empty(); }
  Stream stream() const { return {product_id, supplier, simulated}; }
  Product product() const { return parse_profile(profile_text, "the profile of lot " + in_quotes(name)); }
};

/// What is written down before a module gets power.
struct RunStart {
  std::string serial;
  Signature started;
  std::string program_version;
  std::string bench;
  std::string bench_text;  ///< This is the bench's full description.
  std::optional<Interface> interface;
  std::optional<Supply> supply;
  std::optional<std::int64_t> calibration_id;
  std::string imported_from;  ///< It names the file, if no bench of this station produced the result.
  /// In a study, the module had so much exposure behind it. A first reading has none.
  std::optional<double> exposure_seconds;
  std::optional<Verdict> call_by_eye;  ///< An agreement study has the appraiser's own call.
  std::string inspected_by;            ///< An imported sheet may name its inspector.
  std::string inspected_on;            ///< It may also give a date, which is kept as the sheet wrote it.
  std::optional<int> socket;           ///< It counts from 1, and is empty on a bench with one socket.
};

struct Voiding {
  Signature signature;
  std::string reason;
  bool is_of_import = false;  ///< The run's whole import was taken back.
};

struct Run {
  std::int64_t id = 0;
  RunStart start;
  std::string calibrated_at;        ///< It is empty without a calibration.
  std::optional<RunResult> result;  ///< It is absent while the test is under way.
  std::string evidence;             ///< It names the run's evidence folder, if there is one.
  std::optional<Voiding> voided;
  std::optional<Signature> reviewed;  ///< Then `result` is the review's, with the camera's overruled marks set aside.
  std::string fetched_from;           ///< It names the station that made the run, unless this one did.
  std::string place;                  ///< Every station sorts the runs alike by this.

  /// Tells whether the run says anything about the module.
  bool counts() const {
    return result && !voided && (result->verdict == Verdict::pass || result->verdict == Verdict::fail);
  }
  /// Nobody has answered its checklist, so any marks among its defects are only the camera's opinion.
  bool is_unanswered() const { return counts() && !reviewed && !result->awaiting.empty(); }
  /// It counts, and has a defect that is sure.
  bool has_failed() const { return counts() && !is_unanswered() && result->verdict == Verdict::fail; }
};

}  // namespace oledqc
