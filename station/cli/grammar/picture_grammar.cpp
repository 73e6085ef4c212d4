#include "station/cli/grammar/grammar.hpp"

// These are the commands for products, plans and pictures, none of which needs a database.

namespace oledqc {

void Grammar::add_spec_commands() {
  CLI::App& product = group("product", "The module types");
  command(product, "list", "List the built-in products", list_products);
  command(product, "show", "Show a product's limits, and what is assumed", show_product)
      .add_option("ID", options_.product, "A product's id, or a profile's file")
      ->required();
  command(product, "check", "Check a profile", check_product)
      .add_option("FILE", options_.file, "The profile")
      ->required();

  CLI::App& plan = command(app, "plan", "Look up MIL-STD-105E sampling plans", show_plan);
  plan.add_option("--lot-size", options_.size, "Modules in the lot")->required()->transform(whole_number());
  plan.add_option("--aql", options_.aqls, "Acceptable quality level; may be repeated")->required();
  plan.add_option("--severity", options_.severity, "normal, tightened or reduced");
  plan.add_flag("--risk", options_.risk, "Add the OC curve, limiting quality and AOQL");
  add_plan_options(plan);
}

void Grammar::add_picture_commands() {
  CLI::App& patterns =
      command(app, "patterns", "Write the test patterns as a capture folder without images", write_patterns);
  add_product(patterns)->required();
  patterns.add_option("--out", options_.out, "The folder")->required();

  CLI::App& judge = command(app, "judge", "Judge capture folders", judge_folders);
  judge.add_option("DIR", options_.folders, "Folders with a capture.json")->required();
  add_product(judge);

  CLI::App& marks = command(app, "marks", "Find and size the marks in one photograph of glass", find_photo_marks);
  marks.add_option("PHOTO", options_.file, "PNG, JPEG, TIFF or BMP")->required();
  marks.add_option("--pixel-mm", options_.pixel_mm, "What one pixel covers")->required()->check(CLI::Range(0.001, 1.0));
  marks.add_option("--area", options_.area, "x,y,width,height of the glass, in pixels (default: all)")
      ->expected(4)
      ->delimiter(',');
  marks.add_option("--product", options_.product, "Says which marks would count on this product");
  marks.add_flag("--linear", options_.linear, "The photograph is not sRGB");
  marks.add_option("--out", options_.out, "Writes the marked picture, as JPEG");

  CLI::App& compare = command(app, "compare", "Compare one photograph with one bitmap", compare_one_photo);
  compare.add_option("PHOTO", options_.file, "PNG, JPEG, TIFF or BMP")->required();
  compare.add_option("--expect", options_.expect, "The bitmap; white is lit")->required();
  compare.add_option("--corners", options_.corners, "x,y of the top left, top right, bottom right and bottom left")
      ->required();
}

}  // namespace oledqc
