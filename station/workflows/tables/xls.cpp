#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "base/errors.hpp"
#include "station/workflows/tables/biff_records.hpp"
#include "station/workflows/tables/number_format.hpp"
#include "station/workflows/tables/sheet_builder.hpp"

// FreeXL would read these files too, but it gives a formula's cell as empty, and knows nothing of merged cells or
// hidden rows. An empty cell passes a module, so the records are read here.
namespace oledqc {
namespace {

/// The records have the names that [MS-XLS] gives them.
enum class Biff : std::uint16_t {
  formula = 0x06,
  eof = 0x0A,
  note = 0x1C,
  date1904 = 0x22,
  file_pass = 0x2F,
  font = 0x31,
  uncalced = 0x5E,
  bound_sheet = 0x85,
  palette = 0x92,
  mul_rk = 0xBD,
  r_string = 0xD6,
  xf = 0xE0,
  merge_cells = 0xE5,
  sst = 0xFC,
  label_sst = 0xFD,
  recalc_id = 0x1C1,
  blank = 0x201,
  number = 0x203,
  label = 0x204,
  bool_err = 0x205,
  string = 0x207,
  row = 0x208,
  rk = 0x27E,
  format = 0x41E,
  bof = 0x809
};

/// An RK is 30 bits of an integer or of a double, and may stand for a hundredth of that.
double value_of_rk(std::uint64_t rk) {
  const double value =
      (rk & 2U) != 0 ? static_cast<std::int32_t>(rk) >> 2 : std::bit_cast<double>((rk & ~std::uint64_t{3}) << 32U);
  return (rk & 1U) != 0 ? value / 100 : value;
}

GridCell error_cell() { return {.text = "#ERROR", .kind = CellKind::error}; }

class XlsWorkbook {
 public:
  explicit XlsWorkbook(std::string_view file) : stream_(workbook_stream_of(file)) {
    constexpr int biff8 = 0x600;
    std::string_view rest = stream_;
    if (BiffRecord first(rest); Biff{first.type()} != Biff::bof || first.word() != biff8)
      throw InputError(Message("workbook_too_old"));
    for (BiffRecord record(rest); Biff{record.type()} != Biff::eof; record = BiffRecord(rest)) read_global(record);
  }

  std::vector<Sheet> sheets() {
    std::vector<Sheet> all;
    for (const SheetEntry& entry : entries_) {
      if (entry.offset >= stream_.size()) refuse_damaged_workbook();
      read_sheet(std::string_view(stream_).substr(entry.offset));
      all.push_back(builder_.finish(entry.name, entry.is_hidden));
    }
    return all;
  }

 private:
  struct SheetEntry {
    std::size_t offset = 0;
    bool is_hidden = false;
    std::string name;
  };
  struct CellPlace {
    int row = 0, column = 0;
  };

  struct Font {
    bool is_struck = false;
    int colour = 0;
  };
  struct Style {
    const NumberFormat* format;
    Font font;
    int fill = 0;
  };

  void read_style(BiffRecord& record) {
    const auto font = static_cast<std::size_t>(record.word());
    const int id = record.word();
    record.skip(10);
    const bool is_filled = record.number(4) >> 26U != 0;
    styles_.push_back({&formats_.try_emplace(id, NumberFormat::built_in(id)).first->second,
                       font < fonts_.size() ? fonts_[font] : Font{},
                       is_filled ? static_cast<int>(record.number(2) & 0x7FU) : 0});
  }

  void read_palette(BiffRecord& record) {
    constexpr int first_index = 8;
    for (int count = record.word(), i = 0; i < count; ++i) {
      const auto colour = static_cast<std::uint32_t>(record.number(4));
      palette_[first_index + i] = (colour & 0xFFU) << 16U | (colour & 0xFF00U) | (colour >> 16U & 0xFFU);
    }
  }

  CellLook look_of(const Style& style) const {
    const auto colour = [&](int index) {
      return palette_.contains(index) ? palette_.at(index) : palette_colour(index);
    };
    return {colour(style.fill), colour(style.font.colour), style.font.is_struck};
  }

  void read_global(BiffRecord& record) {
    const Biff type{record.type()};
    if (type == Biff::file_pass) throw InputError(Message("workbook_has_password"));
    if (type == Biff::date1904) counts_from_1904_ = record.word() != 0;
    if (type == Biff::recalc_id) was_calculated_ = true;
    if (type == Biff::format) {
      const int id = record.word();
      formats_.insert_or_assign(id, NumberFormat(record.text(2)));
    } else if (type == Biff::xf) {
      read_style(record);
    } else if (type == Biff::font) {
      constexpr unsigned is_struck = 8;
      record.skip(2);
      fonts_.push_back({(record.number(2) & is_struck) != 0, record.word()});
      if (fonts_.size() == 4) fonts_.emplace_back();  // No font has the number 4.
    } else if (type == Biff::palette) {
      read_palette(record);
    } else if (type == Biff::sst) {
      record.skip(4);
      for (std::uint64_t count = record.number(4); count > 0; --count) strings_.push_back(record.text(2));
    } else if (type == Biff::bound_sheet) {
      SheetEntry entry{.offset = record.number(4), .is_hidden = (record.number(1) & 3U) != 0};
      const bool is_worksheet = record.number(1) == 0;
      entry.name = record.text(1);
      if (is_worksheet) entries_.push_back(std::move(entry));
    }
  }

