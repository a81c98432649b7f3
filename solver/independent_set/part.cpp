#include "solver/independent_set/part.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "solver/independent_set/heuristic/annealing.h"
#include "solver/independent_set/heuristic/greedy.h"
#include "solver/independent_set/heuristic/windows.h"
#include "solver/independent_set/solver.h"

namespace subtour::mis {
namespace {

// Work, in about microseconds.
constexpr double first_work_per_vertex = 4;
constexpr double most_work = 4e6;
constexpr double sweep_work_per_vertex = 0.01;
constexpr double bitset_node_work_per_vertex = 0.03;
constexpr double smoothing_sweep_work_per_clique = 0.6;  // Over all its levels.
constexpr double pivot_work = 5;
constexpr double pivot_work_per_vertex = 0.03;
constexpr double window_work_per_vertex = 30;

constexpr double close_gap = 0.06;  // Relative.
constexpr double minor_share = 0.1;
constexpr std::int32_t most_vertices_for_simplex = 60'000;
constexpr std::int32_t fewest_smoothing_sweeps = 4;
constexpr std::int32_t most_smoothing_sweeps = 1000;
constexpr std::int32_t annealings_per_turn = 2;
constexpr std::int32_t window_size = 600;
constexpr std::int32_t inner_turns = 6;
constexpr std::int32_t deepest_recursion = 3;

}  // namespace

Part::Part(WeightedGraph graph, const Settings& settings)
    : graph_(std::move(graph)), settings_(settings), incumbent_(graph_) {}

bool Part::can_use_bitsets() const {
  return settings_.methods.bitsets && graph_.size() <= BitsetSearch::most_vertices;
}

bool Part::is_over() const {
  return incumbent_.is_proved() || (failure_ != search::Failure::none && !can_use_bitsets());
}

Settings Part::inner_settings(std::uint64_t seed) const {
  return {.methods = settings_.methods, .seed = seed, .depth = settings_.depth + 1};
}

void Part::take_turn(const Deadline& deadline) {
  const Work first = first_work_per_vertex * graph_.size();
  const Work work =
      std::min(std::ldexp(first, std::min(turn_, 30)), std::max(most_work, 2 * first));
  const Deadline own = deadline.unless_needless(is_needless_);
  const std::int64_t before = incumbent_.weight();
  const auto heuristics = [&] {
    if (!settings_.methods.heuristics) return;
    do {
      run_heuristics(work / std::max(std::sqrt(fruitless_turns_), 1.0) / 2, own);
      if (incumbent_.is_proved()) is_needless_ = true;
    } while (is_at_root_ && !own.passed());
  };
  const auto proofs = [&] {
    try {
      run_proofs(work, own);
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the caller sees the deadline too.
    } catch (...) {
      is_needless_ = true;
      throw;
    }
    is_at_root_ = false;
    if (incumbent_.is_proved()) is_needless_ = true;
  };
  do_both(heuristics, proofs);
  ++turn_;
  fruitless_turns_ = incumbent_.weight() > before ? 0 : fruitless_turns_ + 1;
  if (!is_over()) return;
  bitsets_.reset();
  search_.reset();
  smoothed_.reset();
  cliques_.reset();
}

void Part::run_heuristics(Work work, const Deadline& deadline) {
  const std::uint64_t seed = scramble(settings_.seed) + annealings_per_turn * heuristic_runs_++;
  const bool has_windows = settings_.depth == 0 && graph_.size() > 2 * window_size;
  const std::int32_t windows = has_windows ? work / (window_work_per_vertex * window_size) : 0;
  const auto sweeps = static_cast<std::int64_t>(
      1 + work / (annealings_per_turn * sweep_work_per_vertex * graph_.size()));
  for_each_task(annealings_per_turn, [&](std::int32_t run) {
    if (incumbent_.is_proved()) return;
    incumbent_.offer(anneal(graph_, *incumbent_.set(),
                            {.sweeps = sweeps, .seed = seed + run, .enough = incumbent_.bound()},
                            deadline));
  });
  const auto solve_window = [&](const WeightedGraph& window, std::uint64_t own_seed) {
    Solver solver(window, inner_settings(own_seed), deadline);
    solver.take_turns(inner_turns, deadline);
    return solver.set();
  };
  const std::int32_t at_once = graph_.size() / window_size;
  for (std::int32_t laid = 0; laid < windows && !incumbent_.is_proved() && !deadline.passed();
       laid += at_once) {
    improve_windows(graph_, incumbent_, window_size, std::min(at_once, windows - laid),
                    scramble(seed) + laid, solve_window, deadline);
  }
}

void Part::run_proofs(Work work, const Deadline& deadline) {
  const std::int64_t gap = incumbent_.bound() - incumbent_.weight();
  const bool is_close = smoothed_ && gap <= close_gap * incumbent_.weight();
  if (can_use_bitsets()) run_bitsets(is_close ? minor_share * work : work, deadline);
  if (incumbent_.is_proved()) return;
  run_smoothed_lp(work, deadline);
  if (incumbent_.is_proved() || graph_.size() > most_vertices_for_simplex) return;
  run_search(is_close || !can_use_bitsets() ? work : minor_share * work, deadline);
}

void Part::run_bitsets(Work work, const Deadline& deadline) {
  if (!bitsets_) bitsets_ = BitsetSearch::of(graph_, incumbent_);
  const double nodes = 1 + work / (bitset_node_work_per_vertex * graph_.size());
  effort_.bitset_nodes += bitsets_->advance(static_cast<std::int64_t>(nodes), deadline);
}

// Again, and with more care, for as long as the simplex method has not started.
void Part::run_smoothed_lp(Work work, const Deadline& deadline) {
  if (search_) return;
  if (!cliques_) {
    // On a dense graph the bitsets may be done long before the cliques are.
    const double density = 2.0 * graph_.edge_count() / graph_.size();
    if (can_use_bitsets() && work < 0.05 * density * graph_.edge_count()) return;
    cliques_ = list_cliques(graph_, deadline);
  }
  const double affordable = work / (smoothing_sweep_work_per_clique * cliques_->list.size());
  const auto sweeps = static_cast<std::int32_t>(
      std::clamp<double>(affordable, fewest_smoothing_sweeps, most_smoothing_sweeps));
  if (sweeps < 2 * smoothing_sweeps_ && graph_.size() <= most_vertices_for_simplex) return;
  if (smoothing_sweeps_ == most_smoothing_sweeps) return;
  smoothing_sweeps_ = std::min(std::max(sweeps, 2 * smoothing_sweeps_), most_smoothing_sweeps);
  smoothed_ = solve_smoothed_lp(graph_, cliques_->list, smoothing_sweeps_, deadline);
  incumbent_.limit_to(smoothed_->bound);
  if (settings_.methods.heuristics) incumbent_.offer(round_by_regret(graph_, smoothed_->point));
}

void Part::run_search(Work work, const Deadline& deadline) {
  const Work per_pivot = pivot_work + pivot_work_per_vertex * graph_.size();
  search_credit_ += work;
  // The first LP takes about a pivot for each vertex.
  const Work least = search_ ? 0.0 : per_pivot * graph_.size();
  if (!smoothed_ || search_credit_ <= least || failure_ != search::Failure::none) return;
  if (!search_) {
    SetSearchOptions options{.seed = settings_.seed,
                             .uses_heuristics = settings_.methods.heuristics,
                             .branches_early = settings_.methods.branches_early};
    if (settings_.methods.recursion && settings_.depth < deepest_recursion) {
      options.part_solver = [this, deadline](const WeightedGraph& part) {
        Solver solver(part, inner_settings(settings_.seed), deadline);
        solver.take_turns(inner_turns, deadline);
        return solver.is_proved() ? std::optional(solver.set()) : std::nullopt;
      };
    }
    search_ = std::make_unique<SetSearch>(graph_, incumbent_, *cliques_, smoothed_->duals,
                                          std::move(options));
  }
  const std::int64_t before = effort_.search.pivots.dual;
  is_at_root_ = search_->open_count() == 1 && settings_.depth == 0;
  const search::Failure failure = search_->run(
      1 + static_cast<std::int64_t>(search_credit_ / per_pivot), deadline, effort_.search);
  search_credit_ -= per_pivot * (effort_.search.pivots.dual - before);
  effort_.solved_components = search_->solved_components();
  if (failure == search::Failure::memory || search_->open_count() == 0) failure_ = failure;
}

}  // namespace subtour::mis
