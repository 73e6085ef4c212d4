#include "reports/statistics/distributions.hpp"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>

namespace oledqc {
namespace {

/// GSL's default handler aborts the program. The handler is one global, so only the first caller sets it.
void turn_off_gsl_error_handler() { [[maybe_unused]] static auto* const previous = gsl_set_error_handler_off(); }

}  // namespace

double beta_quantile(double probability, double alpha, double beta) {
  turn_off_gsl_error_handler();
  return gsl_cdf_beta_Pinv(probability, alpha, beta);
}

double student_t_quantile(double probability, double freedom) {
  turn_off_gsl_error_handler();
  return gsl_cdf_tdist_Pinv(probability, freedom);
}

double f_upper_tail(double ratio, double numerator_freedom, double denominator_freedom) {
  turn_off_gsl_error_handler();
  return gsl_cdf_fdist_Q(ratio, numerator_freedom, denominator_freedom);
}

}  // namespace oledqc
