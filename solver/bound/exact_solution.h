// The optimum in exact arithmetic, and its certificate.
#pragma once

#include <optional>

#include "core/certificate.h"
#include "core/rational.h"
#include "simplex/nested/lp.h"
#include "solver/bound/relaxation.h"
#include "solver/pricing/problem.h"

namespace subtour {

// Solves the basis that floating point ended with again in fractions, checks bounds, cuts and
// reduced costs exactly, and pivots on until all hold. Nothing if the problem is infeasible after
// all.
[[nodiscard]] std::optional<Lp<Rational>> solve_exactly(const Problem& problem,
                                                        const Lp<double>& lp, Relaxation relaxation,
                                                        const SimplexOptions& options,
                                                        Statistics& statistics);

[[nodiscard]] mpq_class objective_of(const Lp<Rational>& lp);

// Requires the exact optimum of the subtour LP. The fingerprint and the shape are left to the
// caller.
[[nodiscard]] Certificate certificate_of(const Problem& problem, const Lp<Rational>& lp);

}  // namespace subtour
