#include "verify/dual_sums.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "core/buckets.h"

namespace subtour::verify {
namespace {

class EdgeLists {
 public:
  EdgeLists(std::int32_t city_count, std::span<const CityPair> edges)
      : arcs_(city_count,
              [&](const auto& put) {
                for (std::int32_t edge = 0; edge < count_of(edges); ++edge) {
                  put(index_of(edges[edge].u), Arc{edges[edge].v, edge});
                  put(index_of(edges[edge].v), Arc{edges[edge].u, edge});
                }
              }),
        marks_(city_count, 0) {}

  template <class Visit>
  void for_each_leaving(const CitySet& set, const Visit& visit) {
    ++mark_;
    set.for_each([&](CityId city) { marks_[city] = mark_; });
    for_each_end(set, [&](CityId other, std::int32_t edge) {
      if (marks_[other] != mark_) visit(edge);
    });
  }
  // An edge within the set comes twice.
  template <class Visit>
  void for_each_end(const CitySet& set, const Visit& visit) const {
    set.for_each([&](CityId city) {
      for (const auto& [other, edge] : arcs_[index_of(city)]) visit(other, edge);
    });
  }

 private:
  struct Arc {
    CityId other;
    std::int32_t edge;
  };

  Buckets<Arc> arcs_;
  IdVector<CityId, std::int64_t> marks_;
  std::int64_t mark_ = 0;
};

// Of each set, over all terms.
std::unordered_map<std::int32_t, std::int64_t> set_weights(const GridDuals& duals,
                                                           std::span<const Inequality> cuts) {
  std::unordered_map<std::int32_t, std::int64_t> weights;
  for (const auto& [cut, dual] : duals.cuts) {
    for (const auto& [set, weight] : cuts[cut].terms) weights[set] += dual * weight;
  }
  return weights;
}

}  // namespace

void check_sizes(const GridDuals& duals, std::span<const Inequality> cuts,
                 std::int32_t city_count) {
  constexpr std::int32_t largest_exponent = 1100;
  require(count_of(duals.cities) == city_count, "does not have a dual for each city");
  require(duals.exponent >= -largest_exponent && duals.exponent <= largest_exponent,
          "has an exponent beyond 1100");
  double most = 0.0;
  for (const std::int64_t dual : duals.cities)
    most = std::max(most, 2.0 * std::abs(static_cast<double>(dual)));
  for (const auto& [cut, dual] : duals.cuts) {
    require(cut >= 0 && cut < count_of(cuts), "has a dual for a cut that does not exist");
    most += std::abs(static_cast<double>(dual)) *
            static_cast<double>(cuts[cut].weight + cuts[cut].modulus);
  }
  require(most < 0x1p61, "has duals that are too large to be added up");
}

std::vector<std::int64_t> dual_sums(const GridDuals& duals, const CutTable& table,
                                    std::span<const Inequality> cuts,
                                    std::span<const CityPair> edges) {
  std::vector<std::int64_t> sums;
  sums.reserve(edges.size());
  for (const auto& [u, v] : edges)
    sums.push_back(duals.cities[index_of(u)] + duals.cities[index_of(v)]);
  EdgeLists lists(count_of(duals.cities), edges);
  for (const auto& term : set_weights(duals, cuts)) {
    lists.for_each_leaving(table.sets[term.first],
                           [&](std::int32_t edge) { sums[edge] += term.second; });
  }
  // Rounding raises a coefficient by the edge's residues less its weight, modulo the modulus.
  std::vector<std::int64_t> lacks(edges.size(), 0);
  std::vector<std::int32_t> touched;
  const auto add = [&](std::int32_t edge, std::int64_t amount) {
    lacks[edge] += amount;
    touched.push_back(edge);
  };
  for (const auto& [number, dual] : duals.cuts) {
    const Inequality& cut = cuts[number];
    if (cut.modulus == 1) continue;
    for (const CutTable::Multiple& term : cut.terms)
      lists.for_each_leaving(table.sets[term.index], [&](auto edge) { add(edge, -term.factor); });
    for (const CutTable::Multiple& term : cut.residues)
      lists.for_each_end(table.sets[term.index],
                         [&](CityId, auto edge) { add(edge, term.factor); });
    for (const std::int32_t edge : touched) {
      const std::int64_t rest = std::exchange(lacks[edge], 0) % cut.modulus;
      sums[edge] += dual * (rest < 0 ? rest + cut.modulus : rest);
    }
    touched.clear();
  }
  return sums;
}

std::vector<std::int64_t> greatest_shares(const GridDuals& duals, const CutTable& table,
                                          std::span<const Inequality> cuts) {
  std::vector<std::int64_t> shares = duals.cities;
  for (const auto& term : set_weights(duals, cuts)) {
    table.sets[term.first].for_each(
        [&](CityId city) { shares[index_of(city)] += std::max<std::int64_t>(term.second, 0); });
  }
  for (const auto& [cut, dual] : duals.cuts)
    require(cuts[cut].modulus == 1, "uses a rounded cut before the edges are listed");
  return shares;
}

}  // namespace subtour::verify
