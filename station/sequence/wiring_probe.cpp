#include "station/sequence/wiring_probe.hpp"

#include "patterns/test_card.hpp"

namespace oledqc {

CardReading probe_wiring(Bench& bench, const TestSetup& setup) {
  TestSetup of_card = setup;
  of_card.product = for_test_card(setup.product);
  const Product& product = of_card.product;
  const ExposurePlan plan = prepare_bench(bench, of_card);
  Capture capture{.product = setup.product};
  PoweredModule module(bench, product, setup.interface, setup.supply);
  try {
    module.power_up();
    if (setup.expects_answers() && !module.panel().missing_ack().empty())
      throw BenchError(Message("no_module_answers"));
    if (product.controller_chip != ControllerChip::sh1106 && module.panel().seems_to_be() == ControllerChip::sh1106)
      throw BenchError(Message("probe_meets_other_controller", name_of(ControllerChip::sh1106)));
    module.light();
    Photographer photographer(bench, module, product.supply(setup.supply).init, plan, Effort::thorough, capture);
    for (const Pattern& pattern : pattern_sequence(product.glass)) photographer.photograph(pattern);
    photographer.finish();
    module.power_down();
  } catch (const OverCurrent&) {
    throw BenchError(Message("good_module_over_current"));
  }
  return read_test_card(capture);
}

}  // namespace oledqc
