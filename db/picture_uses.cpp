#include "db/picture_uses.hpp"

#include "spec/run_source.hpp"

namespace oledqc {

std::vector<EarlierUse> uses_of_picture(Database& db, const std::string& digest, bool simulated) {
  std::vector<EarlierUse> uses;
  // A pass keeps no evidence, so the digests of a run's pictures are also in the text of its bench.
  for (Query row = db.query(
           "SELECT runs.id AS run, lots.name AS lot, serial FROM ("
           "SELECT runs.id AS id FROM benches CROSS JOIN runs ON bench_id = benches.id "
           "WHERE name IN (?3, ?4) AND instr(text, ?1) > 0 UNION SELECT run_id FROM evidence_digests WHERE digest = ?1"
           ") AS used CROSS JOIN runs ON runs.id = used.id JOIN lots ON lots.id = lot_id "
           "LEFT JOIN results ON results.run_id = runs.id "
           "WHERE simulated = ?2 AND coalesce(verdict, 'pass') IN ('pass', 'fail') "
           "AND lot_id NOT IN (SELECT lot_id FROM cancelled_lots) "
           "AND runs.id NOT IN (SELECT run_id FROM voidings) ORDER BY runs.id",
           digest, simulated, name_of(RunSource::capture), name_of(RunSource::photograph));
       row.next();) {
    uses.push_back({row.integer("run"), row.text("lot"), row.text("serial")});
  }
  return uses;
}

}  // namespace oledqc
