#include "api/set_solving.h"

#include <stdexcept>

#include "api/refusal.h"
#include "api/solving.h"
#include "io/limits.h"

namespace subtour::api {

void check_options(const SetOptions& options) {
  check_limits(options.threads, options.time_limit);
  check_gap(options.gap);
}

mis::Options internal_options(const SetOptions& options) {
  mis::Options result{.settings = {.seed = options.seed},
                      .gap = options.gap,
                      .threads = options.threads,
                      .deadline = {time_after(Clock::now(), options.time_limit), options.cancel}};
  if (options.progress) {
    result.progress = [&options](const mis::Standing& now) {
      options.progress({now.weight, now.bound, now.nodes});
    };
  }
  return result;
}

SetOutcome checked_outcome(const mis::Result& result, const PackingVerdict& verdict) {
  const auto [weight, bound, nodes] = result.standing;
  if (!verdict.valid) throw std::logic_error("internal error: " + verdict.reason);
  if (verdict.weight != weight || weight > bound)
    throw std::logic_error("internal error: the answer does not fit its weight or its bound");
  SetOutcome outcome{public_status(result.status), weight, bound, result.reason,
                     public_statistics(result.effort.search, {"clique", "odd-hole", "mod-k"})};
  outcome.statistics.nodes = nodes;
  return outcome;
}

void add_to_total(std::int64_t weight, std::int64_t& total) {
  if (weight < 0) reject("a weight must be 0 or more, but one is {}", weight);
  if (weight > input_limit::total_weight - total)
    reject("the weights add up to more than the limit of {}", input_limit::total_weight);
  total += weight;
}

}  // namespace subtour::api
