// The few best edges of one city after another, as a network's scan offers them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/deadline.h"
#include "core/ids.h"
#include "core/instance.h"
#include "core/safe_bound.h"

namespace subtour {

struct RankedEdge {
  Edge edge;
  double rank;
};

enum class Goal : std::uint8_t {
  lowest_reduced_cost,  // Of the edges with a reduced cost below -margin.
  cheapest_attractive,  // Of the same edges.
  best_for_its_cost,    // Of the same edges: the lowest ratio of reduced cost to cost.
  cheapest_for_ray,     // Of those with a dual sum above the margin.
};

// Which edges a scan is after.
struct ScanRequest {
  Goal goal = Goal::lowest_reduced_cost;
  double margin = 0.0;
  std::int32_t per_city = 0;
  std::function<bool(const Edge&)> admits;  // Has the last word on each.
};

class Shortlist {
 public:
  // Both must outlive it.
  Shortlist(const ScanRequest& request, const Deadline& deadline)
      : request_(request),
        deadline_(deadline),
        goal_(request.goal),
        margin_(request.margin),
        limit_(open_limit()) {}

  // Lower is better. It never falls as the cost grows or the dual sum shrinks, so bounds on those
  // for many edges at once bound their ranks.
  [[nodiscard]] double rank(double cost, double dual_sum) const {
    if (!prefers_cheap()) return cost - dual_sum;
    if (goal_ == Goal::best_for_its_cost) {
      const double size = std::abs(cost) + margins_in_least_cost * margin_;
      return cost - dual_sum < -margin_ ? (cost - dual_sum) / size : infinity;
    }
    return (goal_ == Goal::cheapest_for_ray ? 0.0 : cost) - dual_sum < -margin_ ? cost : infinity;
  }
  // Whether an edge with this cost and dual sum would get on the list of the current city.
  [[nodiscard]] bool wants(double cost, double dual_sum) const {
    return rank(cost, dual_sum) < limit_;
  }
  [[nodiscard]] bool wants_reduced_cost(double least) const {
    return goal_ == Goal::cheapest_for_ray || least < (prefers_cheap() ? -margin_ : limit_);
  }
  [[nodiscard]] bool prefers_cheap() const { return goal_ != Goal::lowest_reduced_cost; }

  void offer(const Edge& edge, double dual_sum) {
    if (wants(edge.cost, dual_sum)) insert({edge, rank(edge.cost, dual_sum)});
  }
  // For edges that all cost the same: the strongest dual sum is best, whatever the goal.
  void offer_by_dual_sum(const Edge& edge, double dual_sum) {
    const double order = edge.cost - dual_sum;
    if (rank(edge.cost, dual_sum) < open_limit() && order < limit_) insert({edge, order});
  }
  // Must follow the offers for each city. At the deadline it throws Stopped.
  void close_city() {
    if (++closed_ % cities_per_check == 0) deadline_.check();
    first_ = count_of(edges_);
    limit_ = open_limit();
  }

  // City by city, best first. Each edge has its city as u.
  [[nodiscard]] const std::vector<RankedEdge>& edges() const { return edges_; }

 private:
  static constexpr std::int32_t cities_per_check = 16;
  static constexpr double margins_in_least_cost = 100;  // Or the shortest edges would always win.

  [[nodiscard]] double open_limit() const { return prefers_cheap() ? infinity : -margin_; }

  void insert(const RankedEdge& offered) {
    if (!request_.admits(offered.edge)) return;
    if (count_of(edges_) - first_ == request_.per_city) edges_.pop_back();
    edges_.insert(std::find_if(edges_.begin() + first_, edges_.end(),
                               [&](const RankedEdge& other) { return offered.rank < other.rank; }),
                  offered);
    if (count_of(edges_) - first_ == request_.per_city) limit_ = edges_.back().rank;
  }

  const ScanRequest& request_;
  const Deadline& deadline_;
  Goal goal_;
  double margin_;
  double limit_;
  std::int32_t first_ = 0;
  std::int32_t closed_ = 0;
  std::vector<RankedEdge> edges_;
};

}  // namespace subtour
