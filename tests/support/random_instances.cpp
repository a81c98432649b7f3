#include "tests/support/random_instances.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace subtour {
namespace {

Point draw_point(RandomDraws& random, std::int32_t side) {
  return {1.0 * random.between(0, side), 1.0 * random.between(0, side), 0.0};
}

Instance point_instance(InstanceKind kind, std::int32_t city_count, RandomDraws& random) {
  Instance instance{.city_count = city_count};
  std::vector<Point> sites(city_count / 4 + 2);
  for (Point& site : sites) site = draw_point(random, 1000);
  const std::int32_t width = random.between(1, 6);
  for (std::int32_t city = 0; city < city_count; ++city) {
    Point point = sites[random.between(0, count_of(sites) - 1)];
    if (kind == InstanceKind::clusters) {
      instance.metric = Metric::euclidean;
      point[0] += 60 * random.fraction();
      point[1] += 60 * random.fraction();
    } else if (kind == InstanceKind::lattice) {
      const std::int32_t line = city / width;
      point = {10.0 * (city % width), 10.0 * line, 0.0};
    } else if (kind != InstanceKind::repeated_points) {
      point = draw_point(random, 1000);
    }
    instance.points.push_back(point);
  }
  return instance;
}

// An edge within a group costs less, which makes subtours attractive.
double draw_cost(InstanceKind kind, CityId u, CityId v, RandomDraws& random) {
  const int toll = index_of(u) / 3 == index_of(v) / 3 ? 0 : 1;
  switch (kind) {
    case InstanceKind::ties:
    case InstanceKind::directed_ties:
      return toll + random.between(1, 3);
    case InstanceKind::zero_costs:
      return random.fraction() < 0.2 ? 0 : toll;
    case InstanceKind::negative_costs:
      return 40 * toll + random.between(-100, 20);
    case InstanceKind::real_costs:
      return 1e-3 * (0.5 * toll + random.fraction());
    case InstanceKind::huge_costs:
      return (random.fraction() < 0.6 ? 1e12 * toll : 0.0) + random.between(0, 1'000'000'000);
    default:
      return 40 * toll + random.between(0, 100);
  }
}

Instance matrix_instance(InstanceKind kind, std::int32_t city_count, RandomDraws& random) {
  const bool directed = kind >= InstanceKind::directed;
  std::vector<double> costs;
  for (const CityId u : IdRange<CityId>(city_count)) {
    for (const CityId v : IdRange<CityId>(directed ? city_count : index_of(u))) {
      costs.push_back(draw_cost(kind, u, v, random));
    }
  }
  return {.city_count = city_count,
          .metric = Metric::matrix,
          .directed = directed,
          .matrix = directed ? CostMatrix::directed(city_count, std::move(costs))
                             : CostMatrix::symmetric(city_count, std::move(costs))};
}

Instance sparse_instance(InstanceKind kind, std::int32_t city_count, RandomDraws& random) {
  Instance instance{.city_count = city_count,
                    .metric = Metric::edge_list,
                    .directed = kind >= InstanceKind::directed};
  const double density = (1.0 + 3.0 * random.fraction()) / city_count;
  for (const CityId u : IdRange<CityId>(city_count)) {
    for (const CityId v : IdRange<CityId>(instance.directed ? 0 : index_of(u), city_count)) {
      const bool is_close = std::abs(index_of(u) - index_of(v)) <= 2;
      if (u != v && random.fraction() < (is_close ? 0.8 : density))
        instance.edges.push_back({u, v, draw_cost(kind, u, v, random)});
    }
  }
  return instance;
}

void fix_edges(Instance& instance, std::int32_t tries, RandomDraws& random) {
  std::vector<CityPair>& fixed = instance.fixed_edges;
  for (std::int32_t turn = 0; turn < tries; ++turn) {
    const std::int32_t u = random.between(0, instance.city_count - 2);
    const CityPair pair{CityId{u}, CityId{random.between(u + 1, instance.city_count - 1)}};
    if (std::find(fixed.begin(), fixed.end(), pair) == fixed.end()) fixed.push_back(pair);
  }
}

}  // namespace

Instance random_instance(InstanceKind kind, std::int32_t city_count, int seed) {
  RandomDraws random(seed);
  if (kind == InstanceKind::sparse || kind == InstanceKind::directed_sparse)
    return sparse_instance(kind, city_count, random);
  Instance instance = kind <= InstanceKind::fixed_edges ? point_instance(kind, city_count, random)
                                                        : matrix_instance(kind, city_count, random);
  if (kind == InstanceKind::fixed_edges) fix_edges(instance, random.between(1, 6), random);
  if (kind == InstanceKind::directed_ties) fix_edges(instance, 1, random);
  return instance;
}

Demands random_demands(std::int32_t city_count, int seed) {
  RandomDraws random(~seed);
  Demands demands{.capacity = std::array{1, 2, 3, no_capacity}[random.between(0, 3)]};
  const std::int32_t most = random.between(1, 7);
  for (std::int32_t city = 0; city < city_count; ++city) {
    demands.degrees.push_back(random.between(1, most));
  }
  return demands;
}

Problem problem_with_demands(const Instance& instance, const Demands& demands) {
  Problem problem = tour_problem(instance);
  problem.capacity = demands.capacity;
  for (const CityId city : problem.degrees.ids()) {
    problem.degrees[city] = demands.degrees[problem.originals[city]];
  }
  return problem;
}

}  // namespace subtour
