// The ways to make a Problem, and all that they refuse.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "api/access.h"
#include "api/cities.h"
#include "api/enums.h"
#include "api/refusal.h"
#include "io/encoding.h"
#include "io/limits.h"

namespace subtour::api {
namespace {

Instance bare_instance(std::int64_t city_count, subtour::Metric metric, Direction direction) {
  if (city_count < 1 || city_count > input_limit::cities) {
    reject("the number of cities must be from 1 to {}, but is {}", input_limit::cities, city_count);
  }
  return {.city_count = static_cast<std::int32_t>(city_count),
          .metric = metric,
          .directed = is_directed(direction)};
}

void check_cost(double cost, std::size_t from, std::size_t to) {
  if (std::abs(cost) <= input_limit::magnitude || cost == no_edge) return;
  reject("the cost from city {} to city {} is {}; expected a number within 1e15 of 0, or no_edge",
         from, to, cost);
}

void check_point(const Point& point, subtour::Metric metric, std::int32_t city) {
  for (const double coordinate : {point.x, point.y, point.z}) {
    if (std::abs(coordinate) <= input_limit::magnitude) continue;
    reject("city {} has the coordinate {}; expected a number within 1e15 of 0", city, coordinate);
  }
  const bool is_planar =
      is_spherical(metric) || metric == subtour::Metric::ceiling || metric == subtour::Metric::att;
  if (is_planar && point.z != 0.0) {
    reject("city {} has z = {}, but {} takes no height", city, point.z,
           subtour::metric_name(metric, 2));
  }
  if (!is_spherical(metric)) return;
  if (std::abs(point.x) > 90.0) reject("city {} has the latitude {}, beyond 90", city, point.x);
  if (std::abs(point.y) > 360.0) reject("city {} has the longitude {}, beyond 360", city, point.y);
}

void check_extent(const Instance& instance) {
  subtour::Point low = instance.points[CityId{0}];
  subtour::Point high = low;
  for (const subtour::Point& point : instance.points) {
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
      low[axis] = std::min(low[axis], point[axis]);
      high[axis] = std::max(high[axis], point[axis]);
    }
  }
  const double extent = point_cost(instance.metric, low, high);
  if (extent > input_limit::magnitude)
    reject("the points span a distance of {}, beyond 1e15", extent);
}

// Moves the strict lower triangle of a symmetric square to the front, and drops the rest.
void fold_to_triangle(std::vector<double>& costs, std::size_t size) {
  std::size_t kept = 0;
  for (std::size_t from = 0; from < size; ++from) {
    for (std::size_t to = 0; to < from; ++to) costs[kept++] = costs[from * size + to];
  }
  costs.resize(kept);
  costs.shrink_to_fit();
}

CityPair checked_ends(const Instance& instance, int from, int to, std::string_view what) {
  const CityId u = checked_city(instance, from, what);
  const CityId v = checked_city(instance, to, what);
  if (u == v) reject("{} joins city {} to itself", what, from);
  return instance.directed || u < v ? CityPair{u, v} : CityPair{v, u};
}

template <class Item>
void sort_without_repeats(std::vector<Item>& items, std::string_view what) {
  const auto ends = [](const Item& item) { return CityPair{item.u, item.v}; };
  std::ranges::sort(items, {}, ends);
  const auto repeat = std::ranges::adjacent_find(items, {}, ends);
  if (repeat == items.end()) return;
  reject("the {} from city {} to city {} is listed twice", what, index_of(repeat->u),
         index_of(repeat->v));
}

Instance with_fixed_edges(Instance instance, const std::vector<FixedEdge>& fixed) {
  for (const FixedEdge& edge : fixed) {
    instance.fixed_edges.push_back(checked_ends(instance, edge.from, edge.to, "a fixed edge"));
  }
  sort_without_repeats(instance.fixed_edges, "fixed edge");
  return instance;
}

}  // namespace

Problem Problem::from_points(const std::vector<Point>& points, Metric metric,
                             const std::vector<FixedEdge>& fixed) {
  Instance instance = bare_instance(std::ssize(points), internal(metric), Direction::undirected);
  instance.points.reserve(instance.city_count);
  for (const Point& point : points) {
    check_point(point, instance.metric, instance.points.size());
    instance.points.push_back({point.x, point.y, point.z});
    if (point.z != 0.0) instance.dimensions = 3;
  }
  check_extent(instance);
  return Problem(Data{with_fixed_edges(std::move(instance), fixed)});
}

Problem Problem::from_matrix(int city_count, std::vector<double> costs, Direction direction,
                             const std::vector<FixedEdge>& fixed) {
  Instance instance = bare_instance(city_count, subtour::Metric::matrix, direction);
  const auto size = static_cast<std::size_t>(city_count);
  if (costs.size() != size * size) {
    reject("a matrix of {} cities has {} costs, but {} were given", size, size * size,
           costs.size());
  }
  for (std::size_t from = 0; from < size; ++from) {
    costs[from * size + from] = 0.0;
    for (std::size_t to = 0; to < size; ++to) {
      const double cost = costs[from * size + to];
      check_cost(cost, from, to);
      if (instance.directed || to > from || cost == costs[to * size + from]) continue;
      reject("the matrix is not symmetric: from city {} to city {} costs {}, and back {}", from, to,
             cost, costs[to * size + from]);
    }
  }
  if (instance.directed) {
    instance.matrix = CostMatrix::directed(city_count, std::move(costs));
  } else {
    fold_to_triangle(costs, size);
    instance.matrix = CostMatrix::symmetric(city_count, std::move(costs));
  }
  return Problem(Data{with_fixed_edges(std::move(instance), fixed)});
}

Problem Problem::from_edges(int city_count, const std::vector<Edge>& edges, Direction direction,
                            const std::vector<FixedEdge>& fixed) {
  Instance instance = bare_instance(city_count, subtour::Metric::edge_list, direction);
  instance.edges.reserve(edges.size());
  for (const Edge& edge : edges) {
    const auto [u, v] = checked_ends(instance, edge.from, edge.to, "an edge");
    check_cost(edge.cost, edge.from, edge.to);
    instance.edges.push_back({.u = u, .v = v, .cost = edge.cost});
  }
  sort_without_repeats(instance.edges, "edge");
  std::erase_if(instance.edges, [](const subtour::Edge& edge) { return edge.cost == forbidden; });
  return Problem(Data{with_fixed_edges(std::move(instance), fixed)});
}

Problem Problem::with_names(std::string name, std::vector<std::string> labels) const {
  if (!labels.empty() && std::ssize(labels) != city_count()) {
    reject("there are {} cities, but {} labels were given", city_count(), labels.size());
  }
  if (!is_utf8(name)) reject("the name is not UTF-8");
  Instance instance = data_->instance;
  instance.name = std::move(name);
  instance.labels = {};
  for (std::string& label : labels) {
    if (!is_utf8(label)) reject("the label of city {} is not UTF-8", instance.labels.size());
    instance.labels.push_back(std::move(label));
  }
  return Problem(Data{std::move(instance), data_->numbering, data_->roads, data_->ways});
}

}  // namespace subtour::api
