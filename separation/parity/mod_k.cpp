#include "separation/parity/mod_k.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/hash.h"
#include "separation/combs/comb.h"
#include "separation/parity/mod_k_forest.h"
#include "separation/parity/null_space.h"
#include "separation/parity/rounder.h"
#include "separation/parity/tight_rows.h"

namespace subtour {
namespace {

constexpr std::size_t most_cuts = 100;
constexpr std::size_t most_detours = 12;  // That are tried for getting rid of one row.

// The rows of the system: the root of each tree, and then the tight cuts, cheapest first.
struct TightRow {
  const Cut* cut;  // Null for a root.
  double cost;
  std::int32_t right_side = 0;
};

// Sums of rows that vanish on the support.
struct Dependencies {
  std::vector<FieldVector> solutions;  // Their right sides are not 0.
  std::vector<FieldVector> detours;    // Theirs are, so they turn one solution into another.
  std::vector<std::vector<std::int32_t>> detours_at;  // Of each row.
};

std::vector<TightRow> rows_of(const ModKForest& forest, const std::vector<Cut>& tight,
                              std::uint64_t seed) {
  std::vector<TightRow> rows(forest.tree_count(), {.cut = nullptr, .cost = 0.0});
  for (const Cut& cut : tight) {
    double cost = 0.0;
    for (const CutTerm& term : cut.terms) cost += std::sqrt(term.set.size());
    rows.push_back({&cut, cost * (1.0 + random_fraction(scramble(seed) + rows.size()))});
  }
  std::ranges::sort(rows.begin() + forest.tree_count(), rows.end(), {}, &TightRow::cost);
  return rows;
}

std::int32_t right_side_of(const FieldVector& sum, const std::vector<TightRow>& rows,
                           std::int32_t prime) {
  std::int64_t total = 0;
  for (const auto& [row, value] : sum) total += value * rows[row].right_side;
  return residue_of(total, prime);
}

// Also fills in the right sides.
Dependencies eliminate(std::vector<TightRow>& rows, ModKForest& forest, std::int32_t prime,
                       const Deadline& deadline) {
  Dependencies found;
  found.detours_at.resize(rows.size());
  NullSpace space(prime, forest.chord_count());
  for (std::int32_t row = 0; row < count_of(rows); ++row) {
    if (row % 64 == 0) deadline.check();
    const ModKForest::Row reduced = rows[row].cut != nullptr
                                        ? forest.reduced(*rows[row].cut, {})
                                        : forest.reduced({.demand = 0}, {{row, 1}});
    rows[row].right_side = reduced.right_side;
    std::optional<FieldVector> sum = space.add(reduced.chords);
    if (!sum) continue;
    if (right_side_of(*sum, rows, prime) != 0) {
      found.solutions.push_back(std::move(*sum));
      continue;
    }
    for (const FieldEntry& entry : *sum) {
      std::vector<std::int32_t>& detours = found.detours_at[entry.index];
      if (detours.size() < most_detours) detours.push_back(count_of(found.detours));
    }
    found.detours.push_back(std::move(*sum));
  }
  return found;
}

// Adds the multiple of a detour that cancels `row`, if that lowers the cost of the solution.
void try_detour(std::vector<std::int32_t>& values, std::int32_t row, const FieldVector& detour,
                const std::vector<TightRow>& rows, std::int32_t prime) {
  const std::int32_t own = std::ranges::find(detour, row, &FieldEntry::index)->value;
  const std::int32_t factor = (prime - values[row]) * inverse_of(own, prime) % prime;
  double change = 0.0;
  for (const auto& [other, value] : detour) {
    if (values[other] == 0) change += rows[other].cost;
    if ((values[other] + factor * value) % prime == 0) change -= rows[other].cost;
  }
  if (change >= 0.0) return;
  for (const auto& [other, value] : detour)
    values[other] = (values[other] + factor * value) % prime;
}

// A solution that costs no more, and has the right side prime - 1.
FieldVector shortened(const FieldVector& solution, const Dependencies& found,
                      const std::vector<TightRow>& rows, std::int32_t prime) {
  const std::int32_t scale = prime - inverse_of(right_side_of(solution, rows, prime), prime);
  std::vector<std::int32_t> values(rows.size(), 0);
  for (const auto& [row, value] : solution) values[row] = value * scale % prime;
  for (const FieldEntry& entry : solution) {
    for (const std::int32_t detour : found.detours_at[entry.index]) {
      if (values[entry.index] == 0) break;
      try_detour(values, entry.index, found.detours[detour], rows, prime);
    }
  }
  FieldVector shorter;
  for (std::int32_t row = 0; row < count_of(rows); ++row) {
    if (values[row] != 0) shorter.push_back({row, values[row]});
  }
  return shorter;
}

}  // namespace

std::vector<Cut> find_mod_k_cuts(const Support& point, std::span<const Cut* const> cuts,
                                 std::int32_t prime, std::uint64_t seed, const Deadline& deadline) {
  ModKForest forest(point, prime);
  if (forest.tree_count() == 0) return {};
  const std::vector<Cut> tight = find_tight_rows(point, cuts);
  std::vector<TightRow> rows = rows_of(forest, tight, seed);
  Dependencies found = eliminate(rows, forest, prime, deadline);
  std::ranges::sort(found.solutions, {}, [](const FieldVector& solution) {
    return std::pair(solution.size(), solution.front().index);
  });
  found.solutions.resize(std::min(found.solutions.size(), most_cuts));

  Rounder rounder(point);
  CutList list(point.graph.city_count());
  for (const FieldVector& solution : found.solutions) {
    deadline.check();
    CutSum sum(CutSource::mod_k);
    FieldVector roots;
    for (const auto& [row, value] : shortened(solution, found, rows, prime)) {
      if (rows[row].cut == nullptr) {
        roots.push_back({row, value});
      } else {
        sum.add(*rows[row].cut, value);
      }
    }
    const auto degrees = forest.multipliers(sum.so_far(), roots);
    if (std::optional<Cut> cut = rounder.round(std::move(sum), degrees, prime))
      list.add(std::move(*cut));
  }
  return std::move(list).take();
}

}  // namespace subtour
