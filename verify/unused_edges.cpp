#include "verify/unused_edges.h"

#include <algorithm>
#include <span>
#include <vector>

#include "core/metric.h"

namespace subtour::verify {
namespace {

struct Pricer {
  const NodeGraph& graph;
  const Certificate& certificate;
  const Duals& duals;

  // Prices the edge from one city to another: on the grid and, if that leaves doubt, exactly.
  [[nodiscard]] Defect check(std::int32_t from, std::int32_t to) const {
    const NodeGraph::Ends ends = graph.edge_for(from, to);
    const auto [u, v] = ends;
    const double cost = graph.cost(u, v);
    if (cost == forbidden || duals.covers(cost, duals.rounded_p(u) + duals.rounded_p(v),
                                          std::min(duals.rank(u), duals.rank(v)),
                                          std::max(duals.rank(u), duals.rank(v)))) {
      return std::nullopt;
    }
    const auto used = std::partition_point(
        certificate.edges.begin(), certificate.edges.end(),
        [&](const Certificate::SupportEdge& edge) { return std::pair(edge.u, edge.v) < ends; });
    if (used != certificate.edges.end() && used->u == u && used->v == v) return std::nullopt;
    const mpq_class reduced = duals.reduced_cost(u, v, cost);
    if (sgn(reduced) >= 0) return std::nullopt;
    return "the unused " + graph.edge_name(u, v) + " has the negative reduced cost " +
           reduced.get_str();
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
Defect check_points(const Pricer& pricer) {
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
          duals.covers(cost_floor(metric, site.place, box), duals.rounded_p(site.city) + box.max_p,
                       site.rank, box.high_rank)) {
        at = box.next;
        continue;
      }
      for (const Site& other : box.sites) {
        if (other.rank <= site.rank) continue;
        if (Defect defect = pricer.check(site.city, other.city)) return defect;
      }
      ++at;
    }
  }
  return std::nullopt;
}

}  // namespace

Defect find_cheap_unused_edge(const NodeGraph& graph, const Certificate& certificate,
                              const Duals& duals) {
  const Pricer pricer{graph, certificate, duals};
  const Instance& instance = graph.instance();
  const std::int32_t cities = instance.city_count;
  for (std::int32_t city = 0; graph.has_extra_city() && city < cities; ++city) {
    if (Defect defect = pricer.check(city, cities)) return defect;
    if (Defect defect = pricer.check(cities, city)) return defect;
  }
  if (has_coordinates(instance.metric) && !graph.is_split()) return check_points(pricer);
  if (instance.metric == Metric::edge_list && instance.directed == graph.is_split()) {
    for (const Edge& edge : instance.edges) {
      if (Defect defect = pricer.check(index_of(edge.u), index_of(edge.v))) return defect;
    }
    return std::nullopt;
  }
  for (std::int32_t from = 0; from < cities; ++from) {
    for (std::int32_t to = 0; to < (graph.is_split() ? cities : from); ++to) {
      if (to == from) continue;
      if (Defect defect = pricer.check(from, to)) return defect;
    }
  }
  return std::nullopt;
}

}  // namespace subtour::verify
