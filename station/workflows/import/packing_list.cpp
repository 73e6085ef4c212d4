#include "station/workflows/import/packing_list.hpp"

#include <unordered_set>

#include "spec/labels/identity.hpp"
#include "station/workflows/import/vocabulary.hpp"
#include "station/workflows/import/written_numbers.hpp"

namespace oledqc {
namespace {

/// The columns that hold a packing list's serials. Columns with a surer title leave those with a weaker one out.
struct ListColumns {
  int rank = 0;
  std::vector<int> serials;
  std::optional<int> last;  ///< With this column, the one in `serials` has each range's first serial.
  std::optional<int> lot;
};

/// "Serial no." often titles a column that only counts the rows.
bool counts_rows(const std::vector<GridRow>& rows, int column) {
  return rows.size() > 1 && rows[0].at(column).text == "1" && rows[1].at(column).text == "2";
}

ListColumns list_columns_among(const std::vector<TableColumn>& columns, const std::vector<GridRow>& rows = {}) {
  const auto titled = [&](TitleKind kind) {
    std::vector<int> found;
    for (const TableColumn& column : columns) {
      if (is_title(column.title, kind)) found.push_back(column.index);
    }
    return found;
  };
  ListColumns list;
  const std::vector<int> firsts = titled(TitleKind::range_start);
  const std::vector<int> lasts = titled(TitleKind::range_end);
  if (const std::vector<int> weak = titled(TitleKind::weak_serial); !weak.empty()) list = {1, {weak.front()}};
  for (const TitleKind kind : {TitleKind::serial, TitleKind::first_serial}) {
    std::vector<int> serials = titled(kind);
    const auto is_counter = [&](int column) { return counts_rows(rows, column); };
    if (list.rank == 2 || !std::ranges::all_of(serials, is_counter)) std::erase_if(serials, is_counter);
    if (!serials.empty()) list = {2, serials};
  }
  if (firsts.size() == 1 && lasts.size() == 1) list = {list.rank == 2 ? 2 : 1, firsts, lasts.front()};
  if (const std::vector<int> lots = titled(TitleKind::lot); !lots.empty()) list.lot = lots.front();
  return list;
}

HeaderFit list_header_fit(const GridRow& row) {
  std::vector<TableColumn> columns;
  columns.reserve(row.cells.size());
  for (const GridCell& cell : row.cells) columns.push_back({cell.column, cell.text});
  const ListColumns list = list_columns_among(columns);
  return {list.rank, list.rank == 0 ? 0 : list.serials.front()};
}

bool is_closing_row(const GridRow& row) {
  const std::vector<std::string> words = folded_words(row.cells.front().text);
  return !words.empty() &&
         (is_word(word_key(words.front()), WordKind::total) || is_word(word_key(words.front()), WordKind::footer));
}

class ListReader {
 public:
  explicit ListReader(const std::string& lot_name) : lot_name_(lot_name), lot_key_(lot_key(lot_name)) {}

  void read(const SheetTable& table) {
    const ListColumns columns = list_columns_among(table.columns, table.rows);
    std::string lot;
    for (const GridRow& row : table.rows) {
      if (row.cells.empty() || is_closing_row(row)) continue;
      // An empty cell goes on with the lot above it.
      if (columns.lot && !row.at(*columns.lot).text.empty()) lot = row.at(*columns.lot).text;
      if (!lot.empty() && lot_key(lot) != lot_key_) {
        other_lots_.insert(in_quotes(lot));
        continue;
      }
      for (const int column : columns.serials) {
        if (row.at(column).kind == CellKind::date) continue;
        const std::string& last = columns.last ? sure_text(row, *columns.last) : "";
        add(row, sure_text(row, column) + (last.empty() ? "" : ".." + last));
      }
    }
  }

  SerialList finish() {
    constexpr std::size_t most_named = 5;
    if (!list_.empty()) return std::move(list_);
    if (other_lots_.empty()) throw InputError(Message("list_has_no_serials"));
    throw InputError(Message("list_is_of_other_lots",
                             first_few_of({other_lots_.begin(), other_lots_.end()}, most_named), in_quotes(lot_name_)));
  }

 private:
  void add(const GridRow& row, const std::string& text) {
    // A text without a digit is a title or a remark.
    if (shape_of(folded(text)).find('0') == std::string::npos) return;
    if (is_in_scientific_notation(text)) refuse_row(row, Message("list_number_lost_digits", in_quotes(text)));
    try {
      const SerialRange range = SerialRange::parse(text);
      if (seen_.insert(range.key_at(0) + " " + std::to_string(range.size())).second) append(list_, range);
    } catch (const InputError& error) {
      throw InputError(Message("in_row", row.number, error.message()));
    }
  }

  std::string lot_name_, lot_key_;
  SerialList list_;
  std::unordered_set<std::string> seen_;
  std::set<std::string> other_lots_;
};

std::vector<TableFile> list_tables(const std::string& bytes, const TableOptions& options) {
  const WantedHeader wanted{list_header_fit, 2, Message("list_has_no_header"), true};
  try {
    return read_table_file(bytes, wanted, options);
  } catch (const InputError& error) {
    if (error.message() != wanted.remedy || bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF")) throw;
    // A scanner's log has one serial a line, and no header.
    const std::string text = readings_of(bytes, options.encoding).at(0);
    SheetTable table{.columns = {{0, "serial"}}, .rows = read_csv(text, ',').rows};
    if (text.find_first_of(";\t") != std::string::npos ||
        std::ranges::any_of(table.rows, [](const GridRow& row) { return row.cells.size() > 1; }))
      throw;
    return {{.tables = {std::move(table)}}};
  }
}

}  // namespace

SerialList read_packing_list(const std::string& bytes, const std::string& lot_name, const TableOptions& options) {
  std::vector<SerialList> readings;
  for (const TableFile& file : list_tables(bytes, options)) {
    try {
      ListReader reader(lot_name);
      for (const SheetTable& table : file.tables) reader.read(table);
      readings.push_back(reader.finish());
    } catch (const InputError&) {
      if (readings.empty()) throw;  // Otherwise the file is not in that encoding.
    }
    const auto [one, other] =
        std::ranges::mismatch(readings.front(), readings.back(), {}, &SerialRange::text, &SerialRange::text);
    if (one != readings.front().end() && other != readings.back().end())
      refuse_doubtful_encoding(Message::verbatim(in_quotes(one->text())), Message::verbatim(in_quotes(other->text())));
  }
  return readings.front();
}

}  // namespace oledqc
