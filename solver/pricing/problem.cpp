#include "solver/pricing/problem.h"

#include <utility>

#include "solver/pricing/list_network.h"
#include "solver/pricing/matrix_network.h"
#include "solver/pricing/open_network.h"
#include "solver/pricing/point_network.h"

namespace subtour {
namespace {

// The network, the cities behind it and the fixed edges, for an undirected instance.
Problem undirected_problem(const Instance& instance) {
  Problem problem;
  if (has_coordinates(instance.metric)) {
    auto network = std::make_unique<PointNetwork>(instance.metric, instance.points);
    problem.has_coordinates = true;
    problem.originals = network->originals();
    problem.network = std::move(network);
  } else {
    for (const CityId city : IdRange<CityId>(instance.city_count))
      problem.originals.push_back(city);
    if (instance.metric == Metric::matrix) {
      problem.network = std::make_unique<MatrixNetwork>(instance);
    } else {
      problem.network = std::make_unique<ListNetwork>(instance.city_count, instance.edges);
    }
  }
  IdVector<CityId, CityId> numbers(instance.city_count);
  for (const CityId city : numbers.ids()) numbers[problem.originals[city]] = city;
  for (const auto& [u, v] : instance.fixed_edges) {
    problem.fixed_edges.push_back({numbers[u], numbers[v], cost_of(instance, u, v)});
  }
  return problem;
}

// The same with each city split. Two cities count as directed, since their tour uses one edge
// twice.
Problem split_problem(const Instance& instance) {
  Problem problem;
  problem.is_split = true;
  const auto arc = [&](CityId from, CityId to) {
    return Edge{exit_of(from), entrance_of(to), cost_of(instance, from, to)};
  };
  if (instance.directed && instance.metric == Metric::matrix) {
    problem.network = std::make_unique<MatrixNetwork>(instance);
  } else {
    std::vector<Edge> arcs;
    if (instance.directed) {
      for (const Edge& edge : instance.edges)
        arcs.push_back({exit_of(edge.u), entrance_of(edge.v), edge.cost});
    } else {
      arcs = {arc(CityId{0}, CityId{1}), arc(CityId{1}, CityId{0})};
    }
    problem.network = std::make_unique<ListNetwork>(2 * instance.city_count, arcs);
  }
  for (const CityId city : IdRange<CityId>(instance.city_count)) {
    problem.originals.push_back(city);
    problem.originals.push_back(city);
    problem.fixed_edges.push_back({entrance_of(city), exit_of(city), 0.0});
  }
  for (const auto& [from, to] : instance.fixed_edges) problem.fixed_edges.push_back(arc(from, to));
  return problem;
}

void open_up(Problem& problem, CityId extra, const TourShape& shape) {
  problem.network = std::make_unique<OpenNetwork>(std::move(problem.network), problem.is_split);
  problem.originals.push_back(extra);
  problem.hub_count = problem.is_split ? 2 : 1;
  if (problem.is_split) {
    problem.originals.push_back(extra);
    problem.fixed_edges.push_back({entrance_of(extra), exit_of(extra), 0.0});
    if (shape.from) problem.fixed_edges.push_back({exit_of(extra), entrance_of(*shape.from), 0.0});
    if (shape.to) problem.fixed_edges.push_back({exit_of(*shape.to), entrance_of(extra), 0.0});
    return;
  }
  for (const CityId city : problem.originals.ids()) {
    const CityId original = problem.originals[city];
    if (original == shape.from || original == shape.to)
      problem.fixed_edges.push_back({city, extra, 0.0});
  }
}

}  // namespace

bool Problem::has_room_for_fixed_edges() const {
  IdVector<CityId, std::int32_t> room = degrees;
  return std::all_of(fixed_edges.begin(), fixed_edges.end(), [&](const Edge& edge) {
    return edge.cost != forbidden && --room[edge.u] >= 0 && --room[edge.v] >= 0;
  });
}

FixedEdges::FixedEdges(const Problem& problem) : is_empty_(problem.fixed_edges.empty()) {
  if (is_empty_) return;
  at_lower_end_.fill(problem.originals.size(), [&](const auto& put) {
    for (const Edge& edge : problem.fixed_edges) put(index_of(std::min(edge.u, edge.v)), edge);
  });
}

std::optional<double> FixedEdges::cost(CityId u, CityId v) const {
  if (is_empty_) return std::nullopt;
  for (const Edge& edge : at_lower_end_[index_of(std::min(u, v))]) {
    if (std::max(edge.u, edge.v) == std::max(u, v)) return edge.cost;
  }
  return std::nullopt;
}

Problem tour_problem(const Instance& instance, const TourShape& shape) {
  const bool is_split = instance.directed || (instance.city_count == 2 && !shape.open);
  Problem problem = is_split ? split_problem(instance) : undirected_problem(instance);
  if (shape.open) open_up(problem, CityId{instance.city_count}, shape);
  problem.degrees.assign(problem.originals.size(), 2);
  return problem;
}

Problem matching_problem(const Instance& instance, const IdVector<CityId, std::int32_t>& degrees,
                         std::int32_t capacity) {
  Problem problem = undirected_problem(instance);
  for (const CityId original : problem.originals) problem.degrees.push_back(degrees[original]);
  problem.capacity = capacity;
  problem.cut_demand = 1;
  return problem;
}

}  // namespace subtour
