// The few best edges of one city after another, as a network's scan offers them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/ids.h"
#include "core/instance.h"

namespace subtour {

struct RankedEdge {
  Edge edge;
  double rank;
};

enum class Goal : std::uint8_t {
  lowest_reduced_cost,  // Of the edges with a reduced cost below -margin.
  cheapest_attractive,  // Of the same edges.
  cheapest_for_ray,     // Of those with a pull above the margin.
};

// Which edges a scan is after.
struct Wish {
  Goal goal = Goal::lowest_reduced_cost;
  double margin = 0.0;
  std::int32_t per_city = 0;
  std::function<bool(const Edge&)> admits;  // Has the last word on each.
};

class Shortlist {
 public:
  explicit Shortlist(const Wish& wish)
      : wish_(wish), goal_(wish.goal), margin_(wish.margin), limit_(open_limit()) {}

  // Lower is better. It never falls as the cost grows or the pull shrinks, so bounds on those for
  // many edges at once bound their ranks.
  [[nodiscard]] double rank(double cost, double pull) const {
    if (!prefers_cheap()) return cost - pull;
    return (goal_ == Goal::cheapest_for_ray ? 0.0 : cost) - pull < -margin_ ? cost : forbidden;
  }
  // Whether an edge with this cost and pull would get on the list of the current city.
  [[nodiscard]] bool wants(double cost, double pull) const { return rank(cost, pull) < limit_; }
  [[nodiscard]] bool wants_reduced_cost(double least) const {
    return goal_ == Goal::cheapest_for_ray || least < (prefers_cheap() ? -margin_ : limit_);
  }
  [[nodiscard]] bool prefers_cheap() const { return goal_ != Goal::lowest_reduced_cost; }

  void offer(const Edge& edge, double pull) {
    if (wants(edge.cost, pull)) insert({edge, rank(edge.cost, pull)});
  }
  // For edges that all cost the same: the strongest pull is best, whatever the goal.
  void offer_by_pull(const Edge& edge, double pull) {
    const double order = edge.cost - pull;
    if (rank(edge.cost, pull) < open_limit() && order < limit_) insert({edge, order});
  }
  // Must follow the offers for each city.
  void close_city() {
    first_ = count_of(edges_);
    limit_ = open_limit();
  }

  // City by city, best first. Each edge has its city as u.
  [[nodiscard]] const std::vector<RankedEdge>& edges() const { return edges_; }

 private:
  [[nodiscard]] double open_limit() const { return prefers_cheap() ? forbidden : -margin_; }

  void insert(const RankedEdge& offered) {
    if (!wish_.admits(offered.edge)) return;
    if (count_of(edges_) - first_ == wish_.per_city) edges_.pop_back();
    edges_.insert(std::find_if(edges_.begin() + first_, edges_.end(),
                               [&](const RankedEdge& other) { return offered.rank < other.rank; }),
                  offered);
    if (count_of(edges_) - first_ == wish_.per_city) limit_ = edges_.back().rank;
  }

  const Wish& wish_;
  Goal goal_;
  double margin_;
  double limit_;
  std::int32_t first_ = 0;
  std::vector<RankedEdge> edges_;
};

}  // namespace subtour
