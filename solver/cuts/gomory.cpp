#include "solver/cuts/gomory.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_set>
#include <utility>

#include "separation/parity/rounder.h"
#include "simplex/nested/tableau.h"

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
std::vector<VarId> fractional_edges(const CutLp& lp) {
  std::vector<VarId> edges;
  for (const VarId var : lp.columns()) {
    if (lp.lp().basis().is_basic(var) && !is_whole(lp.lp().value(var))) edges.push_back(var);
  }
  std::ranges::sort(edges, {},
                    [&](VarId var) { return std::pair(-fractionality(lp.lp().value(var)), var); });
  return edges;
}

// A whole multiple of a row of whole numbers drops out, whatever kind of row it is.
std::optional<Combination> combination_of(Tableau<double>::Multipliers multipliers,
                                          const IdVector<RowId, CutLp::Row>& rows,
                                          std::int32_t city_count) {
  Combination sum{.degrees = IdVector<CityId, double>(city_count, 0.0)};
  for (const RowEntry<double>& entry : multipliers) {
    if (is_whole(entry.value)) continue;
    if (index_of(entry.row) < city_count) {
      sum.degrees[city_of(entry.row)] += entry.value;
      continue;
    }
    const CutLp::Row& row = rows[entry.row];
    if (row.cut == nullptr) return std::nullopt;
    const Cut& cut = *row.cut;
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

std::optional<Cut> cut_of(const Combination& sum, std::int32_t sign, std::int32_t denominator,
                          Rounder& rounder) {
  const auto numerator = [&](double value) {
    return residue_of(std::llround(value * sign * denominator), denominator);
  };
  Cut plain{.demand = 0, .source = CutSource::gomory};
  for (const auto& [cut, value] : sum.cuts) {
    if (const std::int32_t factor = numerator(value); factor > 0) add_multiple(plain, *cut, factor);
  }
  IdVector<CityId, std::int32_t> degrees(sum.degrees.size());
  for (const CityId city : degrees.ids()) degrees[city] = numerator(sum.degrees[city]);
  return rounder.round(std::move(plain), degrees, denominator);
}

}  // namespace

std::vector<Cut> find_gomory_cuts(CutLp& lp, std::int32_t most) {
  if (lp.lp().needs_factors()) lp.lp().refresh();
  IdVector<RowId, CutLp::Row> rows(lp.lp().basis().row_limit());
  for (const CutLp::Row& row : lp.rows()) rows[row.row] = row;
  const Support point = lp.support();
  Rounder rounder(point);
  Tableau<double> tableau(lp.lp());
  std::vector<Cut> cuts;
  std::unordered_set<std::uint64_t> hashes;
  std::int64_t rows_left = rows_per_cut * most;
  for (const VarId edge : fractional_edges(lp)) {
    if (count_of(cuts) >= most || rows_left-- == 0) break;
    lp.context().simplex.deadline.check();
    const std::optional<Combination> sum =
        combination_of(*tableau.multipliers(edge), rows, point.graph.city_count());
    const std::optional<std::int32_t> denominator = sum ? denominator_of(*sum) : std::nullopt;
    if (!denominator) continue;
    for (const std::int32_t sign : {1, -1}) {
      std::optional<Cut> cut = cut_of(*sum, sign, *denominator, rounder);
      if (cut && count_of(cuts) < most && hashes.insert(cut->hash()).second) {
        cuts.push_back(std::move(*cut));
      }
    }
  }
  return cuts;
}

}  // namespace subtour
