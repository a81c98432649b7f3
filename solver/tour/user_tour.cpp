#include "solver/tour/user_tour.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/exact_sum.h"
#include "solver/pricing/matrix_network.h"

namespace subtour {
namespace {

constexpr std::int32_t most_points_for_all_pairs = 3000;

double nearest_to(ExactSum sum) {
  const double below = sum.round_down();
  const double above = std::nextafter(below, infinity);
  // Twice the distance from the middle of the two, as half a step may be too small for a double.
  const ExactSum once = sum;
  sum += once;
  sum.add(-below);
  sum.add(-above);
  const double side = sum.round_down();
  if (side == 0.0) return below + (above - below) / 2;
  return side < 0.0 ? below : above;
}

double length_of_tour(const Instance& instance, bool is_open, std::span<const CityId> tour) {
  ExactSum sum;
  for (std::size_t at = 1; at < tour.size(); ++at)
    sum.add(cost_of(instance, tour[at - 1], tour[at]));
  if (!is_open) sum.add(cost_of(instance, tour.back(), tour.front()));
  return nearest_to(sum);
}

// The cities behind a cycle, in the direction that leads from each entrance to its exit.
std::vector<CityId> originals_along(const Problem& problem, std::span<const CityId> cycle) {
  std::vector<CityId> cities;
  for (std::size_t at = 0; at < cycle.size(); at += problem.is_split ? 2 : 1) {
    cities.push_back(problem.originals[cycle[at]]);
  }
  if (problem.is_split) {
    const bool is_paired = problem.originals[cycle[1]] == cities[0];
    if (is_paired != (cycle[0] == entrance_of(cities[0]))) std::ranges::reverse(cities);
  }
  return cities;
}

bool runs_backwards(const TourShape& shape, std::span<const CityId> path) {
  if (shape.from) return path.front() != *shape.from;
  return shape.to ? path.back() != *shape.to : path.back() < path.front();
}

// True of `forbidden` too.
bool is_whole(double number) { return number == std::floor(number); }

bool has_whole_distances(const Instance& instance) {
  const IdVector<CityId, Point>& points = instance.points;
  const auto is_flat_along = [&](int axis) {
    return std::ranges::all_of(
        points, [&](const Point& point) { return point[axis] == points[CityId{0}][axis]; });
  };
  const bool is_on_grid = std::ranges::all_of(
      points, [](const Point& point) { return std::ranges::all_of(point, is_whole); });
  if (is_on_grid && instance.metric != Metric::haversine) {
    if (instance.metric != Metric::euclidean) return true;
    if (std::ranges::count_if(std::array{0, 1, 2}, is_flat_along) >= 2) return true;
  }
  if (instance.city_count > most_points_for_all_pairs) return false;
  for (const CityId u : points.ids()) {
    for (const CityId v : IdRange<CityId>(index_of(u))) {
      if (!is_whole(cost_of(instance, u, v))) return false;
    }
  }
  return true;
}

// The greatest common divisor of some costs.
class CommonDivisor {
 public:
  // False if the cost is not whole.
  bool add(double cost) {
    if (!is_whole(cost)) return false;
    if (divisor_ != 1 && cost != forbidden)
      divisor_ = std::gcd(static_cast<std::int64_t>(cost), divisor_);
    return true;
  }
  [[nodiscard]] double value() const { return std::max(static_cast<double>(divisor_), 1.0); }

 private:
  std::int64_t divisor_ = 0;
};

double step_of_matrix(const Instance& instance) {
  CommonDivisor divisor;
  for (const CityId u : IdRange<CityId>(instance.city_count)) {
    const std::span<const double> row = instance.matrix.row(u);
    for (std::int32_t v = 0; v < count_of(row); ++v) {
      if (v != index_of(u) && !divisor.add(row[v])) return 0.0;
    }
  }
  return divisor.value();
}

double step_of_list(std::span<const Edge> edges) {
  CommonDivisor divisor;
  const bool are_whole =
      std::ranges::all_of(edges, [&](const Edge& edge) { return divisor.add(edge.cost); });
  return are_whole ? divisor.value() : 0.0;
}

}  // namespace

Cycle cycle_of_tour(const Problem& problem, const TourShape& shape, std::span<const CityId> tour) {
  IdVector<CityId, CityId> numbers(problem.originals.size());
  for (const CityId city : problem.originals.ids()) numbers[problem.originals[city]] = city;
  Cycle cycle;
  const auto visit = [&](CityId city) {
    if (problem.is_split) cycle.push_back(entrance_of(city));
    cycle.push_back(problem.is_split ? exit_of(city) : numbers[city]);
  };
  std::ranges::for_each(tour, visit);
  if (shape.open) visit(CityId{count_of(tour)});
  return cycle;
}

UserTour tour_of_cycle(const Instance& instance, const TourShape& shape, const Problem& problem,
                       std::span<const CityId> cycle) {
  std::vector<CityId> cities = originals_along(problem, cycle);
  const CityId anchor{shape.open ? instance.city_count : 0};
  std::rotate(cities.begin(), std::ranges::find(cities, anchor), cities.end());
  const std::span<CityId> rest = std::span(cities).subspan(1);
  if (!instance.directed && runs_backwards(shape, rest)) std::ranges::reverse(rest);
  if (shape.open) cities.erase(cities.begin());
  const double length = length_of_tour(instance, shape.open, cities);
  return {std::move(cities), length};
}

double cost_step(const Instance& instance) {
  switch (instance.metric) {
    case Metric::matrix:
      return step_of_matrix(instance);
    case Metric::edge_list:
      return step_of_list(instance.edges);
    case Metric::euclidean:
    case Metric::manhattan:
    case Metric::maximum:
    case Metric::haversine:
      return has_whole_distances(instance) ? 1.0 : 0.0;
    default:
      return 1.0;
  }
}

}  // namespace subtour
