#include "solver/pricing/point_network.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>

#include "solver/pricing/near_neighbours.h"
#include "solver/pricing/slope_bound.h"

namespace subtour {
namespace {

KdTree tree_over(Metric metric, const IdVector<CityId, Point>& points) {
  if (!is_spherical(metric)) return KdTree(points);
  IdVector<CityId, Point> vectors;
  for (const Point& place : points) vectors.push_back(unit_vector(metric, place));
  return KdTree(vectors);
}

}  // namespace

// Each city looks at the cities before it. A box of them is skipped when even its nearest corner,
// its largest p and the least q that it can share with the city would not make a wanted edge. The
// cities of a leaf do the top of that search together.
class PointNetwork::TreeScan {
 public:
  TreeScan(const PointNetwork& network, const Potentials& potentials)
      : network_(network),
        tree_(network.tree_),
        potentials_(potentials),
        summaries_(tree_.summarise<Summary>([&](CityId city) { return summary_of(city); },
                                            std::mem_fn(&Summary::joined))) {
    if (potentials.depth() >= long_chain && !is_spherical(network.metric_)) {
      slope_bound_.emplace(tree_, network.metric_, potentials);
    }
  }

  void scan(std::int32_t first, std::int32_t last, Shortlist& list) const {
    std::vector<BoxId> boxes;
    for (; slope_bound_ && first < last; ++first) {
      descend(CityId{first}, seeker_of(CityId{first}), KdTree::root, list);
      list.close_city();
    }
    while (first < last) {
      const BoxId leaf = tree_.leaf_of(CityId{first});
      const KdTree::Node& node = tree_.node(leaf);
      gather_boxes(leaf, list, boxes);
      for (; first < std::min(last, node.last); ++first) {
        const CityId city{first};
        const Group seeker = seeker_of(city);
        offer_all(city, node.first, first, shared_q(seeker, leaf), list);
        for (const BoxId box : boxes) descend(city, seeker, box, list);
        list.close_city();
      }
    }
  }

 private:
  struct Summary {
    double largest_p;
    TreeSpan span;

    [[nodiscard]] Summary joined(const Summary& other) const {
      return {std::max(largest_p, other.largest_p), span.joined(other.span)};
    }
  };

  struct Group {
    Box box;
    Summary summary;
  };

  static constexpr std::size_t most_gathered = 24;

  [[nodiscard]] Summary summary_of(CityId city) const {
    return {potentials_.p(city), potentials_.span(city)};
  }

  [[nodiscard]] Group seeker_of(CityId city) const {
    return {{tree_.point(city), tree_.point(city)}, summary_of(city)};
  }

  [[nodiscard]] double shared_q(const Group& group, BoxId box) const {
    return potentials_.q(group.summary.span.joined(summaries_[box].span));
  }

  [[nodiscard]] double cost_floor(const Point& gaps) const {
    if (!is_spherical(network_.metric_))
      return flat_cost(network_.metric_, gaps[0], gaps[1], gaps[2]);
    return spherical_cost_floor(network_.metric_, std::sqrt(squared_length(gaps)));
  }

  [[nodiscard]] bool may_hold_wanted(const Group& group, BoxId box, const Shortlist& list) const {
    const double cost = cost_floor(gaps_between(group.box, tree_.node(box).box));
    const double p_sum = group.summary.largest_p + summaries_[box].largest_p;
    return list.wants(cost, p_sum) && list.wants(cost, p_sum - 2.0 * shared_q(group, box));
  }

  // Boxes that cover all the wanted cities before a leaf, roughly nearest first.
  void gather_boxes(BoxId leaf, const Shortlist& list, std::vector<BoxId>& boxes) const {
    const Group group{tree_.node(leaf).box, summaries_[leaf]};
    boxes.clear();
    for (BoxId box = leaf; box != KdTree::root; box = tree_.node(box).parent) {
      const BoxId sibling = tree_.sibling(box);
      if (sibling < box) gather_from(group, sibling, list, boxes);
    }
  }

  void gather_from(const Group& group, BoxId box, const Shortlist& list,
                   std::vector<BoxId>& boxes) const {
    if (!may_hold_wanted(group, box, list)) return;
    const KdTree::Node& node = tree_.node(box);
    if (node.is_leaf() || boxes.size() >= most_gathered) {
      boxes.push_back(box);
      return;
    }
    gather_from(group, node.right(), list, boxes);
    gather_from(group, node.left, list, boxes);
  }

  void descend(CityId city, const Group& seeker, BoxId box, Shortlist& list) const {
    const KdTree::Node& node = tree_.node(box);
    if (node.first >= index_of(city) || !may_hold_wanted(seeker, box, list)) return;
    if (slope_bound_ && !list.wants_reduced_cost(slope_bound_->least_reduced_cost(city, box)))
      return;
    if (node.is_leaf()) {
      offer_all(city, node.first, std::min(node.last, index_of(city)), shared_q(seeker, box), list);
      return;
    }
    const auto promise = [&](BoxId child) {
      const double cost = cost_floor(gaps_between(seeker.box, tree_.node(child).box));
      if (list.prefers_cheap()) return cost;
      const double dual_sum =
          seeker.summary.largest_p + summaries_[child].largest_p - 2.0 * shared_q(seeker, child);
      return std::max(cost - dual_sum,
                      slope_bound_ ? slope_bound_->least_reduced_cost(city, child) : -infinity);
    };
    const bool left_first = promise(node.left) < promise(node.right());
    descend(city, seeker, left_first ? node.left : node.right(), list);
    descend(city, seeker, left_first ? node.right() : node.left, list);
  }

  void offer_all(CityId city, std::int32_t first, std::int32_t last, double least_q,
                 Shortlist& list) const {
    const Point& at = tree_.point(city);
    const double own_share = potentials_.p(city) - 2.0 * least_q;
    for (const CityId other : IdRange<CityId>(first, last)) {
      const Point& to = tree_.point(other);
      const double floor =
          cost_floor({std::abs(at[0] - to[0]), std::abs(at[1] - to[1]), std::abs(at[2] - to[2])});
      if (!list.wants(floor, own_share + potentials_.p(other))) continue;
      const double cost = is_spherical(network_.metric_) ? network_.cost(city, other) : floor;
      list.offer({city, other, cost}, potentials_.dual_sum(city, other));
    }
  }

  const PointNetwork& network_;
  const KdTree& tree_;
  const Potentials& potentials_;
  IdVector<BoxId, Summary> summaries_;
  std::optional<SlopeBound> slope_bound_;
};

PointNetwork::PointNetwork(Metric metric, const IdVector<CityId, Point>& points)
    : metric_(metric), tree_(tree_over(metric, points)) {
  if (!is_spherical(metric)) return;
  for (const CityId original : originals()) places_.push_back(points[original]);
}

std::vector<Edge> PointNetwork::starting_edges(const Deadline& deadline) const {
  return near_neighbours(tree_, deadline).edges([&](CityId u, CityId v) { return cost(u, v); });
}

Network::Scan PointNetwork::prepare_scan(const Potentials& potentials) const {
  return [search = std::make_shared<const TreeScan>(*this, potentials)](
             std::int32_t first, std::int32_t last, Shortlist& list) {
    search->scan(first, last, list);
  };
}

}  // namespace subtour
