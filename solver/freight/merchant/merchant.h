// One truck's most profitable trip: the problem, and the best that is known of it.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "solver/freight/loader.h"
#include "solver/freight/network.h"

namespace subtour::freight {

struct Market {
  Lengths costs;            // Some may be negative.
  CityTable<Offer> offers;  // No amount exceeds the capacity.
};

// Staying at home is no trip here. Sums of costs and of profits stay below 2^52.
struct Merchant {
  const Network& network;
  const Market& market;
  CityId depot;
  std::span<const Route> excluded{};

  // Requires distinct cities between the two visits of the depot.
  [[nodiscard]] bool allows(const Route& route) const {
    return route.size() > 2 && length_of(route, network.times) <= network.max_time &&
           std::ranges::find(excluded, route) == excluded.end();
  }
  // Exact above the floor, like Loader::solve.
  [[nodiscard]] std::int64_t profit_of(const Route& route, Loader& loader,
                                       std::int64_t floor = no_profit) const {
    const std::int64_t cost = length_of(route, market.costs);
    return loader.load(route, market.offers, network.capacity, floor + cost) - cost;
  }
  [[nodiscard]] Trip loaded(const Route& route) const {
    Loader loader;
    loader.load(route, market.offers, network.capacity);
    return {route, loader.loads(route)};
  }
};

// Any thread may use it.
class BestRoute {
 public:
  // Whether to stop, at a profit and a bound.
  using Enough = std::function<bool(std::int64_t, std::int64_t)>;

  // Only routes above the floor count. Until there is one, that is the profit.
  explicit BestRoute(std::int64_t floor, Enough enough = {})
      : profit_(floor), enough_(std::move(enough)) {}

  [[nodiscard]] std::int64_t profit() const { return profit_; }
  [[nodiscard]] std::int64_t bound() const { return std::max(bound_.load(), profit_.load()); }
  [[nodiscard]] bool is_enough() const {
    return bound() == profit() || (enough_ && enough_(profit(), bound()));
  }
  // Each is better than those before.
  [[nodiscard]] std::vector<Route> routes() const {
    const std::lock_guard lock(mutex_);
    return routes_;
  }

  // Requires a route that is allowed, and its exact profit if that is better.
  void offer(const Route& route, std::int64_t profit) {
    if (profit <= profit_) return;
    const std::lock_guard lock(mutex_);
    if (profit <= profit_) return;
    routes_.push_back(route);
    profit_ = profit;
  }
  // No route that is better than the best has a greater profit than this.
  void limit_to(std::int64_t bound) {
    const std::lock_guard lock(mutex_);
    bound_ = std::min(bound_.load(), bound);
  }

 private:
  mutable std::mutex mutex_;
  std::vector<Route> routes_;
  std::atomic<std::int64_t> profit_;
  std::atomic<std::int64_t> bound_ = -no_profit;
  Enough enough_;
};

}  // namespace subtour::freight
