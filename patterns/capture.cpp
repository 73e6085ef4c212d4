#include "patterns/capture.hpp"

#include <atomic>
#include <functional>
#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "patterns/images/image_file.hpp"
#include "patterns/parallel.hpp"
#include "spec/product/catalogue.hpp"

namespace oledqc {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int capture_format = 1;
/// The station shows four frames. This leaves room for another bench's longer sequence, and bounds the work.
constexpr std::size_t max_frames = 64;
/// All pictures of a capture are in memory together.
constexpr std::size_t max_picture_gib = 2;
constexpr const char* profile_file = "product.toml";
constexpr const char* dark_file = "calibration-dark.png";

/// This is a mistake in the index file, which load_capture reports under that file's name.
struct BadIndex : std::runtime_error {
  using std::runtime_error::runtime_error;
};

const Json& member(const Json& object, const char* key, Json::value_t type) {
  if (!object.is_object() || !object.contains(key)) throw BadIndex(fmt::format("\"{}\" is missing", key));
  if (object[key].type() != type) throw BadIndex(fmt::format("\"{}\" must be a JSON {}", key, Json(type).type_name()));
  return object[key];
}

std::string text_of(const Json& object, const char* key) { return member(object, key, Json::value_t::string); }

double positive_number(const Json& object, const char* key) {
  if (!object.contains(key) || !object[key].is_number() || object[key] <= 0) {
    throw BadIndex(fmt::format("\"{}\" must be a number above 0", key));
  }
  return object[key];
}

template <Named Enum>
Enum choice_of(const Json& object, const char* key) {
  const auto value = find_named<Enum>(text_of(object, key));
  if (!value) throw BadIndex(fmt::format("\"{}\" must be one of {}", key, fmt::join(words(Enum{}), ", ")));
  return *value;
}

Product product_of(const Json& index, const fs::path& folder) {
  if (index.contains("profile")) return load_profile(folder / text_of(index, "profile"));
  const std::string id = text_of(index, "product");
  if (const Product* product = find_built_in(id)) return *product;
  if (id.ends_with(".toml")) return load_profile(folder / id);
  throw BadIndex(fmt::format("the product {} is unknown, and no --product was given", in_quotes(id)));
}

void check_product_named(const Json& index, const fs::path& folder, const Product& product) {
  const bool has_id = index.contains("product") && !text_of(index, "product").ends_with(".toml");
  const std::string named = has_id ? text_of(index, "product") : product_of(index, folder).id;
  if (lower_case(trimmed(named)) == lower_case(product.id)) return;
  throw InputError(Message("capture_of_other_product", printable(folder.string()), in_quotes(named), product.id));
}

void check_size(const std::string& file, cv::Size size, cv::Size wanted, const std::string& whose) {
  if (size == wanted) return;
  throw InputError(Message("picture_sizes_differ", printable(file), size.width, size.height, printable(whose),
                           wanted.width, wanted.height));
}

std::optional<int> whole_number(const Json& object, const char* key, int most) {
  if (!object.contains(key) || object[key].is_null()) return std::nullopt;
  const double value = object[key].is_number() ? object[key].get<double>() : -1;
  if (value < 0 || value > most || value != std::floor(value)) {
    throw BadIndex(fmt::format("\"{}\" must be a whole number from 0 to {}", key, most));
  }
  return static_cast<int>(value);
}

int brightest_code(const std::vector<Picture*>& pictures) {
  double brightest = 0;
  for (const Picture* picture : pictures) {
    for (const cv::Mat& plane : picture->planes()) brightest = std::max(brightest, cv::norm(plane, cv::NORM_INF));
  }
  return static_cast<int>(brightest);
}

/// Cameras' own tools save 10, 12 or 14 bits in a 16-bit file, and leave the upper bits empty.
int white_of_bits_used(const std::vector<Picture*>& pictures) {
  constexpr std::array whites{1023, 4095, 16383, 65535};
  return *std::ranges::lower_bound(whites, brightest_code(pictures));
}

/// Reads the pictures with the camera's levels, as the index gives them or as they show.
void apply_levels(const Json& index, std::vector<Picture>& pictures) {
  for (const int depth : {CV_8U, CV_16U}) {
    std::vector<Picture*> alike;
    for (Picture& picture : pictures) {
      if (picture.codes().depth() == depth) alike.push_back(&picture);
    }
    if (alike.empty()) continue;
    CodeLevels levels = all_codes_of(depth);
    const std::optional<int> white = whole_number(index, "white", levels.white);
    levels.black = whole_number(index, "black", levels.white).value_or(0);

    // A calibration holds for one scale, which a dim module must not change.
    if (depth == CV_16U && !white && !index.contains("calibration")) levels.white = white_of_bits_used(alike);
    levels.white = white.value_or(levels.white);

    // With fewer codes than this, no pixel could be held against a limit.
    constexpr int fewest_codes = 64;
    if (levels.white - levels.black < fewest_codes) {
      throw BadIndex(fmt::format(R"("white" is {} and "black" is {}, but they must be {} codes apart or more)",
                                 levels.white, levels.black, fewest_codes));
    }
    // Video may overshoot its white a little, but only a picture with more bits goes beyond twice that.
    if (const int brightest = white ? brightest_code(alike) : 0; brightest > 2 * levels.white)
      throw BadIndex(fmt::format(R"("white" is {}, but the pictures have codes up to {})", levels.white, brightest));
    const ToneCurve tone(depth, alike.front()->encoding(), levels);
    for (Picture* picture : alike) *picture = Picture(picture->planes(), tone);
  }
}

/// Reads a picture, and turns it as the index says.
Picture read_upright(const fs::path& file, const Json& index) {
  cv::Mat image = read_image(file);
  constexpr int most_quarter_turns = 3;
  const int turns = whole_number(index, "quarter_turns", most_quarter_turns).value_or(0);
  if (turns != 0) cv::rotate(image.clone(), image, turns - 1);  // OpenCV's codes run from 0 for one quarter.
  return {image, choice_of<Encoding>(index, "encoding")};
}

void read_frames(const Json& index, const fs::path& folder, Capture& capture) {
  const Json& listed = member(index, "frames", Json::value_t::array);
  if (listed.size() > max_frames) {
    throw BadIndex(fmt::format("{} frames are past the limit of {}", listed.size(), max_frames));
  }
  const cv::Size glass(capture.product.glass.columns, capture.product.glass.rows);
  std::vector<fs::path> images;
  std::optional<fs::path> front;
  for (const Json& entry : listed) {
    if (entry.contains("light") && lower_case(text_of(entry, "light")) != "front")
      throw BadIndex(R"("light" must be front)");
    if (entry.contains("light")) {
      if (front) throw BadIndex("it lists two front-lit frames");
      front = folder / text_of(entry, "image");
      if (entry.contains("exposure_ms")) capture.front_exposure_ms = positive_number(entry, "exposure_ms");
      continue;
    }
    const std::string image = text_of(entry, "image");
    const fs::path bitmap_file = folder / text_of(entry, "bitmap");
    Frame frame{.name = entry.contains("name") ? text_of(entry, "name") : image, .bitmap = read_bitmap(bitmap_file)};
    check_size(bitmap_file, {frame.bitmap.columns(), frame.bitmap.rows()}, glass, capture.product.id);
    if (entry.contains("exposure_ms")) frame.exposure_ms = positive_number(entry, "exposure_ms");
    frame.has_every_row = entry.contains("every_row") && entry["every_row"] == true;
    frame.file = images.emplace_back(folder / image);
    capture.frames.push_back(std::move(frame));
  }
  if (images.empty()) throw BadIndex("it lists no frame with a bitmap");

  if (front) images.push_back(*front);
  std::vector<Picture> pictures(images.size());
  std::atomic<std::size_t> bytes = 0;
  in_parallel(images.size(), [&](int i) {
    if (bytes > max_picture_gib << 30U) {
      throw BadIndex(fmt::format("its pictures together are past the limit of {} GiB", max_picture_gib));
    }
    pictures[i] = read_upright(images[i], index);
    if (std::cmp_greater_equal(i, capture.frames.size()) || !capture.frames[i].is_plain())
      pictures[i] = pictures[i].only(Channel::green);
    bytes += pictures[i].planes().size() * pictures[i].codes().total() * pictures[i].codes().elemSize();
  });
  apply_levels(index, pictures);
  for (std::size_t i = 0; i < capture.frames.size(); ++i) capture.frames[i].picture = pictures[i];
  if (front) capture.front = pictures.back();

  // The picture whose size differs from the others' is blamed, also when it comes first.
  const auto size_of = [&](std::size_t i) { return pictures[i].size(); };
  const std::size_t usual = images.size() > 2 && size_of(1) == size_of(2) ? 1 : 0;
  for (std::size_t i = 0; i < images.size(); ++i) {
    check_size(images[i], size_of(i), size_of(usual), images[usual].filename());
  }
}

void read_calibration(const Json& index, const fs::path& folder, Capture& capture) {
  const Json& entry = index["calibration"];
  Calibration& calibration = capture.calibration.emplace();
  calibration.luminance_per_signal = positive_number(entry, "luminance_per_signal");
  calibration.flat_field = member(entry, "flat_field", Json::value_t::array);
  const Picture& first = capture.frames.front().picture;
  const fs::path dark = folder / text_of(entry, "dark");
  capture.calibration_dark = read_upright(dark, index).only(Channel::green);
  if (capture.calibration_dark.codes().depth() == first.codes().depth())
    capture.calibration_dark = Picture(capture.calibration_dark.planes(), first.tone());
  check_size(dark, capture.calibration_dark.size(), first.size(), "each frame");
  calibration.dark_png = encode_png(capture.calibration_dark.codes());
  calibration.bench = entry.value("bench", "");
  calibration.made.at = entry.value("made_at", "");
}

Json parse_index(const std::string& text) {
  // A sound index nests only a few levels. The limit keeps a damaged one from exhausting the stack.
  constexpr int deepest_nesting = 16;
  const auto shallow = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > deepest_nesting) throw BadIndex("it is nested too deeply");
    return true;
  };
  Json index = Json::parse(text, shallow);
  if (!index.is_object() || !index.contains("format")) throw BadIndex("\"format\" is missing");
  if (index["format"] != capture_format) throw BadIndex(fmt::format("this program reads format {}", capture_format));
  return index;
}

