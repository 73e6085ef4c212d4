#include "support/sql_dump.hpp"

#include <sqlite3.h>

#include "support/scratch.hpp"

namespace oledqc {

std::string restore_dump(const std::string& dump, const std::string& file) {
  sqlite3* connection = nullptr;
  sqlite3_open(file.c_str(), &connection);
  const int status =
      sqlite3_exec(connection, contents_of(project_file("tests/db/" + dump)).c_str(), nullptr, nullptr, nullptr);
  sqlite3_close(connection);
  if (status != SQLITE_OK) throw std::runtime_error(dump + " cannot be restored");
  return file;
}

}  // namespace oledqc
