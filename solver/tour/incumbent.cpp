#include "solver/tour/incumbent.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/exact_sum.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

struct Measure {
  double length = forbidden;
  double scale = 0.0;  // The sum of the magnitudes of its costs.
};

Measure measure(const Problem& problem, std::span<const CityId> cycle) {
  const std::int32_t count = count_of(cycle);
  IdVector<CityId, std::int32_t> places(count);
  for (std::int32_t at = 0; at < count; ++at) places[cycle[at]] = at;
  const auto next = [&](std::int32_t at) { return at + 1 == count ? 0 : at + 1; };

  std::vector<double> costs(count);
  for (std::int32_t at = 0; at < count; ++at)
    costs[at] = problem.network->cost(cycle[at], cycle[next(at)]);
  for (const auto& [u, v, cost] : problem.fixed_edges) {
    if (next(places[u]) != places[v] && next(places[v]) != places[u]) return {};
    costs[next(places[u]) == places[v] ? places[u] : places[v]] = cost;
  }
  ExactSum sum;
  double scale = 0.0;
  for (const double cost : costs) {
    if (cost == forbidden) return {};
    sum.add(cost);
    scale += std::abs(cost);
  }
  return {sum.round_down(), scale};
}

}  // namespace

double length_of(const Problem& problem, std::span<const CityId> cycle) {
  return measure(problem, cycle).length;
}

Incumbent::Incumbent(const Problem& problem, bool has_whole_costs, double gap, Listener listener)
    : problem_(problem),
      has_whole_costs_(has_whole_costs),
      gap_(gap),
      listener_(std::move(listener)) {}

Incumbent::Standing Incumbent::standing() const {
  const std::lock_guard lock(mutex_);
  return standing_;
}

Cycle Incumbent::cycle() const {
  const std::lock_guard lock(mutex_);
  return cycle_;
}

bool Incumbent::is_proved() const {
  const Standing now = standing();
  return now.bound > now.cutoff;
}

bool Incumbent::is_good_enough() const {
  const Standing now = standing();
  return now.bound > now.cutoff ||
         (now.length != forbidden && now.length - now.bound <= gap_ * std::abs(now.length));
}

bool Incumbent::offer(std::span<const CityId> cycle) {
  const auto [length, scale] = measure(problem_, cycle);
  const std::lock_guard lock(mutex_);
  if (length >= standing_.length) return false;
  cycle_.assign(cycle.begin(), cycle.end());
  // Whole costs so large that a bound cannot be good to one unit count as real ones.
  const bool steps_by_one = has_whole_costs_ && scale < tolerance::largest_whole_tour;
  standing_.length = length;
  standing_.cutoff = steps_by_one
                         ? length - 1.0
                         : std::nextafter(length - tolerance::tour_gap * scale, -forbidden);
  standing_.ceiling = steps_by_one ? length - 1.0 : length;
  standing_.bound = std::min(standing_.bound, length);
  if (listener_) listener_(standing_, &cycle_);
  return true;
}

void Incumbent::raise_bound(double bound) {
  const std::lock_guard lock(mutex_);
  const double valid = std::min(has_whole_costs_ ? std::ceil(bound) : bound, standing_.length);
  if (valid <= standing_.bound) return;
  standing_.bound = valid;
  if (listener_) listener_(standing_, nullptr);
}

}  // namespace subtour