/// A frame's name is a user's text, so it may be a path, or the name of another frame or of other evidence.
std::vector<std::string> file_stems_of(const std::vector<Frame>& frames) {
  // With its ending, a stem of this length is well within any file system's limit for a name.
  constexpr std::size_t longest_stem = 64;
  std::set<std::string> taken{"", "cosmetic", "brightness", fs::path(dark_file).stem()};
  std::vector<std::string> stems;
  for (const Frame& frame : frames) {
    const std::string name = lower_case(frame.name);
    const bool is_plain = name.size() <= longest_stem &&
                          name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
    // A plain name has no full stop, so the substitute cannot be another frame's name.
    stems.push_back(is_plain && taken.insert(name).second ? frame.name : fmt::format("frame.{}", stems.size() + 1));
  }
  return stems;
}

/// `choose_product` is given the index, and says which profile is to judge the capture.
Capture read_capture(const fs::path& folder, const std::function<Product(const Json&)>& choose_product) {
  const fs::path index_file = folder / "capture.json";
  std::error_code ignored;
  if (fs::is_regular_file(folder, ignored)) {
    throw InputError(fmt::format("{} is a file; give the folder that holds capture.json", printable(folder.string())));
  }

  // The parser quotes the text that it could not read, which may be the whole file.
  constexpr int longest_cause = 300;
  const auto broken = [&](std::string_view cause) {
    return InputError(
        printable(fmt::format("{}: {}; correct the file", index_file.string(), cause.substr(0, longest_cause))));
  };
  try {
    const Json index = parse_index(read_text_file(index_file));
    Capture capture{.product = choose_product(index)};
    capture.supply =
        index.contains("supply") ? choice_of<Supply>(index, "supply") : capture.product.supplies.begin()->first;
    capture.simulated = index.value("simulated", false);
    read_frames(index, folder, capture);
    if (index.contains("calibration")) read_calibration(index, folder, capture);
    return capture;
  } catch (const BadIndex& error) {
    throw broken(error.what());
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw broken(message.substr(message.find("] ") + 2));
  }
}

}  // namespace

