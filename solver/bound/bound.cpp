#include "solver/bound/bound.h"

#include "core/fingerprint.h"
#include "core/parallel.h"
#include "solver/bound/bound_run.h"
#include "solver/bound/infeasibility.h"

namespace subtour {

BoundResult solve_bound(const Instance& instance, const BoundOptions& options) {
  BoundResult result;
  const bool wants_proof = options.certificate && has_crossing_cuts(options.relaxation);
  const bool wants_certificate = options.certificate && !wants_proof;
  if (wants_proof) result.proof = {.fingerprint = fingerprint_of(instance), .shape = options.shape};
  if (instance.city_count == 1) {
    result.lower_bound = 0.0;
    if (options.exact || wants_certificate) result.exact = 0;
    if (wants_certificate) result.certificate.emplace();
    if (options.keep != Keep::nothing) result.solution = {.city_count = 1};
  } else if (has_too_few_edges(instance)) {
    result.status = Status::infeasible;
    result.reason = explain_infeasibility(instance, options.shape);
  } else {
    with_threads(options.threads, [&] { BoundRun(instance, options, result).run(); });
  }
  if (result.certificate) {
    result.certificate->fingerprint = fingerprint_of(instance);
    result.certificate->shape = options.shape;
  }
  if (wants_proof && result.lower_bound) result.proof->bound = *result.lower_bound;
  return result;
}

}  // namespace subtour
