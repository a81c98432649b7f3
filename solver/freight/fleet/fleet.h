// The cheapest trips that carry all goods: the problem, and the best that is known of it.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <mutex>
#include <optional>
#include <vector>

#include "solver/freight/fleet/openings.h"

namespace subtour::freight {

enum class GoodId : std::int32_t {};
inline constexpr GoodId no_good{-1};

using Amounts = IdVector<GoodId, std::int64_t>;
using Plan = std::vector<Trip>;

struct Fleet {
  // The freight must outlive it. Goods with no amount are left out.
  explicit Fleet(const Freight& freight);

  [[nodiscard]] std::int64_t cost_of(const Plan& plan) const;
  // Each unit pays for its share of a full truck on the cheapest way.
  [[nodiscard]] std::int64_t bound_by_full_trucks() const;

  Network network;
  const Lengths& costs;
  Lengths cheapest;  // Through any cities.
  Openings openings{network, costs};
  IdVector<GoodId, Good> goods;
  Amounts amounts;
  CityTable<GoodId> good_between;
  IdVector<CityId, std::int64_t> trucks;
  std::vector<CityId> depots;
  double typical_cost = 1.0;  // Of a good's cheapest way.
};

inline constexpr std::int64_t no_plan = std::numeric_limits<std::int64_t>::max();

// Any thread may use it.
class BestPlan {
 public:
  // The fleet must outlive it.
  BestPlan(const Fleet& fleet, double gap, std::function<void()> on_change = {})
      : fleet_(fleet), gap_(gap), on_change_(std::move(on_change)) {}

  [[nodiscard]] std::int64_t cost() const { return cost_; }
  // It is `no_plan` once it is proved that there is none.
  [[nodiscard]] std::int64_t bound() const { return std::min(bound_.load(), cost_.load()); }
  // Whether the plan is proved to be within the gap, or not to exist.
  [[nodiscard]] const std::atomic<bool>& is_enough() const { return is_enough_; }
  [[nodiscard]] Plan plan() const;

  // Requires a plan that carries everything.
  void offer(Plan plan);
  // No plan that is cheaper than the best costs less than this.
  void raise_bound(double bound);

 private:
  void review();

  const Fleet& fleet_;
  double gap_;
  std::function<void()> on_change_;
  mutable std::mutex mutex_;  // For all changes.
  Plan plan_;
  std::atomic<std::int64_t> cost_ = no_plan;
  std::atomic<std::int64_t> bound_ = 0;
  std::atomic<bool> is_enough_ = false;
};

}  // namespace subtour::freight
