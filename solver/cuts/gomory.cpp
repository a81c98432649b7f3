#include "solver/cuts/gomory.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_set>
#include <utility>

#include "separation/parity/rounder.h"
#include "simplex/general/tableau.h"
#include "solver/cuts/cut_point.h"

namespace subtour {
namespace {

constexpr std::int32_t largest_denominator = 64;
constexpr std::int64_t rows_per_cut = 4;  // How many may be tried.
// Far above the noise of a solve, and far below the gaps between fractions of such denominators.
constexpr double whole_within = 1e-6;

// A row of the tableau, as a sum of rows of whole numbers: see rounder.h.
struct Combination {
  std::vector<std::pair<const Cut*, double>> cuts;
  IdVector<CityId, double> degrees;
};

double fractionality(double value) { return std::abs(value - std::round(value)); }
bool is_whole(double value) { return fractionality(value) <= whole_within; }

// The most fractional first.
std::vector<VarId> fractional_edges(const general::Lp& lp) {
  std::vector<VarId> edges;
  for (const VarId var : IdRange<VarId>(lp.column_count())) {
    if (lp.is_basic(var) && !is_whole(lp.value(var))) edges.push_back(var);
  }
  std::ranges::sort(edges, {},
                    [&](VarId var) { return std::pair(-fractionality(lp.value(var)), var); });
  return edges;
}

// A whole multiple of a row of whole numbers drops out, whatever kind of row it is.
std::optional<Combination> combination_of(const general::TableauRow& tableau_row,
                                          const search::NodeLp& lp) {
  const std::int32_t city_count = city_count_of(lp);
  Combination sum{.degrees = IdVector<CityId, double>(city_count, 0.0)};
  IdVector<RowId, double> multipliers(lp.lp().row_count(), 0.0);
  for (const auto& [row, value] : tableau_row.multipliers()) multipliers[row] = value;
  multipliers = lp.for_model(std::move(multipliers));
  for (const RowId id : multipliers.ids()) {
    const Entry<RowId> entry{id, multipliers[id]};
    if (is_whole(entry.value)) continue;
    if (index_of(entry.id) < city_count) {
      sum.degrees[city_of(entry.id)] += entry.value;
      continue;
    }
    const search::NodeLp::Row& row = lp.rows()[index_of(entry.id) - city_count];
    const Cut& cut = cut_of(*row.row);
    if (!is_whole(2.0 * entry.value)) {
      if (row.is_branching || cut.is_rounded()) return std::nullopt;
      sum.cuts.emplace_back(&cut, -2.0 * entry.value);
    }
    // Under an even modulus, the residues decide the parity of a coefficient.
    if (cut.is_rounded() && cut.modulus % 2 != 0) return std::nullopt;
    for (const CutTerm& term : cut.is_rounded() ? cut.residues : cut.terms) {
      term.set.for_each([&](CityId city) { sum.degrees[city] += entry.value * term.weight; });
    }
  }
  return sum;
}

std::optional<std::int32_t> denominator_of(const Combination& sum) {
  std::int32_t denominator = 1;
  const auto admits = [&](double value) {
    const std::int32_t step = denominator;
    while (denominator <= largest_denominator && !is_whole(value * denominator))
      denominator += step;
    return denominator <= largest_denominator;
  };
  for (const auto& [cut, value] : sum.cuts) {
    if (!admits(value)) return std::nullopt;
  }
  for (const double value : sum.degrees) {
    if (!admits(value)) return std::nullopt;
  }
  return denominator > 1 ? std::optional(denominator) : std::nullopt;
}

std::optional<Cut> rounded(const Combination& sum, std::int32_t sign, std::int32_t denominator,
                           Rounder& rounder) {
  const auto numerator = [&](double value) {
    return residue_of(std::llround(value * sign * denominator), denominator);
  };
  CutSum plain(CutSource::gomory);
  for (const auto& [cut, value] : sum.cuts) {
    if (const std::int32_t factor = numerator(value); factor > 0) plain.add(*cut, factor);
  }
  IdVector<CityId, std::int32_t> degrees(sum.degrees.size());
  for (const CityId city : degrees.ids()) degrees[city] = numerator(sum.degrees[city]);
  return rounder.round(std::move(plain), degrees, denominator);
}

}  // namespace

std::vector<Cut> find_gomory_cuts(const search::NodeLp& lp, std::int32_t most) {
  general::Lp factored = lp.lp();
  if (!factored.has_factors()) factored.refresh();
  const Support point = support_of(lp);
  Rounder rounder(point);
  general::TableauRow row;
  std::vector<Cut> cuts;
  std::unordered_set<std::uint64_t> hashes;
  std::int64_t rows_left = rows_per_cut * most;
  for (const VarId edge : fractional_edges(factored)) {
    if (count_of(cuts) >= most || rows_left-- == 0) break;
    lp.deadline().check();
    row.compute_multipliers(factored, edge);
    const std::optional<Combination> sum = combination_of(row, lp);
    const std::optional<std::int32_t> denominator = sum ? denominator_of(*sum) : std::nullopt;
    if (!denominator) continue;
    for (const std::int32_t sign : {1, -1}) {
      std::optional<Cut> cut = rounded(*sum, sign, *denominator, rounder);
      if (cut && count_of(cuts) < most && hashes.insert(cut->hash()).second) {
        cuts.push_back(std::move(*cut));
      }
    }
  }
  return cuts;
}

}  // namespace subtour