Capture load_capture(const fs::path& folder, const std::optional<Product>& product) {
  return read_capture(folder, [&](const Json& index) { return product ? *product : product_of(index, folder); });
}

Capture load_capture_of(const fs::path& folder, const Product& product) {
  return read_capture(folder, [&](const Json& index) {
    check_product_named(index, folder, product);
    return product;
  });
}

void save_capture(const fs::path& folder, const Capture& capture) {
  make_folder(folder);
  write_file(folder / profile_file, capture.product.profile_text);
  Json index{{"format", capture_format},
             {"product", capture.product.id},
             {"profile", profile_file},
             {"supply", name_of(capture.supply)},
             {"encoding", name_of(capture.frames.at(0).picture.encoding())}};
  if (capture.simulated) index["simulated"] = true;
  // The levels of a 16-bit picture are always given, so that a dark one is not taken for one of fewer bits.
  if (const Picture& first = capture.frames.front().picture;
      !first.codes().empty() && first.tone().levels() != all_codes_of(CV_8U)) {
    index["black"] = first.tone().levels().black;
    index["white"] = first.tone().levels().white;
  }
  const std::vector<std::string> stems = file_stems_of(capture.frames);
  for (std::size_t i = 0; i < stems.size(); ++i) {
    const Frame& frame = capture.frames[i];
    Json entry{{"name", frame.name}, {"bitmap", stems[i] + ".bitmap.png"}, {"image", stems[i] + ".png"}};
    if (frame.exposure_ms) entry["exposure_ms"] = *frame.exposure_ms;
    if (frame.has_every_row) entry["every_row"] = true;
    index["frames"].push_back(entry);
  }
  in_parallel(capture.frames.size(), [&](int i) {
    const Frame& frame = capture.frames[i];
    write_file(folder / (stems[i] + ".bitmap.png"), encode_png(to_mat(frame.bitmap)));
    if (frame.picture.codes().empty()) return;
    write_file(folder / (stems[i] + ".png"),
               encode_png(frame.is_plain() ? frame.picture.image() : frame.picture.codes()));
  });
  if (capture.front) {
    index["frames"].push_back({{"name", "cosmetic"}, {"light", "front"}, {"image", "cosmetic.png"}});
    if (capture.front_exposure_ms) index["frames"].back()["exposure_ms"] = *capture.front_exposure_ms;
    if (!capture.front->codes().empty()) write_file(folder / "cosmetic.png", encode_png(capture.front->codes()));
  }
  if (const auto& calibration = capture.calibration) {
    write_file(folder / dark_file, calibration->dark_png);
    index["calibration"] = {{"bench", calibration->bench},
                            {"made_at", calibration->made.at},
                            {"dark", dark_file},
                            {"flat_field", calibration->flat_field},
                            {"luminance_per_signal", calibration->luminance_per_signal}};
  }
  write_file(folder / "capture.json", index.dump(1) + "\n");
}

}  // namespace oledqc
