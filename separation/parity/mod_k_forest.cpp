#include "separation/parity/mod_k_forest.h"

#include <algorithm>
#include <utility>

#include "separation/combs/shrunk_point.h"
#include "separation/parity/rounder.h"

namespace subtour {

ModKForest::ModKForest(const Support& point, std::int32_t prime)
    : point_(point),
      prime_(prime),
      shift_((prime - 1) / 2),
      forest_(fractional_forest(point)),
      is_touched_(forest_.trees.size(), 0),
      coefficients_(point.values.size(), 0),
      degrees_(point.graph.city_count(), 0),
      is_inside_(point.graph.city_count(), 0) {}

void ModKForest::touch(std::int32_t tree) {
  if (std::exchange(is_touched_[tree], 1) == 0) touched_.push_back(tree);
}

// Fills the coefficients and the multipliers, and returns the right side.
std::int64_t ModKForest::load(const Cut& cut, const FieldVector& roots) {
  std::int64_t right_side = -cut.demand / 2;
  for (const CutTerm& term : cut.terms) {
    right_side += std::int64_t{1 + 2 * shift_} * term.weight * term.set.size();
    term.set.for_each([&](CityId city) { is_inside_[city] = 1; });
    term.set.for_each([&](CityId city) {
      for (const auto& [head, edge] : point_.graph.at(city)) {
        const std::int32_t share = term.weight * (shift_ + (city < head ? is_inside_[head] : 0));
        if (point_.values[edge] >= nearly_one) right_side -= share;
        if (is_fractional(point_.values[edge])) coefficients_[edge] += share;
      }
      if (forest_.places[city].tree >= 0) touch(forest_.places[city].tree);
    });
    term.set.for_each([&](CityId city) { is_inside_[city] = 0; });
  }
  for (const auto& [tree, value] : roots) {
    touch(tree);
    degrees_[forest_.trees[tree].cities.front()] = value;
  }
  for (const std::int32_t tree : touched_) {
    for (const CityId city : forest_.trees[tree].cities) {
      const auto [parent, edge] = forest_.places[city].up;
      if (edge >= 0) degrees_[city] = -degrees_[parent] - std::exchange(coefficients_[edge], 0);
      right_side += degrees_[city] * forest_.places[city].fractional_degree;
    }
  }
  return right_side;
}

void ModKForest::clear() {
  for (const std::int32_t tree : touched_) {
    for (const CityId city : forest_.trees[tree].cities) degrees_[city] = 0;
    for (const std::int32_t edge : forest_.trees[tree].chords) coefficients_[edge] = 0;
    is_touched_[tree] = 0;
  }
  touched_.clear();
}

ModKForest::Row ModKForest::reduced(const Cut& cut, const FieldVector& roots) {
  Row row{.right_side = residue_of(load(cut, roots), prime_)};
  for (const std::int32_t tree : touched_) {
    std::int32_t chord = forest_.trees[tree].first_chord;
    for (const std::int32_t edge : forest_.trees[tree].chords) {
      const auto [u, v] = point_.graph.edges()[edge];
      const std::int32_t sum = coefficients_[edge] + degrees_[u] + degrees_[v];
      if (sum != 0 && sum % prime_ != 0) row.chords.push_back({chord, residue_of(sum, prime_)});
      ++chord;
    }
  }
  clear();
  return row;
}

IdVector<CityId, std::int32_t> ModKForest::multipliers(const Cut& cut, const FieldVector& roots) {
  load(cut, roots);
  IdVector<CityId, std::int32_t> degrees = degrees_;
  clear();
  for (const CutTerm& term : cut.terms) {
    term.set.for_each([&](CityId city) { degrees[city] += shift_ * term.weight; });
  }
  for (std::int32_t& degree : degrees) degree = degree == 0 ? 0 : residue_of(degree, prime_);
  return degrees;
}

}  // namespace subtour
