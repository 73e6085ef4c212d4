#pragma once

#include <map>

#include "spec/results.hpp"

namespace oledqc {

class TomlTable;

/// A row of a datasheet's table. A mark belongs to the first whose limits it does not exceed.
struct SizeBand {
  std::optional<double> diameter, width, length;  ///< These are in mm.
  std::optional<int> allowed;                     ///< Without it, any number is allowed.
  std::string judged_as;                          ///< It names another table, if the mark is judged there.
};

/// A mark that fits no band, or whose code has no table, is a defect.
struct MarkTable {
  std::string zones;  ///< It has those of the letters A, B and C in which marks count.
  std::vector<SizeBand> bands;
  std::optional<int> total;          ///< It limits the marks of all the bands that have a count.
  std::optional<double> edge_share;  ///< All the marks together may take this share of an edge's length.

  bool goes_by_diameter() const;
  double finest_limit() const;
};

/// At most so many counted marks of these codes may all lie within this distance of each other.
struct Density {
  std::vector<std::string> codes;
  double within_mm = 0;
  int most = 0;
};

enum class Side { left, top, right, bottom };
constexpr auto words(Side) { return std::array{"left", "top", "right", "bottom"}; }

struct CosmeticCriteria {
  std::map<std::string, DefectClass> codes;
  std::map<std::string, MarkTable> tables;
  std::optional<Density> density;
  double viewing_margin_mm = 0;                  ///< Zone B is this wide, round the active area.
  std::map<Side, double> edges_mm;               ///< Each bare edge of the glass is this far from the active area.
  std::optional<double> shortest_edge_mm;        ///< It is taken for a chip that was entered without its edge.
  std::map<std::string, std::string> checklist;  ///< It says for each code what to look for.
  std::vector<std::string> viewing;              ///< The inspector looks under these conditions.
};

/// Reads a profile's [cosmetic] table.
CosmeticCriteria read_cosmetic_criteria(const TomlTable& table);

}  // namespace oledqc
