#pragma once

#include "db/database.hpp"
#include "spec/results.hpp"

// A result's defects and marks are rows of the table `defects` or `reviewed_defects`.
namespace oledqc {

void add_defect_rows(Database& db, const char* table, std::int64_t run_id, const RunResult& result);
void read_defect_row(const Query& row, RunResult& result);

// Lists of plain words are stored with spaces between.
std::vector<std::string> words_in(const std::string& text);
std::string stored_classes(const std::vector<DefectClass>& classes);
std::vector<DefectClass> classes_in(const std::string& text);

/// A result's doubt is stored as its advice, in the last clause of the cosmetic note. A station of an older release
/// that syncs with this one thus shows the advice, and waits for the checklist.
Message stored_note(const RunResult& result);
void read_stored_note(const Message& note, RunResult& result);

}  // namespace oledqc
