#include "station/workflows/records/pictures.hpp"

#include "base/files.hpp"
#include "db/runs.hpp"
#include "patterns/evidence.hpp"

namespace oledqc {

std::string run_picture(Database& db, std::int64_t run_id) {
  std::string jpeg = load_picture(db, run_id);
  if (jpeg.empty()) throw NotFound(Message("run_has_no_picture"));
  return jpeg;
}

std::string mark_picture(Database& db, std::int64_t run_id, std::int64_t mark) {
  const std::filesystem::path file = evidence_root(db) / evidence_folder(run_id) / mark_file(mark);
  if (std::error_code ignored; !std::filesystem::exists(file, ignored)) throw NotFound(Message("mark_has_no_picture"));
  return read_file(file, max_evidence_bytes);
}

}  // namespace oledqc
