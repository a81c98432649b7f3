#include "verify/doubtful_edges.h"

#include <algorithm>
#include <span>
#include <vector>

#include "core/metric.h"

namespace subtour::verify {
namespace {

struct Pricer {
  const NodeGraph& graph;
  const Duals& duals;
  bool is_ray;
  const EdgeVisit& visit;

  // Prices the edge from one city to another on the grid, and visits it if that leaves doubt.
  void check(std::int32_t from, std::int32_t to) const {
    const auto [u, v] = graph.edge_for(from, to);
    const double cost = graph.cost(u, v);
    const auto [low, high] = std::minmax({duals.rank(u), duals.rank(v)});
    if (cost != forbidden &&
        !duals.covers(is_ray ? 0.0 : cost, duals.rounded_p(u) + duals.rounded_p(v), low, high)) {
      visit(u, v, cost);
    }
  }
};

// A city whose node has the same number.
struct Site {
  Point place;  // A unit vector if the metric is spherical.
  std::int32_t city;
  std::int32_t rank;
};

// Boxes are stored in depth-first order, so the first half of a box comes right after it.
struct Box {
  std::span<const Site> sites;  // Empty unless it is a leaf.
  Point low;
  Point high;
  std::int32_t low_rank;
  std::int32_t high_rank;
  Duals::Units max_p;
  std::int32_t next;  // The first later box that is not inside it.
};

// Halves the sites at each level, so the recursion is shallow.
void add_boxes(std::span<Site> sites, const Duals& duals, std::vector<Box>& boxes) {
  constexpr std::size_t leaf_size = 12;
  const Site first = sites.front();
  Box box{{}, first.place, first.place, first.rank, first.rank, duals.rounded_p(first.city), 0};
  for (const Site& site : sites) {
    for (int axis = 0; axis < 3; ++axis) {
      box.low[axis] = std::min(box.low[axis], site.place[axis]);
      box.high[axis] = std::max(box.high[axis], site.place[axis]);
    }
    box.low_rank = std::min(box.low_rank, site.rank);
    box.high_rank = std::max(box.high_rank, site.rank);
    box.max_p = std::max(box.max_p, duals.rounded_p(site.city));
  }
  const std::size_t index = boxes.size();
  boxes.push_back(box);
  if (sites.size() <= leaf_size) {
    boxes[index].sites = sites;
  } else {
    int widest = 0;
    for (int axis = 1; axis < 3; ++axis) {
      if (box.high[axis] - box.low[axis] > box.high[widest] - box.low[widest]) widest = axis;
    }
    const std::span<Site> half = sites.first(sites.size() / 2);
    std::nth_element(sites.begin(), sites.begin() + count_of(half), sites.end(),
                     [&](const Site& a, const Site& b) {
                       return std::pair(a.place[widest], a.rank) <
                              std::pair(b.place[widest], b.rank);
                     });
    add_boxes(half, duals, boxes);
    add_boxes(sites.subspan(half.size()), duals, boxes);
  }
  boxes[index].next = count_of(boxes);
}

// At most the cost from `place` to any site in the box.
double cost_floor(Metric metric, const Point& place, const Box& box) {
  const auto gap = [&](int axis) {
    return std::max({0.0, box.low[axis] - place[axis], place[axis] - box.high[axis]});
  };
  if (!is_spherical(metric)) return flat_cost(metric, gap(0), gap(1), gap(2));
  return spherical_cost_floor(metric, flat_cost(Metric::euclidean, gap(0), gap(1), gap(2)));
}

// Each pair is the business of its end of lower rank.
void check_points(const Pricer& pricer) {
  const Instance& instance = pricer.graph.instance();
  const Metric metric = instance.metric;
  const Duals& duals = pricer.duals;
  std::vector<Site> sites;
  for (const Point& point : instance.points) {
    const std::int32_t city = count_of(sites);
    sites.push_back(
        {is_spherical(metric) ? unit_vector(metric, point) : point, city, duals.rank(city)});
  }
  std::vector<Box> boxes;
  add_boxes(sites, duals, boxes);
  for (const Site& site : sites) {
    for (std::int32_t at = 0; at < count_of(boxes);) {
      const Box& box = boxes[at];
      if (box.high_rank <= site.rank ||
          duals.covers(pricer.is_ray ? 0.0 : cost_floor(metric, site.place, box),
                       duals.rounded_p(site.city) + box.max_p, site.rank, box.high_rank)) {
        at = box.next;
        continue;
      }
      for (const Site& other : box.sites) {
        if (other.rank > site.rank) pricer.check(site.city, other.city);
      }
      ++at;
    }
  }
}

}  // namespace

void for_each_doubtful_edge(const NodeGraph& graph, const Duals& duals, bool is_ray,
                            const EdgeVisit& visit) {
  const Pricer pricer{graph, duals, is_ray, visit};
  const Instance& instance = graph.instance();
  const std::int32_t cities = instance.city_count;
  for (std::int32_t city = 0; graph.has_extra_city() && city < cities; ++city) {
    pricer.check(city, cities);
    if (graph.is_split()) pricer.check(cities, city);
  }
  if (has_coordinates(instance.metric) && !graph.is_split()) {
    check_points(pricer);
  } else if (instance.metric == Metric::edge_list && instance.directed == graph.is_split()) {
    for (const Edge& edge : instance.edges) pricer.check(index_of(edge.u), index_of(edge.v));
  } else {
    for (std::int32_t from = 0; from < cities; ++from) {
      for (std::int32_t to = 0; to < (graph.is_split() ? cities : from); ++to) {
        if (to != from) pricer.check(from, to);
      }
    }
  }
}

}  // namespace subtour::verify
