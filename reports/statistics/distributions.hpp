#pragma once

// These distributions come from GSL, and any thread may use them. One that cannot be computed gives NaN, and a tail
// that underflows gives zero.

namespace oledqc {

double beta_quantile(double probability, double alpha, double beta);
double student_t_quantile(double probability, double freedom);
/// Returns the probability that F is greater than `ratio`.
double f_upper_tail(double ratio, double numerator_freedom, double denominator_freedom);

}  // namespace oledqc
