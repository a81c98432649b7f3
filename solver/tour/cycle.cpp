#include "solver/tour/cycle.h"

#include <stdexcept>
#include <utility>

#include "core/exact_sum.h"
#include "core/rational.h"

namespace subtour {

std::optional<mpq_class> exact_length_of(const Problem& problem, std::span<const CityId> cycle) {
  const std::int32_t count = problem.originals.size();
  IdVector<CityId, std::int32_t> places(count, -1);
  bool is_permutation = count_of(cycle) == count;
  for (std::int32_t at = 0; at < count && is_permutation; ++at) {
    const std::int32_t city = index_of(cycle[at]);
    is_permutation = city >= 0 && city < count && std::exchange(places[cycle[at]], at) < 0;
  }
  if (!is_permutation) throw std::logic_error("a cycle does not visit each city once");
  const auto next = [&](std::int32_t at) { return at + 1 == count ? 0 : at + 1; };

  std::vector<double> costs(count);
  for (std::int32_t at = 0; at < count; ++at)
    costs[at] = problem.network->cost(cycle[at], cycle[next(at)]);
  for (const auto& [u, v, cost] : problem.fixed_edges) {
    if (next(places[u]) != places[v] && next(places[v]) != places[u]) return std::nullopt;
    costs[next(places[u]) == places[v] ? places[u] : places[v]] = cost;
  }
  ExactSum sum;
  for (const double cost : costs) {
    if (cost == forbidden) return std::nullopt;
    sum.add(cost);
  }
  return exact_value(sum);
}

double length_of(const Problem& problem, std::span<const CityId> cycle) {
  const std::optional<mpq_class> length = exact_length_of(problem, cycle);
  return length ? round_down(*length) : forbidden;
}

}  // namespace subtour
