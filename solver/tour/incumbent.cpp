#include "solver/tour/incumbent.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "core/rational.h"
#include "core/tolerances.h"
#include "separation/primal/primal_cuts.h"

namespace subtour {
namespace {

constexpr double largest_gap = 0.99;  // A target length needs one below 1.
// A few huge net costs, of which a toll may have been missed, do not widen the tolerance beyond
// that for so many typical costs on each edge. But it stays above what floating point can tell
// apart.
constexpr double most_typical_costs = 16;
constexpr double finest_gap = 0x1p-44;

[[noreturn]] void report_contradiction() {
  throw std::logic_error("a tour is shorter than a bound that was taken as proved");
}

}  // namespace

Incumbent::Incumbent(const Problem& problem, double step, double gap, Listener listener)
    : problem_(problem), step_(step), gap_(gap), listener_(std::move(listener)) {}

Incumbent::Standing Incumbent::standing() const {
  const std::lock_guard lock(mutex_);
  return standing_;
}

Cycle Incumbent::cycle() const {
  const std::lock_guard lock(mutex_);
  return cycle_;
}

auto Incumbent::exactly() const -> Exact {
  const std::lock_guard lock(mutex_);
  return {cycle_, length_, bound_};
}

std::shared_ptr<const Support> Incumbent::support() const {
  const std::lock_guard lock(mutex_);
  if (!support_ && length_) support_ = std::make_shared<const Support>(support_of_tour(cycle_));
  return support_;
}

bool Incumbent::is_within(double distance) const {
  return length_ && bound_ && *length_ - *bound_ <= distance;
}

bool Incumbent::is_proved() const {
  const std::lock_guard lock(mutex_);
  return is_within(tolerance_);
}

bool Incumbent::is_good_enough() const {
  const std::lock_guard lock(mutex_);
  return length_ && is_within(std::max(tolerance_, gap_ * std::abs(standing_.length)));
}

double Incumbent::target_length() const {
  const std::lock_guard lock(mutex_);
  const double bound = standing_.bound;
  const double share = std::min(gap_, largest_gap) * (1.0 - tolerance::tour_gap);
  return std::max(bound / (bound < 0.0 ? 1.0 + share : 1.0 - share), bound + tolerance_ / 4);
}

search::Levels Incumbent::levels(const mpq_class& offset) const {
  const std::lock_guard lock(mutex_);
  if (!length_) return {};
  const mpq_class best = *length_ - offset;
  const double improving = round_up(best - step_);
  // Half the tolerance is kept for a later tour, whose own may be a little less.
  const double cutoff =
      step_ > 0.0 ? improving : std::nextafter(round_up(best - tolerance_ / 2), -infinity);
  return {.best = round_up(best), .cutoff = cutoff, .improving = improving};
}

// An edge counts with its cost or its net cost, whichever is less: the tolerance must not grow
// where tolls were taken for the sake of other edges.
double Incumbent::tolerance_for(std::span<const CityId> cycle) const {
  if (step_ > 0.0 || tolls_ == nullptr || cycle.empty()) return 0.0;
  const FixedEdges fixed(problem_);
  double magnitude = 0.0;
  CityId u = cycle.back();
  for (const CityId v : cycle) {
    if (!fixed.cost(u, v)) {
      const double cost = problem_.network->cost(u, v);
      magnitude += std::min(std::abs(cost), std::abs(tolls_->net_cost({u, v, cost})));
    }
    u = v;
  }
  const double ordinary = most_typical_costs * tolls_->typical_cost() * count_of(cycle);
  return std::max(tolerance::tour_gap * std::min(magnitude, ordinary), finest_gap * magnitude);
}

void Incumbent::set_tolls(const Tolls& tolls) {
  const std::lock_guard lock(mutex_);
  tolls_ = &tolls;
  tolerance_ = tolerance_for(cycle_);
}

bool Incumbent::offer(std::span<const CityId> cycle) {
  std::optional<mpq_class> length = exact_length_of(problem_, cycle);
  if (!length) return false;
  Cycle copy(cycle.begin(), cycle.end());
  const std::lock_guard lock(mutex_);
  if (length_ && *length >= *length_) return false;
  if (bound_ && *length < *bound_) report_contradiction();
  tolerance_ = tolerance_for(cycle);
  standing_.length = round_down(*length);
  length_.swap(length);
  cycle_ = std::move(copy);
  support_.reset();
  if (listener_) listener_(standing_, &cycle_);
  return true;
}

void Incumbent::store_bound(const mpq_class& bound) {
  if (bound_ && bound <= *bound_) return;
  bound_ = bound;
  standing_.bound = round_down(bound);
  if (listener_) listener_(standing_, nullptr);
}

void Incumbent::raise_bound(double bound) {
  const std::lock_guard lock(mutex_);
  const mpq_class rounded = rounded_up_to(bound, step_);
  if (length_ && *length_ < rounded) report_contradiction();
  store_bound(rounded);
}

void Incumbent::raise_bound_of_shorter(const mpq_class& offset, double bound) {
  const std::lock_guard lock(mutex_);
  if (std::isfinite(bound)) {
    const mpq_class rounded = rounded_up_to(offset + bound, step_);
    store_bound(length_ ? std::min(rounded, *length_) : rounded);
  } else if (bound > 0.0 && length_) {
    store_bound(*length_);
  }
}

}  // namespace subtour
