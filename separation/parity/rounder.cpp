#include "separation/parity/rounder.h"

#include <algorithm>
#include <utility>

#include "separation/combs/comb.h"
#include "separation/combs/shrunk_point.h"

namespace subtour {
namespace {

std::vector<Rounder::Path> paths_of(const Support& point) {
  std::vector<bool> is_used(point.values.size(), false);
  const auto is_open = [&](const Incidence::Arc& arc) {
    return point.values[arc.edge] >= nearly_one && !is_used[arc.edge];
  };
  std::vector<Rounder::Path> paths;
  // Paths start at their ends. What they leave is cycles.
  for (const int open_count : {1, 2}) {
    for (const CityId start : IdRange<CityId>(point.graph.city_count())) {
      if (std::ranges::count_if(point.graph.at(start), is_open) != open_count) continue;
      Rounder::Path& path = paths.emplace_back();
      path.cities.push_back(start);
      for (;;) {
        const std::span<const Incidence::Arc> arcs = point.graph.at(path.cities.back());
        const auto next = std::find_if(arcs.begin(), arcs.end(), is_open);
        if (next == arcs.end()) break;
        is_used[next->edge] = true;
        path.cities.push_back(next->head);
        path.edges.push_back(next->edge);
      }
    }
  }
  return paths;
}

// Adding half the modulus to all residues changes nothing, and may make more of them 0.
std::vector<CutTerm> residue_sets(const IdVector<CityId, std::int32_t>& residues,
                                  std::int32_t half) {
  std::vector<CitySet> classes(2 * half);
  const auto class_of = [&](std::int32_t city) {
    return residue_of(residues[CityId{city}], 2 * half);
  };
  for (std::int32_t first = 0, last = 0; first < residues.size(); first = last) {
    const std::int32_t residue = class_of(first);
    for (++last; last < residues.size(); ++last) {
      if (residues[CityId{last}] != residues[CityId{first}] && class_of(last) != residue) break;
    }
    classes[residue].append({first, last});
  }
  if (classes[half].size() > classes[0].size()) {
    std::rotate(classes.begin(), classes.begin() + half, classes.end());
  }
  std::vector<CutTerm> sets;
  for (std::int32_t residue = 1; residue < 2 * half; ++residue) {
    if (classes[residue].size() > 0) sets.push_back({std::move(classes[residue]), residue});
  }
  return sets;
}

}  // namespace

Rounder::Rounder(const Support& point)
    : point_(point), expander_(point.graph), paths_(paths_of(point)) {}

void Rounder::add_paths(CutSum& sum, IdVector<CityId, std::int32_t>& residues,
                        std::int32_t denominator) {
  std::vector<std::int32_t> weights(point_.values.size(), 0);
  for (const auto& [edge, weight] : expander_.row(sum.so_far())) weights[edge] = weight;
  for (const auto& [cities, edges] : paths_) {
    for (const std::int32_t edge : edges) {
      const auto [u, v] = point_.graph.edges()[edge];
      const std::int32_t rest = weights[edge] - residues[u] - residues[v];
      weights[edge] = rest == 0 ? 0 : residue_of(rest / 2, denominator);
    }
    // Edges in a row that need the same weight share one set, which is stronger than their pairs.
    for (std::int32_t first = 0, last = 0; first < count_of(edges); first = last) {
      const std::int32_t weight = weights[edges[first]];
      last = first + 1;
      while (last < count_of(edges) && weights[edges[last]] == weight &&
             cities[last + 1] != cities[first] && last - first + 2 < residues.size()) {
        ++last;
      }
      if (weight == 0) continue;
      const CitySet set(std::vector(cities.begin() + first, cities.begin() + last + 1));
      set.for_each([&](CityId city) { residues[city] += weight; });
      sum.add(set, weight);
    }
  }
}

std::optional<Cut> Rounder::round(CutSum sum, const IdVector<CityId, std::int32_t>& degrees,
                                  std::int32_t denominator) {
  IdVector<CityId, std::int32_t> residues = degrees;
  for (std::int32_t& residue : residues) residue *= 2;
  for (const CutTerm& term : sum.so_far().terms) {
    term.set.for_each([&](CityId city) { residues[city] += term.weight; });
  }
  add_paths(sum, residues, denominator);
  Cut cut = normalised(
      rounded_cut(std::move(sum).finish(), 2 * denominator, residue_sets(residues, denominator)),
      residues.size());
  if (expander_.violation(cut, point_.values) <= worthwhile_violation * cut.modulus) {
    return std::nullopt;
  }
  return cut;
}

}  // namespace subtour
