#include "tests/support/gap_instances.h"

#include <random>
#include <utility>
#include <vector>

#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

bool is_directed(GapKind kind) {
  return kind == GapKind::directed || kind == GapKind::directed_sparse ||
         kind == GapKind::directed_tolls;
}

// `value` is that of the edge at the fractional vertex.
double base_cost(GapKind kind, double value, RandomDraws& random) {
  const double cost =
      value > 0.0 ? random.between(0, 2) + (value < 1.0 ? 20 : 0) : random.between(28, 36);
  const bool is_rare = value == 0.0 && random.fraction() < 0.7;
  switch (kind) {
    case GapKind::sparse:
    case GapKind::directed_sparse:
      return is_rare ? forbidden : cost;
    case GapKind::real:
    case GapKind::real_tolls:
      return cost + random.fraction();
    case GapKind::huge:
      return cost * 1e13 + random.between(0, 3);
    case GapKind::huge_for_none:
      return value == 0.0 && random.fraction() < 0.9 ? 1e12 : cost;
    default:
      return cost;
  }
}

std::vector<double> tolls_for(GapKind kind, std::int32_t city_count, RandomDraws& random) {
  std::vector<double> tolls(city_count, 0.0);
  if (kind != GapKind::tolls && kind != GapKind::directed_tolls && kind != GapKind::real_tolls)
    return tolls;
  const double share = random.fraction() < 0.5 ? 0.2 : 1.0;
  const double size = kind == GapKind::real_tolls ? 1e7 : 1e10;
  for (double& toll : tolls) {
    if (random.fraction() < share) toll = size * random.between(-40'000, 40'000) + 1.0;
  }
  return tolls;
}

}  // namespace

Instance gap_instance(GapKind kind, std::int32_t city_count, int seed) {
  std::mt19937 generator(seed);
  RandomDraws random(seed);
  const Support vertex = random_fractional_point(city_count, 1, generator);
  Instance instance{
      .city_count = city_count, .metric = Metric::edge_list, .directed = is_directed(kind)};
  const std::vector<double> leaving = tolls_for(kind, city_count, random);
  const std::vector<double> arriving =
      instance.directed ? tolls_for(kind, city_count, random) : leaving;
  std::vector<double> matrix;
  for (const CityId u : IdRange<CityId>(city_count)) {
    for (const CityId v : IdRange<CityId>(instance.directed ? city_count : index_of(u))) {
      double value = 0.0;
      for (const auto& [head, edge] : vertex.graph.at(u))
        value += head == v ? vertex.values[edge] : 0;
      matrix.push_back(base_cost(kind, value, random) + leaving[index_of(u)] +
                       arriving[index_of(v)]);
      const CityPair ends = instance.directed ? CityPair{u, v} : CityPair{v, u};
      if (u != v && matrix.back() != forbidden)
        instance.edges.push_back({ends.u, ends.v, matrix.back()});
      if (kind == GapKind::fixed_edges && value == 1.0 && random.fraction() < 0.3)
        instance.fixed_edges.push_back(ends);
    }
  }
  std::ranges::sort(instance.edges, {}, [](const Edge& edge) { return CityPair{edge.u, edge.v}; });
  if (kind == GapKind::sparse || kind == GapKind::directed_sparse) return instance;
  instance.edges.clear();
  instance.metric = Metric::matrix;
  instance.matrix = instance.directed ? CostMatrix::directed(city_count, std::move(matrix))
                                      : CostMatrix::symmetric(city_count, std::move(matrix));
  return instance;
}

}  // namespace subtour
