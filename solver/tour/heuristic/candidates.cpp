#include "solver/tour/heuristic/candidates.h"

#include <algorithm>
#include <tuple>

#include "core/hash.h"
#include "core/parallel.h"
#include "core/tolerances.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

constexpr std::int32_t cities_per_task = 4096;
// Beyond this a scan costs more time than its few edges save.
constexpr std::int32_t most_cities_to_scan = 200'000;
// Far more than are chosen, as the edges within a cluster come before any that leaves it.
constexpr std::int32_t scanned_per_city = 20;
constexpr double least_cosine_to_hide = 0.8;

CityId head_of(const Edge& edge, CityId city) { return edge.u == city ? edge.v : edge.u; }

// Whether two edges at a city lead much the same way. This needs no coordinates, but in the plane
// it bounds the cosine of the angle between a short edge and a long one.
bool hides(const Network& network, CityId city, const Edge& one, const Edge& other) {
  const double between = network.cost(head_of(one, city), head_of(other, city));
  return std::max(one.cost, other.cost) - between >
         least_cosine_to_hide * std::min(one.cost, other.cost);
}

}  // namespace

// A directed chain can use a candidate in one way only, and so needs more of them.
std::int32_t candidates_per_city(const Problem& problem) { return problem.is_split ? 10 : 5; }

std::vector<RankedEdge> promising_edges(const Problem& problem, const Lp<double>& lp,
                                        const Potentials& potentials, const Partners& fixed,
                                        const Deadline& deadline) {
  const Basis& basis = lp.basis();
  const auto is_free = [&](const Edge& edge) {
    return edge.cost != forbidden && !fixed.is_full(edge.u) && !fixed.is_full(edge.v) &&
           !fixed.are_joined(edge.u, edge.v);
  };
  std::vector<RankedEdge> edges;
  if (basis.city_count() <= most_cities_to_scan) {
    const ScanRequest request{
        .margin = -infinity, .per_city = scanned_per_city, .admits = [&](const Edge& edge) {
          return is_free(edge) && basis.find_edge(edge.u, edge.v) == no_var;
        }};
    edges = scan_network(*problem.network, potentials, request, deadline);
    for (RankedEdge& ranked : edges) ranked.rank = std::max(ranked.rank, 0.0);
  }
  for (const VarId var : basis.var_ids()) {
    if (!basis.is_edge(var)) continue;
    const auto [u, v] = basis.ends(var);
    const Edge edge{u, v, lp.true_cost(var)};
    if (!is_free(edge)) continue;
    const bool is_used = lp.value(var) > tolerance::feasibility;
    edges.push_back(
        {edge, is_used ? -lp.value(var) : std::max(edge.cost - potentials.dual_sum(u, v), 0.0)});
  }
  return edges;
}

Candidates choose_candidates(const Problem& problem, std::span<const RankedEdge> edges,
                             const Weights& weights, Quota quota) {
  const std::int32_t city_count = problem.network->city_count();
  Buckets<std::int32_t> incident(city_count, [&](const auto& put) {
    for (std::int32_t at = 0; at < count_of(edges); ++at) {
      put(index_of(edges[at].edge.u), at);
      put(index_of(edges[at].edge.v), at);
    }
  });
  std::vector<std::int32_t> counts(city_count);
  const auto chosen_at = [&](std::int32_t city) { return incident[city].first(counts[city]); };
  // Ties go by a hash, or else all the cities at one point would choose the same few.
  const auto merit = [&](std::int32_t at) {
    return std::tuple(edges[at].rank, edges[at].edge.cost, scramble(at));
  };
  for_each_chunk(city_count, cities_per_task, [&](const Chunk& chunk) {
    for (std::int32_t city = chunk.first; city < chunk.last; ++city) {
      const std::span<std::int32_t> list = incident[city];
      std::ranges::sort(list, {}, merit);
      std::int32_t& count = counts[city] = std::min(quota.best, count_of(list));
      for (std::int32_t next = count; next < count_of(list) && count < quota.best + quota.spread;
           ++next) {
        const auto hides_next = [&](std::int32_t at) {
          return hides(*problem.network, CityId{city}, edges[at].edge, edges[list[next]].edge);
        };
        if (std::ranges::none_of(chosen_at(city), hides_next)) std::swap(list[count++], list[next]);
      }
      std::ranges::sort(chosen_at(city), {},
                        [&](std::int32_t at) { return std::pair(weights.of(edges[at].edge), at); });
    }
  });
  return {city_count, [&](const auto& put) {
            for (std::int32_t city = 0; city < city_count; ++city) {
              for (const std::int32_t at : chosen_at(city)) {
                const Edge& edge = edges[at].edge;
                put(city, {head_of(edge, CityId{city}), weights.of(edge)});
              }
            }
          }};
}

}  // namespace subtour
