#include "separation/cut.h"

#include <algorithm>
#include <utility>

#include "core/hash.h"

namespace subtour {

std::uint64_t Cut::hash() const {
  std::uint64_t key = scramble(scramble(demand) + modulus);
  for (const std::vector<CutTerm>* list : {&terms, &residues}) {
    for (const auto& [set, weight] : *list) key = scramble(scramble(key ^ set.hash()) + weight);
    key = scramble(key);
  }
  return key;
}

Cut subtour_cut(CitySet set, CutSource source) {
  Cut cut{.demand = 2, .source = source};
  cut.terms.push_back({std::move(set)});
  return cut;
}

Cut normalised(Cut cut, std::int32_t city_count) {
  for (auto& [set, weight] : cut.terms) {
    const std::int32_t excess = 2 * set.size() - city_count;
    if (excess > 0 || (excess == 0 && set.contains(CityId{0}))) set = set.complement(city_count);
  }
  std::sort(cut.terms.begin(), cut.terms.end());
  std::vector<CutTerm> merged;
  merged.reserve(cut.terms.size());
  for (CutTerm& term : cut.terms) {
    if (!merged.empty() && merged.back().set == term.set) {
      merged.back().weight += term.weight;
    } else if (term.set.size() > 0) {
      merged.push_back(std::move(term));
    }
  }
  cut.terms = std::move(merged);
  std::sort(cut.residues.begin(), cut.residues.end());
  return cut;
}

std::int32_t coefficient_of(const Cut& cut, CityId u, CityId v) {
  std::int32_t sum = 0;
  for (const auto& [set, weight] : cut.terms)
    sum += set.contains(u) != set.contains(v) ? weight : 0;
  std::int32_t residue = 0;
  for (const auto& [set, weight] : cut.residues) {
    residue += (set.contains(u) ? weight : 0) + (set.contains(v) ? weight : 0);
  }
  return raised(sum, residue, cut.modulus);
}

}  // namespace subtour
