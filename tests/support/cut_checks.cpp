#include "tests/support/cut_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include "separation/table_builder.h"
#include "tests/support/shuffle.h"

namespace subtour {
namespace {

using Values = std::map<std::pair<int, int>, double>;

int below(int limit, std::mt19937& random) { return static_cast<int>(random() % limit); }

void add(Values& values, int u, int v, double value) { values[std::minmax(u, v)] += value; }

// Cycles of halves on the first cities, which are matched by paths through the others.
Values halves_and_paths(int city_count, std::mt19937& random) {
  for (;;) {
    const int end_count = 6 + 2 * below(city_count / 2 - 2, random);
    Values values;
    for (int first = 0; first < end_count;) {
      int length = 3 + below(3, random);
      if (end_count - first - length < 3) length = end_count - first;
      for (int at = 0; at < length; ++at) add(values, first + at, first + (at + 1) % length, 0.5);
      first += length;
    }
    std::vector<int> ends(end_count);
    std::iota(ends.begin(), ends.end(), 0);
    shuffle_items(ends, random);
    for (int city = end_count; city < city_count; ++city) {
      add(values, std::exchange(ends[below(end_count, random)], city), city, 1.0);
    }
    for (int at = 0; at < end_count; at += 2) add(values, ends[at], ends[at + 1], 1.0);
    if (std::ranges::all_of(values, [](const auto& entry) { return entry.second <= 1.0; })) {
      return values;
    }
  }
}

// One cycle through all cities, or two.
Values two_factor(int city_count, std::mt19937& random) {
  const int split = below(3, random) == 0 ? 3 + below(city_count - 5, random) : city_count;
  Values values;
  for (int at = 0; at < split; ++at) add(values, at, (at + 1) % split, 1.0);
  for (int at = split; at < city_count; ++at) {
    add(values, at, at + 1 < city_count ? at + 1 : split, 1.0);
  }
  return values;
}

}  // namespace

std::int32_t least_over_tours(const Cut& cut, std::int32_t city_count) {
  std::vector costs(city_count, std::vector<std::int32_t>(city_count, 0));
  for (int u = 0; u < city_count; ++u) {
    for (int v = 0; v < u; ++v)
      costs[u][v] = costs[v][u] = coefficient_of(cut, CityId{u}, CityId{v});
  }
  // Of the paths from the last city through a set of the others, by the city where they end.
  const int last = city_count - 1;
  constexpr std::int32_t none = std::numeric_limits<std::int32_t>::max() / 2;
  std::vector<std::int32_t> paths(static_cast<std::size_t>(last) << last, none);
  std::int32_t least = none;
  for (int set = 1; set < 1 << last; ++set) {
    for (int end = 0; end < last; ++end) {
      const int rest = set & ~(1 << end);
      if (rest == set) continue;
      std::int32_t best = rest == 0 ? costs[last][end] : none;
      for (int before = 0; before < last; ++before) {
        best = std::min(best, paths[rest * last + before] + costs[end][before]);
      }
      paths[set * last + end] = best;
      if (set + 1 == 1 << last) least = std::min(least, best + costs[end][last]);
    }
  }
  return least;
}

double violation_by_definition(const Cut& cut, const Support& point) {
  double violation = cut.demand;
  for (std::size_t edge = 0; edge < point.values.size(); ++edge) {
    const auto [u, v] = point.graph.edges()[edge];
    violation -= coefficient_of(cut, u, v) * point.values[edge];
  }
  return violation;
}

Cut cut_from(const verify::Inequality& derived, const CutTable& table) {
  Cut cut{.demand = static_cast<std::int32_t>(derived.demand),
          .modulus = static_cast<std::int32_t>(derived.modulus)};
  for (const auto& [set, weight] : derived.terms) cut.terms.push_back({table.sets[set], weight});
  for (const auto& [set, residue] : derived.residues)
    cut.residues.push_back({table.sets[set], residue});
  return cut;
}

std::optional<std::string> find_derivation_defect(const Cut& cut, std::int32_t city_count) {
  TableBuilder builder;
  const std::int32_t number = builder.add(cut);
  const CutTable table = std::move(builder).take();
  try {
    for (const Cut& derived :
         {cut_from(verify::derive(table, city_count)[number], table), cuts_of(table)[number]}) {
      if (normalised(derived, city_count).hash() != cut.hash()) return "another cut is derived";
    }
  } catch (const verify::Rejection& rejection) {
    return rejection.what();
  }
  return std::nullopt;
}

std::optional<std::string> find_cut_defect(std::span<const Cut> cuts, const Support& point,
                                           double least_violation) {
  const std::int32_t city_count = point.graph.city_count();
  std::set<std::uint64_t> hashes;
  for (std::size_t at = 0; at < cuts.size(); ++at) {
    const Cut& cut = cuts[at];
    if (const std::int32_t least = least_over_tours(cut, city_count); least < cut.demand) {
      return fmt::format("cut {} demands {}, but a tour has {}", at, cut.demand, least);
    }
    if (const double by = violation_by_definition(cut, point); by <= least_violation) {
      return fmt::format("cut {} is violated by only {}", at, by);
    }
    if (normalised(cut, city_count).hash() != cut.hash()) {
      return fmt::format("cut {} is not normalised", at);
    }
    if (auto defect = find_derivation_defect(cut, city_count)) return defect;
    if (!hashes.insert(cut.hash()).second) return fmt::format("cut {} comes twice", at);
  }
  return std::nullopt;
}

Support random_fractional_point(std::int32_t city_count, std::int32_t part_count,
                                std::mt19937& random) {
  std::vector<int> names(city_count);
  std::iota(names.begin(), names.end(), 0);
  shuffle_items(names, random);
  Values mixture;
  Values part;
  double total = 0.0;
  for (int at = 0; at < part_count; ++at) {
    if (at == 0 || below(4, random) == 0) {
      part = below(8, random) == 0 ? two_factor(city_count, random)
                                   : halves_and_paths(city_count, random);
    }
    const double share = 1 + below(4, random);
    total += share;
    for (const auto& [ends, value] : part) {
      add(mixture, names[ends.first], names[ends.second], share * value);
    }
    const auto [u, v] = std::next(part.begin(), below(count_of(part), random))->first;
    std::swap(names[u], names[v]);
  }
  std::vector<CityPair> edges;
  std::vector<double> values;
  for (const auto& [ends, value] : mixture) {
    edges.push_back({CityId{ends.first}, CityId{ends.second}});
    values.push_back(value / total);
  }
  return {Incidence(city_count, std::move(edges)), std::move(values)};
}

}  // namespace subtour
