#include "db/reviews.hpp"

#include "db/defect_rows.hpp"
#include "db/ledger.hpp"

namespace oledqc {

void add_review(Database& db, std::int64_t run_id, const RunResult& result, const Signature& signature) {
  db.write([&] {
    db.execute("INSERT INTO reviews VALUES (?, ?, ?, ?, ?)", run_id, signature.by, signature.at,
               name_of(result.verdict), stored_classes(result.awaiting));
    add_defect_rows(db, "reviewed_defects", run_id, result);
    seal(db, Record::review, run_id);
  });
}

}  // namespace oledqc
