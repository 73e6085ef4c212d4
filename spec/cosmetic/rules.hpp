#pragma once

#include "spec/product/product.hpp"

// This is the one judge of marks, whether the camera or the inspector measured them.
namespace oledqc {

struct JudgedMarks {
  std::vector<Defect> defects;
  std::vector<Defect> allowed;
};

/// Gives each its class and its detail. Where a count is exceeded, every mark in that count is a defect.
JudgedMarks judge_marks(std::vector<Defect> marks, const Product& product);

/// Adds a clause to the detail of a defect that has one. Judging the mark again keeps that clause.
void add_remark(Defect& defect, const Message& remark);

/// Tells whether an error of so many mm, across and along, could put the mark in another band.
bool is_near_a_limit(const Defect& mark, const Product& product, double error_across, double error_along);

/// Reads what an inspector types: "crack", "spot:0.2" for a diameter, "scratch:0.12x1.5" for width and length, in mm.
/// Throws InputError.
Defect parse_finding(const std::string& text, const Product& product);
/// Does the same where the code may have several sizes, as in "spot:0.2 0.15".
std::vector<Defect> parse_findings(const std::string& text, const Product& product);

/// Reads a size that is typed without its code: "0.2" or "0.12x1.5".
void set_size(Defect& mark, std::string_view typed, const Product& product);

/// Writes the mark as parse_finding reads it.
std::string finding_text(const Defect& mark);

/// Judges the marks in `result` together with the inspector's `findings`, and sets its verdict.
void add_findings(RunResult& result, const std::vector<Defect>& findings, const Product& product);

}  // namespace oledqc
