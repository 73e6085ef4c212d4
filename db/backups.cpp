#include "db/backups.hpp"

#include "base/files.hpp"
#include "base/staged_files.hpp"
#include "db/check.hpp"
#include "db/ledger.hpp"
#include "db/runs.hpp"

namespace oledqc {
namespace {

/// Returns the picture from the first folder that has it unchanged, or else from the first that has it at all.
std::optional<std::string> find_picture(const std::vector<std::filesystem::path>& roots,
                                        const std::filesystem::path& name, const std::string& digest) {
  std::optional<std::string> found;
  for (const std::filesystem::path& root : roots) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(root / name, ignored)) continue;
    std::string bytes = read_file(root / name, max_evidence_bytes);
    if (digest_of(bytes) == digest) return bytes;
    if (root == roots.front()) found = std::move(bytes);
  }
  return found;
}

/// The pictures are looked for under each of `roots`.
RecordsCopy copy_records(Database& db, const std::vector<std::filesystem::path>& roots,
                         const std::filesystem::path& file, const std::atomic<bool>& stop) {
  const auto give_up_if_asked = [&] {
    if (stop) throw BenchError(Message("copy_stopped"));
  };
  const std::filesystem::path pictures = file.filename().string() + ".evidence";
  RecordsCopy copy;
  StagedFiles staged(std::filesystem::absolute(file).parent_path());
  db.read([&] {
    db.copy_into(staged.start(file.filename()), give_up_if_asked);
    for (Query row = db.query("SELECT evidence, name, digest FROM evidence_digests JOIN results USING (run_id) "
                              "WHERE run_id NOT IN (SELECT run_id FROM prunings)");
         row.next();) {
      give_up_if_asked();
      if (!is_plain_name(row.text("evidence")) || !is_plain_name(row.text("name"))) continue;
      const std::filesystem::path name = std::filesystem::path(row.text("evidence")) / row.text("name");
      const std::optional<std::string> bytes = find_picture(roots, name, row.text("digest"));
      if (bytes) staged.add(pictures / name, *bytes);
      if (!bytes || digest_of(*bytes) != row.text("digest")) ++copy.pictures_lost;
    }
  });
  give_up_if_asked();
  // These belong to another database that had this name, and would be taken for parts of the new one.
  for (const char* ending : {"-wal", "-shm", "-journal", ".kept", ".evidence"}) {
    if (const auto aside = set_aside(file.string() + ending); !aside.empty()) copy.set_aside.push_back(aside);
  }
  staged.publish();
  return copy;
}

bool is_taken(const std::filesystem::path& file) {
  std::error_code ignored;
  return !file.has_filename() || std::filesystem::exists(std::filesystem::symlink_status(file, ignored));
}

}  // namespace

RecordsCopy back_up(Database& db, const std::filesystem::path& file, const std::atomic<bool>& stop) {
  if (is_taken(file))
    throw InputError(
        fmt::format("{} exists already, or is a folder; give the backup a new name", in_quotes(file.string())));
  return copy_records(db, {evidence_root(db)}, file, stop);
}

RecordsCopy restore(const std::filesystem::path& backup, const std::filesystem::path& file,
                    const std::atomic<bool>& stop) {
  if (is_taken(file)) {
    throw InputError(fmt::format(
        "{} exists, and a restore replaces nothing; give a new name with --db, or move that file away first",
        in_quotes(file.string())));
  }
  std::error_code error;
  if (std::filesystem::file_size(backup, error) == 0 || error)
    throw InputError(fmt::format("there is no backup at {}; check its name", in_quotes(backup.string())));
  const auto refuse = [&](const std::string& problem) {
    // What follows the semicolon is advice for a database that is in use.
    throw InputError(fmt::format("the backup {} cannot be restored: {}; restore another one",
                                 in_quotes(backup.string()), problem.substr(0, problem.rfind(';'))));
  };
  std::optional<Database> opened;
  try {
    opened.emplace(backup, Database::IfMissing::refuse, Database::Access::read_only);
  } catch (const InputError& damage) {
    refuse(damage.what());
  }
  Database& source = opened.value();
  if (const CheckResult check = check_records(source, PictureCheck::skipped); check.problem_count != 0)
    refuse(check.problems.front());
  // A backup that was copied without its pictures may find them where the lost database had them.
  return copy_records(source, {evidence_root(source), file.string() + ".evidence"}, file, stop);
}

}  // namespace oledqc
