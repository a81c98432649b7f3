#include "solver/freight/fleet/fleet.h"

#include <cmath>
#include <utility>

#include "solver/freight/outcome.h"

namespace subtour::freight {

Fleet::Fleet(const Freight& freight)
    : network(freight),
      costs(freight.costs),
      cheapest(network.shortest_ways(costs)),
      good_between(network.size(), no_good),
      trucks(freight.trucks) {
  std::int64_t total = 0;
  double ways = 0.0;
  for (const Good& good : freight.goods) {
    if (good.amount == 0) continue;
    good_between(good.from, good.to) = goods.push_back(good);
    amounts.push_back(good.amount);
    total += good.amount;
    if (cheapest(good.from, good.to) != no_road) ways += cheapest(good.from, good.to);
  }
  typical_cost = std::max(ways / std::max(goods.size(), 1), 1.0);
  for (const CityId city : network.cities()) {
    trucks[city] = freight.capacity == 0 ? 0 : std::min(trucks[city], total);
    if (trucks[city] > 0) depots.push_back(city);
  }
}

std::int64_t Fleet::cost_of(const Plan& plan) const {
  std::int64_t sum = 0;
  for (const Trip& trip : plan) sum += length_of(trip.route, costs);
  return sum;
}

std::int64_t Fleet::bound_by_full_trucks() const {
  __extension__ __int128 sum = network.capacity - 1;
  for (const Good& good : goods) {
    __extension__ const __int128 way = cheapest(good.from, good.to);
    if (way != no_road) sum += way * good.amount;
  }
  return static_cast<std::int64_t>(sum / network.capacity);
}

Plan BestPlan::plan() const {
  const std::lock_guard lock(mutex_);
  return plan_;
}

void BestPlan::offer(Plan plan) {
  const std::int64_t cost = fleet_.cost_of(plan);
  const std::lock_guard lock(mutex_);
  if (cost >= cost_) return;
  plan_ = std::move(plan);
  cost_ = cost;
  review();
}

void BestPlan::raise_bound(double bound) {
  const std::lock_guard lock(mutex_);
  if (bound <= bound_) return;
  bound_ = bound < 0x1p62 ? static_cast<std::int64_t>(std::ceil(bound)) : no_plan;
  review();
}

void BestPlan::review() {
  is_enough_ = bound() == cost() || (cost() != no_plan && is_within_gap(cost(), bound(), gap_));
  if (on_change_ && bound() != no_plan) on_change_();
}

}  // namespace subtour::freight
