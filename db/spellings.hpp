#pragma once

#include "db/database.hpp"

// Records keep a serial or a lot's id as it was typed, and are searched by its key from spec/labels/identity.hpp.
namespace oledqc {

/// Makes a spelling that is being recorded findable by its key. Call these in the record's transaction.
void note_serial(Database& db, const std::string& serial);
void note_lot_id(Database& db, const std::string& name);

/// Notes the spellings in records from before schema 7.
void note_earlier_spellings(Database& db);

/// Gives SQL that is true where `column` holds any spelling of the key that is bound as `parameter`, like "?2".
std::string has_key(std::string_view column, std::string_view parameter);

}  // namespace oledqc
