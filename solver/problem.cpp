#include "solver/problem.h"

#include <utility>

#include "solver/pricing/matrix_network.h"
#include "solver/pricing/point_network.h"

namespace subtour {

Problem tour_problem(const Instance& instance) {
  Problem problem;
  if (has_coordinates(instance.metric)) {
    auto network = std::make_unique<PointNetwork>(instance.metric, instance.points);
    problem.originals = network->originals();
    problem.network = std::move(network);
  } else {
    problem.network = std::make_unique<MatrixNetwork>(instance.matrix, instance.city_count);
    for (const CityId city : IdRange<CityId>(instance.city_count)) problem.originals.push_back(city);
  }
  problem.degrees.assign(instance.city_count, 2);
  IdVector<CityId, CityId> numbers(instance.city_count);
  for (const CityId city : numbers.ids()) numbers[problem.originals[city]] = city;
  for (const auto& [u, v] : instance.fixed_edges) problem.fixed_edges.push_back({numbers[u], numbers[v]});
  return problem;
}

}  // namespace subtour