  GridCell styled(double value, int style) const {
    return style < std::ssize(styles_) ? styles_[style].format->cell_for(value, counts_from_1904_)
                                       : plain_number_cell(value);
  }

  /// A result that is no number has its kind in the first byte. A text follows in a record of its own.
  void read_formula(BiffRecord& record, CellPlace place, int style) {
    enum ResultKind : std::uint8_t { text, truth, error, blank };
    const std::uint64_t result = record.number(8);
    const bool is_number = result >> 48U != 0xFFFF;
    const auto kind = static_cast<std::uint8_t>(result);
    // A library that writes a formula leaves 0 or nothing as its result, and names no program that calculated it.
    if (is_uncalculated_ || (!was_calculated_ && (result == 0 || (!is_number && kind == blank))))
      return put(place, uncalculated_cell());
    if (is_number) return put(place, styled(std::bit_cast<double>(result), style));
    if (kind == text) awaits_text_ = place;
    if (kind == truth) put(place, truth_cell((result >> 16U & 1U) != 0));
    if (kind == error) put(place, error_cell());
  }

  void read_cell(BiffRecord& record) {
    const Biff type{record.type()};
    CellPlace place{record.word() + 1, record.word()};
    const int style = record.word();
    if (style < std::ssize(styles_)) builder_.style(place.row, place.column, look_of(styles_[style]));
    if (type == Biff::formula) read_formula(record, place, style);
    if (type == Biff::number) put(place, styled(std::bit_cast<double>(record.number(8)), style));
    if (type == Biff::label || type == Biff::r_string) put(place, text_cell(record.text(2)));
    if (type == Biff::label_sst) {
      const std::uint64_t index = record.number(4);
      if (index >= strings_.size()) refuse_damaged_workbook();
      put(place, text_cell(strings_[index]));
    } else if (type == Biff::bool_err) {
      const bool value = record.number(1) != 0;
      put(place, record.number(1) == 0 ? truth_cell(value) : error_cell());
    } else if (type == Biff::rk || type == Biff::mul_rk) {
      constexpr std::size_t bytes_per_cell = 6;
      put(place, styled(value_of_rk(record.number(4)), style));
      while (record.left() >= bytes_per_cell) {
        const int next_style = record.word();
        ++place.column;
        put(place, styled(value_of_rk(record.number(4)), next_style));
      }
    }
  }

  void read_sheet_record(BiffRecord& record) {
    constexpr int row_is_hidden = 0x20;
    constexpr std::array cells{Biff::formula,  Biff::number, Biff::label,  Biff::r_string, Biff::label_sst,
                               Biff::bool_err, Biff::rk,     Biff::mul_rk, Biff::blank};
    const Biff type{record.type()};
    if (std::ranges::count(cells, type) != 0) {
      give_up_text();
      read_cell(record);
    } else if (type == Biff::string && awaits_text_) {
      put(*std::exchange(awaits_text_, std::nullopt), text_cell(record.text(2)));
    } else if (type == Biff::note) {
      const int row = record.word() + 1;
      builder_.comment(row, record.word());
    } else if (type == Biff::uncalced) {
      is_uncalculated_ = true;
    } else if (type == Biff::row) {
      const int row = record.word() + 1;
      record.skip(10);
      if ((record.word() & row_is_hidden) != 0) builder_.hide(row);
    } else if (type == Biff::merge_cells) {
      for (int count = record.word(); count > 0; --count)
        builder_.merge({record.word() + 1, record.word() + 1, record.word(), record.word()});
    }
  }

  /// A chart within a sheet has a beginning and an end of its own, and cells that are none of the sheet's.
  void read_sheet(std::string_view rest) {
    const std::size_t before = rest.size();
    is_uncalculated_ = false;
    int depth = 0;
    do {
      BiffRecord record(rest);
      if (Biff{record.type()} == Biff::bof) ++depth;
      if (Biff{record.type()} == Biff::eof) --depth;
      if (depth == 1) read_sheet_record(record);
    } while (depth > 0);
    give_up_text();
    if ((bytes_read_ += before - rest.size()) > stream_.size()) refuse_damaged_workbook();
  }

  void give_up_text() {
    if (awaits_text_) put(*std::exchange(awaits_text_, std::nullopt), uncalculated_cell());
  }
  void put(CellPlace place, GridCell cell) { builder_.put(place.row, place.column, std::move(cell)); }

  std::string stream_;
  std::size_t bytes_read_ = 0;
  bool counts_from_1904_ = false;
  bool was_calculated_ = false;
  bool is_uncalculated_ = false;
  std::optional<CellPlace> awaits_text_;
  std::vector<SheetEntry> entries_;
  std::vector<std::string> strings_;
  std::map<int, NumberFormat> formats_;
  std::vector<Font> fonts_;
  std::vector<Style> styles_;
  std::map<int, std::uint32_t> palette_;
  SheetBuilder builder_;
};

}  // namespace

std::vector<Sheet> read_xls(std::string_view bytes) { return XlsWorkbook(bytes).sheets(); }

}  // namespace oledqc
