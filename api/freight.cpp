#include "solver/freight/freight.h"

#include <subtour/freight.h>
#include <subtour/text.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "api/refusal.h"
#include "api/solving.h"
#include "api/whole_freight.h"

namespace subtour::api {
namespace {

freight::Options internal_options(const PlanOptions& options, Clock::time_point start,
                                  const WholeFreight& scaled) {
  freight::Options result{.settings = {.seed = options.seed},
                          .gap = options.gap,
                          .threads = options.threads,
                          .deadline = {time_after(start, options.time_limit), options.cancel}};
  if (options.progress) {
    result.progress = [&options, &scaled](const freight::Standing& now) {
      options.progress({now.value ? std::optional(scaled.in_money(*now.value)) : std::nullopt,
                        scaled.in_money(now.bound), now.nodes});
    };
  }
  return result;
}

std::string why_no_plan(const WholeFreight& scaled, const freight::Result& result) {
  const subtour::Freight& whole = scaled.whole();
  const std::int64_t trucks =
      std::accumulate(whole.trucks.begin(), whole.trucks.end(), std::int64_t{0});
  if (trucks == 0) return "there are no trucks";
  if (whole.capacity == 0) return "the capacity is 0";
  const std::string limit =
      whole.max_time ? " within the time of " + format_cost(scaled.in_time(*whole.max_time)) : "";
  if (!result.stranded) {
    return fmt::format("each good could be carried alone, but {} of capacity {} cannot carry all{}",
                       trucks == 1 ? "1 truck" : fmt::format("{} trucks", trucks), whole.capacity,
                       limit);
  }
  const auto& names = scaled.cities().names();
  return fmt::format(
      "no truck can take the goods from {} to {} and be back at its depot{}, "
      "without coming to a city twice",
      in_quotes(names[result.stranded->from]), in_quotes(names[result.stranded->to]), limit);
}

// Throws std::logic_error unless the verifier bears the result out.
Plan checked_plan(const WholeFreight& scaled, const freight::Result& result,
                  Statistics statistics) {
  Plan plan{.status = public_status(result.status),
            .bound = scaled.in_money(result.standing.bound),
            .rounding = scaled.rounding(),
            .statistics = std::move(statistics)};
  if (plan.status == Status::feasible) plan.reason = search::reason_for(result.failure);
  if (plan.status == Status::infeasible) {
    plan.bound = infinity;
    plan.reason = why_no_plan(scaled, result);
  }
  if (!result.standing.value) return plan;
  const PlanVerdict verdict = scaled.judge(result.trips);
  if (!verdict.valid) throw std::logic_error("internal error: " + verdict.reason);
  if (plan.rounding == 0.0 && verdict.value != scaled.in_money(*result.standing.value))
    throw std::logic_error("internal error: the plan does not fit its value");
  plan.value = verdict.value;
  const auto [lesser, greater] = std::minmax(*plan.value, plan.bound);
  if (lesser > 0.0 || lesser == greater)
    plan.gap = lesser == greater ? 0.0 : (greater - lesser) / lesser;
  for (const subtour::Trip& trip : result.trips) plan.trips.push_back(scaled.public_trip(trip));
  return plan;
}

}  // namespace

void check_options(const PlanOptions& options) {
  check_limits(options.threads, options.time_limit);
  check_gap(options.gap);
}

Plan solve_merchant(const Freight& freight, const PlanOptions& options) {
  const Clock::time_point start = Clock::now();
  check_options(options);
  if (!freight.depot) reject("a merchant needs a depot");
  const WholeFreight scaled(freight);
  const CityId depot{*freight.depot};
  freight::Result result =
      freight::solve_merchant(scaled.whole(), depot, internal_options(options, start, scaled));
  const bool gains_by_rounding = scaled.judge(result.trips).value.value_or(0.0) < 0.0;
  if (result.trips.empty() || gains_by_rounding) result.trips = {{{depot}, {}}};
  return checked_plan(
      scaled, result,
      public_statistics(result.statistics, {"", "subtour", "lifted-cycle", "mod-k"}));
}

Plan solve_fleet(const Freight& freight, const PlanOptions& options) {
  const Clock::time_point start = Clock::now();
  check_options(options);
  if (freight.depot) reject("a fleet has trucks, and no single depot");
  const WholeFreight scaled(freight);
  const freight::Result result =
      freight::solve_fleet(scaled.whole(), internal_options(options, start, scaled));
  return checked_plan(scaled, result,
                      public_statistics(result.statistics, {"", "", "", "", "capacity"}));
}

}  // namespace subtour::api
