#include "station/workflows/testing/picture_testing.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include "base/files.hpp"
#include "db/ledger.hpp"
#include "db/lots.hpp"
#include "db/picture_uses.hpp"
#include "patterns/photo/photo_judge.hpp"
#include "spec/cosmetic/review.hpp"
#include "spec/labels/identity.hpp"
#include "spec/run_source.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/process_watch.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/workflows/testing/recording.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

/// Where the pictures came from. The digests tell them from all others, whatever their files are called.
struct PictureOrigin {
  RunSource source;
  std::filesystem::path path;
  std::vector<std::string> digests;
};

/// Refuses what it can before any picture is read, and gives the request the serial as it will be recorded.
Lot admit_pictures(Database& db, const Actor& actor, PictureTestRequest& request) {
  require_role(actor, duties::test_modules);
  Lot lot = open_lot_named(db, request.lot);
  request.scan = admit_scan(db, lot, lot.product(), request.scan);
  refuse_reference_module(db, lot, request.scan.serial);
  if (!request.may_be_unlisted) check_is_listed(db, lot, request.scan.serial);
  return lot;
}

/// Frames without any detail are left out, because two dead modules can give the very same black file.
std::vector<std::string> digests_of_frames(const Capture& capture) {
  std::vector<std::string> digests;
  for (const Frame& frame : capture.frames) {
    double darkest = 0;
    double brightest = 0;
    cv::minMaxLoc(frame.picture.codes(), &darkest, &brightest);
    if (frame.bitmap.lit_count() != 0 && darkest != brightest) {
      digests.push_back(digest_of(read_file(frame.file, max_evidence_bytes)));
    }
  }
  return digests;
}

RunResult result_from_pictures(const Judgement& judgement, const Product& product, Supply supply,
                               const std::vector<std::string>& by_eye) {
  RunResult result{.reason = judgement.reason,
                   .defects = judgement.defects,
                   .analysis_ms = judgement.analysis_ms,
                   .incomplete = judgement.verdict == Verdict::error};
  if (judgement.luminance) result.measurements.push_back(*judgement.luminance);
  result.not_measured = checks_not_made(result.measurements, product, supply);
  if (result.incomplete) {
    // What the inspector saw stands although the pictures decide nothing, but it can only fail the module.
    result.defects.clear();
    result.not_measured.emplace_back(unchecked::pattern);
  } else {
    std::ranges::copy(judgement.not_measured, std::back_inserter(result.not_measured));
    result.margins = judgement.margins;
    result.marks = judgement.marks;
    result.by_camera = judgement.by_camera;
    result.cosmetic_note = judgement.cosmetic_note;
  }
  apply_entries(result, by_eye, product);
  return result;
}

/// One set of pictures shows one module. Returns a warning if another lot has them, and that is no reason to refuse.
Message check_pictures_are_new(Database& db, const Lot& lot, const std::string& serial, const PictureOrigin& origin,
                               Verdict verdict) {
  Message warning;
  for (const std::string& digest : origin.digests) {
    for (const EarlierUse& use : uses_of_picture(db, digest, lot.simulated)) {
      const bool same_lot = use.lot == lot.name;
      const Message used = Message("pictures_used_before", printable(origin.path.string()), in_quotes(use.serial),
                                   use.run_id, in_quotes(use.lot));
      if (serial_key(use.serial) != serial_key(serial) && (same_lot || verdict == Verdict::pass)) {
        throw InputError(clauses({used, Message("give_own_pictures")}));
      }
      if (!same_lot) warning = used;
    }
  }
  return warning;
}

RunStart start_from_pictures(const Actor& actor, const PictureTestRequest& request, const PictureOrigin& origin) {
  std::error_code ignored;
  const std::string path = printable(std::filesystem::canonical(origin.path, ignored).string());
  std::string description = fmt::format("{} {}\n", name_of(origin.source), path);
  for (const std::string& digest : origin.digests) description += fmt::format("BLAKE2b {}\n", digest);
  return {.serial = request.scan.serial,
          .started = actor.signature(),
          .program_version = program_version(),
          .bench = name_of(origin.source),
          .bench_text = description,
          .imported_from = !request.uploaded_as.empty() ? printable(request.uploaded_as)
                           : path.empty()               ? printable(origin.path.string())
                                                        : path};
}

template <class Pictures>
PictureTest record_pictures(Database& db, const Lot& lot, const RunStart& start, const PictureOrigin& origin,
                            const Pictures& pictures, const Judgement& judgement, const RunResult& result,
                            const UnsavedListener& listener) {
  PictureTest test{.lot = lot};
  std::optional<RunUnderWay> under_way;
  // One transaction keeps two programs from entering the same pictures at the same moment.
  db.write([&] {
    test.warning = check_pictures_are_new(db, lot, start.serial, origin, result.verdict);
    under_way.emplace(db, lot, start);
  });
  const auto save_evidence = [&](RunResult& saved) {
    return keep_evidence(db, under_way->id(), pictures, judgement, saved);
  };
  test.outcome.run = save_result(db, under_way.value(), start.serial, result, save_evidence, listener);
  test.outcome.module = load_module(db, lot, start.serial);
  spdlog::info("{}run {}, lot {}, serial {}, from the {} {}: {}", lot.simulated ? "SIMULATED " : "", under_way->id(),
               in_quotes(lot.name), in_quotes(start.serial), start.bench, start.imported_from, name_of(result.verdict));
  return test;
}

}  // namespace

PictureTest test_from_capture(Database& db, const Actor& actor, PictureTestRequest request,
                              const std::filesystem::path& folder) {
  const Lot lot = admit_pictures(db, actor, request);
  const Product product = lot.product();
  Capture capture = load_capture_of(folder, product);
  if (capture.simulated && !lot.simulated) {
    throw InputError(Message("capture_is_simulated", printable(folder.string()), in_quotes(lot.name)));
  }
  product.supply(capture.supply);  // It throws if the product has no such supply.
  // A simulated lot may try out real pictures. All its evidence says SIMULATED, so none can pass for a real record.
  capture.simulated = lot.simulated;
  const Judgement judgement = judge(capture);
  const RunResult result = result_from_pictures(judgement, product, capture.supply, request.scan.by_eye);
  const PictureOrigin origin{RunSource::capture, folder, digests_of_frames(capture)};
  const RunStart start = start_from_pictures(actor, request, origin);
  PictureTest test = record_pictures(db, lot, start, origin, capture, judgement, result, request.on_unsaved);
  test.alarms = alarms_for(db, lot, start.bench);
  return test;
}

PictureTest test_from_photograph(Database& db, const Actor& actor, PictureTestRequest request,
                                 const PhotoFiles& files) {
  const Lot lot = admit_pictures(db, actor, request);
  const Product product = lot.product();
  Photograph photo = load_photograph(files.photograph, files.bitmap, files.corners, product);
  photo.simulated = lot.simulated;
  const Judgement judgement = judge_photograph(photo, product.pattern);
  RunResult result = result_from_pictures(judgement, product, product.supplies.begin()->first, request.scan.by_eye);
  if (photo.bitmap.lit_count() < photo.bitmap.size()) result.not_measured.emplace_back(unchecked::unlit_pixels);
  const PictureOrigin origin{RunSource::photograph, files.photograph, {digest_of(photo.file_bytes)}};
  const RunStart start = start_from_pictures(actor, request, origin);
  // No alarm is looked for: only failures count here, so they would always seem to come in a row.
  return record_pictures(db, lot, start, origin, photo, judgement, result, request.on_unsaved);
}

}  // namespace oledqc
