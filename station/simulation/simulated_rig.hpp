#pragma once

#include "fixtures/sim/simulated_bench.hpp"
#include "fixtures/sockets/sockets.hpp"
#include "station/sequence/test_sequence.hpp"

namespace oledqc {

enum class BenchFault {
  lens_speck,
  dim_camera,
  rising_icc,
  wrong_address,
  swapped_wires,
  slow_reset,
  noisy_supply,
  stepped_exposure,
  mjpeg_only,
  dusty_room,
  crossed_sockets,
  // The rest are the values of sim::Condition that have the same names.
  room_light,
  blinking_led,
  webcam,
  shake,
  askew,
  tilted,
  soft,
  far,
  film,
  wide_lens,
  desk
};
constexpr auto words(BenchFault) {
  return std::array{"lens_speck",
                    "dim_camera",
                    "rising_icc",
                    "wrong_address",
                    "swapped_wires",
                    "slow_reset",
                    "noisy_supply",
                    "stepped_exposure",
                    "mjpeg_only",
                    "dusty_room",
                    "crossed_sockets",
                    "room_light",
                    "blinking_led",
                    "webcam",
                    "shake",
                    "askew",
                    "tilted",
                    "soft",
                    "far",
                    "film",
                    "wide_lens",
                    "desk"};
}

/// These are seated like faults, but leave a good module good.
namespace blemishes {
inline constexpr const char* dust = "dust";
inline constexpr const char* scratched_film = "scratched_film";
}  // namespace blemishes

/// This is seated like a fault too, and is no module at all.
inline constexpr const char* no_module = "empty_socket";

/// Reads faults from their names, with commas between. Throws InputError.
std::vector<BenchFault> parse_bench_faults(const std::optional<std::string>& names);

/// Only a webcam can have a webcam's fault, so a bench with another camera gets one.
void fit_for_faults(BenchConfig& config, const std::vector<BenchFault>& faults);

/// How a module differs when it is tested again and again.
struct Reseating {
  std::uint64_t number = 0;  ///< Each but 0 sits a little differently, and makes a little different contact.
  double fade = 1;           ///< This share of its luminance is left.
  std::uint64_t wipes = 0;   ///< Its glass has been wiped so many times.
};

/// The station's drivers on the simulated bench, with a stand-in for the operator who seats the modules.
class SimulatedRig {
 public:
  /// Without `optics` the camera is of the bench's own kind, and a webcam is as imperfect as a bought one.
  SimulatedRig(const BenchConfig& config, const TestSetup& setup, const std::optional<sim::Optics>& optics = {});

  /// Opens the bench at the first call. Throws BenchError.
  Bench& bench() { return sockets_.at(config_.socket.value_or(1)); }
  Sockets& sockets() { return sockets_; }
  sim::SimulatedBench& models() { return models_; }

  /// Seats a module with one fault, or a good one if `fault` is empty. Returns the simulated inspector's
  /// answer to the checklist: the fault, if the camera is not to find it. Throws InputError.
  std::string seat(std::uint64_t seed, const std::string& fault, const Reseating& again = {},
                   std::optional<int> socket = {});

  /// Tells whether an inspector would know this for a real fault without wiping the glass.
  bool is_plain_to_see(const std::string& fault) const;

  /// Seats this module, as the bench's faults leave it. Empty `build` leaves the socket empty.
  void seat(std::optional<sim::ModuleBuild> build, std::optional<int> socket = {});

  /// The modules that are seated from now on are built as this product is, whatever the station takes them for.
  /// Throws InputError if they would not fit.
  void use_modules_of(const Product& product);

  void inject_bench_fault(BenchFault fault);

 private:
  BenchConfig config_;
  Product product_;
  Interface interface_;
  sim::SimulatedBench models_;
  Sockets sockets_;
  std::optional<int> module_address_;
  Duration reset_hold_{};
  double current_rise_ = 0;  ///< Each module draws this share more than the last.
  double current_factor_ = 1;
  bool is_dusty_ = false;
};

/// Gives the same module for the same serial and seed, so that a retest meets it again.
std::uint64_t module_seed(std::uint64_t seed, const std::string& serial);

/// Draws one of `faults` with probability `rate`, and otherwise gives an empty text.
std::string draw_fault(std::uint64_t module_seed, double rate, const std::vector<std::string>& faults);

/// Lists the six pattern defects and over-current, which any simulated bench finds by itself.
std::vector<std::string> major_faults();

}  // namespace oledqc
