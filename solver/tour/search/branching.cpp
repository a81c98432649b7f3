#include "solver/tour/search/branching.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>
#include <vector>

#include "core/hash.h"
#include "core/parallel.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

constexpr std::size_t edges_tried = 3;
constexpr std::size_t sets_tried = 5;
constexpr std::int64_t pivots_per_trial = 30;
constexpr std::int32_t candidates_per_task = 2;
constexpr double farthest_from_three = 0.7;

struct Candidate {
  // The point is `share` of the way from the lower side to the upper.
  Candidate(std::uint64_t name, double share) : key(name), moves{share, 1.0 - share} {}

  Branching branching{};
  std::uint64_t key;
  std::array<double, 2> moves;  // How far the point is from each side.
  double score = 0.0;
  VarId var = no_var;  // The edge, or the slack of the set's row.
};

// The weaker side counts most.
double score_of(const std::array<double, 2>& gains) {
  const double less = std::min(gains[0], gains[1]);
  const double more = std::max(gains[0], gains[1]);
  return (less + 1e-3 * more) * more;
}

std::vector<Candidate> edge_candidates(const CutLp& lp) {
  std::vector<Candidate> candidates;
  for (const VarId edge : lp.columns()) {
    const double value = lp.lp().value(edge);
    if (std::min(value, 1.0 - value) <= tolerance::factored_violation) continue;
    const auto [u, v] = lp.lp().basis().ends(edge);
    const std::uint64_t key =
        scramble(scramble(index_of(std::min(u, v))) + index_of(std::max(u, v)));
    Candidate& candidate = candidates.emplace_back(key, value);
    candidate.var = candidate.branching.edge = edge;
  }
  return candidates;
}

// The sets of the LP's cuts that about 3 leaves.
std::vector<Candidate> set_candidates(const CutLp& lp) {
  const Support point = lp.support();
  CutExpander expander(point.graph);
  std::vector<Candidate> candidates;
  std::unordered_set<std::uint64_t> seen;
  for (const CutLp::Row& row : lp.rows()) {
    for (const CutTerm& term : row.cut->terms) {
      if (term.set.size() < 3 || !seen.insert(term.set.hash()).second) continue;
      const double boundary = expander.boundary(term.set, point.values);
      if (std::abs(boundary - 3.0) > farthest_from_three) continue;
      candidates.emplace_back(term.set.hash(), boundary / 2 - 1.0).branching.set = term.set;
    }
  }
  return candidates;
}

void keep_best(std::vector<Candidate>& candidates, std::size_t count) {
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const auto& a, const auto& b) { return a.score > b.score; });
  while (candidates.size() > count) candidates.pop_back();
}

// One never tried is given the benefit of the doubt, the more so if it is a long edge or a large
// set.
void guess_scores(const CutLp& lp, const PseudoCosts& history, std::vector<Candidate>& candidates) {
  for (Candidate& candidate : candidates) {
    const auto [gains, count] = history.of(candidate.key);
    const double least = 1e-9 * lp.context().typical_cost;
    candidate.score = score_of(
        {(gains[0] + least) * candidate.moves[0], (gains[1] + least) * candidate.moves[1]});
    if (count > 0) continue;
    const double size =
        candidate.branching.edge == no_var
            ? std::sqrt(candidate.branching.set.size()) / 4
            : std::abs(lp.lp().true_cost(candidate.branching.edge)) / lp.context().typical_cost;
    candidate.score *= 1.0 + std::log1p(size);
  }
}

// The slack of a set's row is 2 less what leaves the set.
Bounds side_bounds(const Candidate& candidate, const Lp<double>& lp, int side) {
  if (candidate.branching.edge != no_var) return {side, side};
  return side == 0 ? Bounds{0, 0} : Bounds{lp.bounds(candidate.var).lower, -2};
}

void try_out(const Lp<double>& base, CutLp& lp, const DualLimits& limits,
             std::vector<Candidate>& candidates) {
  const double start = base.objective();
  std::vector<PivotCounts> counts(candidates.size());
  for_each_chunk(count_of(candidates), candidates_per_task, [&](const Chunk& chunk) {
    Lp<double> trial = base;
    DualSimplex<double> dual(trial, lp.context().simplex, counts[chunk.task]);
    for (std::int32_t at = chunk.first; at < chunk.last; ++at) {
      Candidate& candidate = candidates[at];
      std::array<double, 2>& estimates = candidate.branching.estimates;
      for (const int side : {0, 1}) {
        if (at > chunk.first || side > 0) trial.rewind(base);
        trial.set_bounds(candidate.var, side_bounds(candidate, base, side));
        const bool is_infeasible = dual.solve_factored(limits).end == DualEnd::infeasible;
        const double most = std::min(limits.objective,
                                     start + base.basis().city_count() * lp.context().typical_cost);
        estimates[side] = std::max(start, is_infeasible ? most : std::min(trial.objective(), most));
      }
      candidate.score = score_of({estimates[0] - start, estimates[1] - start});
    }
  });
  for (const PivotCounts& count : counts) lp.statistics().pivots += count;
}

}  // namespace

PseudoCosts::Record PseudoCosts::of(std::uint64_t key) const {
  const std::lock_guard lock(mutex_);
  const auto found = records_.find(key);
  return found == records_.end() ? Record{.gains = overall_.gains, .count = 0} : found->second;
}

void PseudoCosts::note(std::uint64_t key, const std::array<double, 2>& gains) {
  const std::lock_guard lock(mutex_);
  for (Record* record : {&records_[key], &overall_}) {
    ++record->count;
    for (const int side : {0, 1})
      record->gains[side] += (gains[side] - record->gains[side]) / record->count;
  }
}

std::optional<Branching> choose_branching(CutLp& lp, double cutoff, PseudoCosts& history) {
  const Stopwatch watch(lp.statistics().seconds.dual);
  std::vector<Candidate> candidates = edge_candidates(lp);
  if (candidates.empty()) return std::nullopt;
  guess_scores(lp, history, candidates);
  keep_best(candidates, edges_tried);
  std::vector<Candidate> sets = set_candidates(lp);
  guess_scores(lp, history, sets);
  keep_best(sets, sets_tried);

  Lp<double> base = lp.lp();
  for (Candidate& candidate : sets) {
    candidate.var = lp.add_row_to(base, subtour_cut(candidate.branching.set, CutSource::mincut));
    candidates.push_back(std::move(candidate));
  }
  base.refresh();
  try_out(base, lp, {.pivots = pivots_per_trial, .objective = cutoff}, candidates);
  const double start = base.objective();
  for (const Candidate& candidate : candidates) {
    const auto gain = [&](int side) {
      return (candidate.branching.estimates[side] - start) / candidate.moves[side];
    };
    history.note(candidate.key, {gain(0), gain(1)});
  }
  keep_best(candidates, 1);
  return std::move(candidates.front().branching);
}

void impose(const Branching& branching, bool upper_side, const CutLp& lp, LpState& state) {
  if (branching.edge == no_var) {
    const Cut cut{.terms = {{branching.set, upper_side ? 1 : -1}}, .demand = upper_side ? 4 : -2};
    state.rows.push_back({.cut = lp.context().pool.add(cut, /*is_local=*/true),
                          .is_tight = false,
                          .is_branching = true});
    return;
  }
  const CityPair ends = lp.lp().basis().ends(branching.edge);
  LpState::Column& column =
      *std::find_if(state.columns.begin(), state.columns.end(),
                    [&](const LpState::Column& at) { return at.ends == ends; });
  column.lower = column.upper = upper_side ? 1 : 0;
}

}  // namespace subtour
