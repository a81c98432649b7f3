#include "search/branching.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "core/tolerances.h"

namespace subtour::search {
namespace {

using general::Lp;

// Candidates are tried in batches. A better branching saves the more, the deeper the subtree is. So
// there is one more batch for so many levels that the best so far would need to close the gap.
constexpr std::int32_t columns_per_batch = 3;
constexpr std::int32_t rows_per_batch = 5;
constexpr double levels_per_batch = 6;
constexpr std::int32_t most_batches = 6;
constexpr std::int64_t pivots_per_trial = 30;
constexpr std::int32_t trials_per_task = 2;
constexpr std::size_t most_records = 50'000;
constexpr double least_guess = 1e-9;  // Of a typical cost, so that distances count from the start.

struct Trial {
  Choice choice;
  std::uint64_t key;
  std::array<double, 2> distances;  // From the point to each side, as shares of the gap.
  double score;
  std::array<double, 2> gains{};
  VarId var = no_var;  // The column, or the logical of the row.
};

// The weaker side counts most.
double score_of(const std::array<double, 2>& gains) {
  const double less = std::min(gains[0], gains[1]);
  const double more = std::max(gains[0], gains[1]);
  return (less + 1e-3 * more) * more;
}

Branching split_after(const Column& column, double last_below) {
  return {
      .column = column.key,
      .sides = {Interval{1.0 * column.lower, last_below}, {last_below + 1, 1.0 * column.upper}}};
}

// The most promising by their pseudo-costs come last. One never tried is given the benefit of the
// doubt.
std::vector<Trial> ranked(std::vector<Candidate> candidates, const PseudoCosts& history,
                          double typical_cost) {
  std::vector<Trial> trials;
  trials.reserve(candidates.size());
  for (Candidate& candidate : candidates) {
    auto& [branching, value, size] = candidate;
    const std::uint64_t key = branching.row
                                  ? branching.row->hash()
                                  : scramble(static_cast<std::uint64_t>(branching.column));
    const auto [below, above] = branching.sides;
    const double share = (value - below.upper) / (above.lower - below.upper);
    const auto [gains, count] = history.of(key);
    const double score = score_of({(gains[0] / typical_cost + least_guess) * share,
                                   (gains[1] / typical_cost + least_guess) * (1.0 - share)});
    trials.push_back({.choice = {std::move(candidate.branching), {}},
                      .key = key,
                      .distances = {share, 1.0 - share},
                      .score = count > 0 ? score : score * (1.0 + std::log1p(size))});
  }
  std::ranges::stable_sort(trials, {}, &Trial::score);
  return trials;
}

void take_best(std::vector<Trial>& from, std::int32_t count, std::vector<Trial>& to) {
  for (; count > 0 && !from.empty(); --count) {
    to.push_back(std::move(from.back()));
    from.pop_back();
  }
}

// A copy of the LP in which each trial has its variable.
Lp with_rows_of(std::vector<Trial>& trials, NodeLp& lp) {
  Lp copy = lp.lp();
  for (Trial& trial : trials) {
    const auto& [column, row, sides] = trial.choice.branching;
    trial.var = row ? copy.logical(copy.add_row(lp.coefficients(*row), row->bounds()))
                    : Lp::var(*lp.find(column));
  }
  copy.refresh();
  return copy;
}

void try_out(const Lp& base, const NodeLp& lp, double cutoff, std::vector<Trial>& trials) {
  const LpOptions& options = lp.context().options;
  const general::Limits limits{.pivots = pivots_per_trial, .objective = cutoff + options.origin};
  const double start = base.objective();
  const double typical = options.simplex.typical_cost;
  const double most =
      std::max(start, std::min(limits.objective, start + base.row_count() * typical));
  std::vector<PivotCounts> counts(trials.size());
  for_each_chunk(count_of(trials), trials_per_task, [&](const Chunk& chunk) {
    Lp copy;
    general::DualSimplex dual(copy, options.simplex, counts[chunk.task]);
    for (Trial& trial : std::span(trials).subspan(chunk.first, chunk.last - chunk.first)) {
      std::array<double, 2>& gains = trial.gains;
      for (const int side : {0, 1}) {
        copy = base;
        copy.set_bounds(trial.var, trial.choice.branching.sides[side]);
        const bool is_infeasible = dual.solve(limits).end == general::End::infeasible;
        gains[side] = (is_infeasible ? most : std::clamp(copy.objective(), start, most)) - start;
        trial.choice.estimates[side] = start - options.origin + gains[side];
      }
      trial.score = score_of({gains[0] / typical, gains[1] / typical});
    }
  });
  for (const PivotCounts& count : counts) lp.statistics().pivots += count;
}

}  // namespace

PseudoCosts::PseudoCosts(Records records) : records_(std::move(records)) {
  for (const auto& [key, record] : records_) {
    overall_.count += record.count;
    for (const int side : {0, 1}) overall_.gains[side] += record.gains[side] * record.count;
  }
  for (double& gain : overall_.gains) gain /= std::max(overall_.count, 1);
}

void PseudoCosts::thin_out(Records& records) {
  if (records.size() < most_records) return;
  for (std::int32_t rare = 1; records.size() > most_records / 2; rare *= 2)
    std::erase_if(records, [&](const auto& known) { return known.second.count <= rare; });
}

auto PseudoCosts::records() const -> Records {
  const std::lock_guard lock(mutex_);
  return records_;
}

PseudoCosts::Record PseudoCosts::of(std::uint64_t key) const {
  const std::lock_guard lock(mutex_);
  const auto found = records_.find(key);
  return found == records_.end() ? Record{.gains = overall_.gains, .count = 0} : found->second;
}

void PseudoCosts::note(std::uint64_t key, const std::array<double, 2>& gains) {
  const std::lock_guard lock(mutex_);
  thin_out(records_);
  for (Record* record : {&records_[key], &overall_}) {
    ++record->count;
    for (const int side : {0, 1})
      record->gains[side] += (gains[side] - record->gains[side]) / record->count;
  }
}

std::vector<Candidate> column_candidates(const NodeLp& lp) {
  const double typical = lp.context().options.simplex.typical_cost;
  std::vector<Candidate> candidates;
  for (const ColumnId id : lp.lp().column_ids()) {
    const double value = lp.value(id);
    if (std::abs(value - std::round(value)) <= tolerance::factored_violation) continue;
    if (lp.is_generated(id)) continue;
    candidates.push_back({.branching = split_after(lp.column(id), std::floor(value)),
                          .value = value,
                          .size = std::abs(lp.lp().true_cost(Lp::var(id))) / typical});
  }
  return candidates;
}

Choice choose_branching(NodeLp& lp, std::vector<Candidate> columns, std::vector<Candidate> rows,
                        double cutoff, PseudoCosts& history) {
  const Stopwatch watch(lp.statistics().seconds.dual);
  const double typical = lp.context().options.simplex.typical_cost;
  std::vector<Trial> column_trials = ranked(std::move(columns), history, typical);
  std::vector<Trial> row_trials = ranked(std::move(rows), history, typical);
  std::optional<Trial> best;
  for (std::int32_t batch = 1;; ++batch) {
    std::vector<Trial> trials;
    take_best(column_trials, columns_per_batch, trials);
    take_best(row_trials, rows_per_batch, trials);
    if (trials.empty()) break;
    try_out(with_rows_of(trials, lp), lp, cutoff, trials);
    for (const Trial& trial : trials) {
      history.note(trial.key,
                   {trial.gains[0] / trial.distances[0], trial.gains[1] / trial.distances[1]});
      if (!best || trial.score >= best->score) best = trial;  // Rows win ties.
    }
    const double gain = std::sqrt(best->score) * typical;
    if (batch == most_batches || cutoff == infinity ||
        cutoff - lp.objective() <= batch * levels_per_batch * gain) {
      break;
    }
  }
  return best->choice;
}

std::optional<Branching> any_branching(const NodeLp& lp) {
  std::optional<ColumnId> largest;
  for (const ColumnId id : lp.lp().column_ids()) {
    if (lp.column(id).lower == lp.column(id).upper || lp.is_generated(id)) continue;
    if (!largest || lp.value(id) > lp.value(*largest)) largest = id;
  }
  if (!largest) return std::nullopt;
  const Column column = lp.column(*largest);
  return split_after(column, column.upper - 1);
}

void impose(const Branching& branching, int side, LpState& state) {
  const Interval bounds = branching.sides[side];
  if (branching.row) {
    state.rows.push_back({branching.row, bounds, general::State::basic, /*is_branching=*/true});
    return;
  }
  Column& column = *std::ranges::find(state.columns, branching.column, &Column::key);
  column.lower = static_cast<std::int32_t>(bounds.lower);
  column.upper = static_cast<std::int32_t>(bounds.upper);
}

}  // namespace subtour::search
