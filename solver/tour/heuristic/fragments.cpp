#include "solver/tour/heuristic/fragments.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "solver/pricing/matrix_network.h"

namespace subtour {
namespace {

constexpr std::int32_t ends_per_group = 48;
constexpr std::int32_t groupings = 3;  // So that near ends are seldom apart in all of them.
constexpr std::int32_t most_rounds = 100;

bool is_better(const RankedEdge& a, const RankedEdge& b) {
  return std::tie(a.rank, a.edge.cost, a.edge.u, a.edge.v) <
         std::tie(b.rank, b.edge.cost, b.edge.u, b.edge.v);
}

// Moves to the front the half of the cities that is nearer to one random city than to another.
// This needs no coordinates.
void halve(const Network& network, std::span<CityId> cities, std::uint64_t key) {
  const CityId one = cities[scramble(key) % cities.size()];
  const CityId other = cities[scramble(key + 1) % cities.size()];
  const auto distance = [&](CityId u, CityId v) {
    return u == v ? 0.0 : std::min(network.cost(u, v), 1e300);
  };
  std::vector<std::pair<double, CityId>> leanings;
  for (const CityId city : cities)
    leanings.emplace_back(distance(city, one) - distance(city, other), city);
  std::sort(leanings.begin(), leanings.end());
  for (std::size_t at = 0; at < cities.size(); ++at) cities[at] = leanings[at].second;
}

}  // namespace

Fragments::Fragments(const Problem& problem, const Deadline& deadline)
    : problem_(problem),
      deadline_(deadline),
      partners_(problem.originals.size(), {}),
      path_count_(problem.originals.size()) {
  for (const CityId city : problem.originals.ids()) other_ends_.push_back(city);
  for (const Edge& edge : problem.fixed_edges) add(edge.u, edge.v);
}

bool Fragments::can_join(CityId u, CityId v) const {
  return u != v && !partners_.is_full(u) && !partners_.is_full(v) && other_ends_[u] != v &&
         (!problem_.is_split || is_exit(u) != is_exit(v));
}

void Fragments::add(CityId u, CityId v) {
  if (!can_join(u, v)) return;
  partners_.join(u, v);
  const CityId first = other_ends_[u];
  const CityId last = other_ends_[v];
  other_ends_[first] = last;
  other_ends_[last] = first;
  --path_count_;
}

void Fragments::add_greedily(std::vector<RankedEdge> edges) {
  if (deadline_.passed()) return;
  std::sort(edges.begin(), edges.end(), is_better);
  for (const auto& [edge, rank] : edges) add(edge.u, edge.v);
}

// Splits the ends into small groups, and lists the cheapest edges of each end within its group.
void Fragments::propose(std::span<CityId> ends, std::int32_t per_end, std::uint64_t key,
                        std::vector<RankedEdge>& edges) const {
  const std::int32_t count = count_of(ends);
  if (count > ends_per_group) {
    if (deadline_.passed()) return;
    halve(*problem_.network, ends, key);
    propose(ends.first(count / 2), per_end, scramble(key + 2), edges);
    propose(ends.subspan(count / 2), per_end, scramble(key + 3), edges);
    return;
  }
  // Ties go to the next in the group, so that not all go to one end.
  std::vector<std::pair<double, std::int32_t>> choices;
  for (std::int32_t at = 0; at < count; ++at) {
    choices.clear();
    for (std::int32_t next = at + 1; next < at + count; ++next) {
      if (!can_join(ends[at], ends[next % count])) continue;
      const double cost = problem_.network->cost(ends[at], ends[next % count]);
      if (cost != forbidden) choices.emplace_back(cost, next);
    }
    const std::int32_t taken = std::min(per_end, count_of(choices));
    std::partial_sort(choices.begin(), choices.begin() + taken, choices.end());
    for (const auto& [cost, next] : std::span(choices).first(taken)) {
      const auto [u, v] = std::minmax(ends[at], ends[next % count]);
      edges.push_back({{u, v, cost}, 0.0});
    }
  }
}

std::vector<CityId> Fragments::ends() const {
  std::vector<CityId> cities;
  for (const CityId city : other_ends_.ids()) {
    if (!partners_.is_full(city)) cities.push_back(city);
  }
  return cities;
}

std::vector<RankedEdge> Fragments::near_edges(const std::vector<CityId>& ends, std::int32_t per_end,
                                              std::uint64_t seed) const {
  std::vector<RankedEdge> edges = gather_chunks<RankedEdge>(
      groupings, 1, [&](const Chunk& chunk, std::vector<RankedEdge>& found) {
        std::vector<CityId> order = ends;
        propose(order, per_end, scramble(seed * groupings + chunk.task), found);
      });
  if (deadline_.passed()) return {};
  std::sort(edges.begin(), edges.end(), is_better);
  const auto is_same = [](const RankedEdge& a, const RankedEdge& b) { return !is_better(a, b); };
  edges.erase(std::unique(edges.begin(), edges.end(), is_same), edges.end());
  return edges;
}

void Fragments::join_near_ends() {
  std::vector<CityId> open = ends();
  for (std::int32_t round = 0; round < most_rounds && path_count_ > 1; ++round) {
    std::vector<RankedEdge> edges = near_edges(open, 1, round);
    if (edges.empty()) return;
    // The dearer half waits, as those ends may have better partners in other groups.
    edges.resize((edges.size() + 1) / 2);
    for (const auto& [edge, rank] : edges) add(edge.u, edge.v);
    std::erase_if(open, [&](CityId city) { return partners_.is_full(city); });
  }
}

Cycle Fragments::cycle() const {
  Cycle cycle;
  cycle.reserve(other_ends_.size());
  for (const CityId start : other_ends_.ids()) {
    if (partners_.is_full(start)) continue;
    if (problem_.is_split ? is_exit(start) : other_ends_[start] < start) continue;
    CityId last = no_partner;
    for (CityId city = start; city != no_partner;) {
      cycle.push_back(city);
      last = std::exchange(city, partners_.after(last, city));
    }
  }
  return cycle;
}

}  // namespace subtour
