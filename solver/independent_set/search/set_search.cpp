#include "solver/independent_set/search/set_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/random_stream.h"
#include "solver/independent_set/cuts/mod_k.h"
#include "solver/independent_set/cuts/odd_holes.h"
#include "solver/independent_set/heuristic/annealing.h"
#include "solver/independent_set/heuristic/greedy.h"

namespace subtour::mis {
namespace {

// Of a round, as a share of the gap.
constexpr double least_gain_at_root = 0.01;
constexpr double least_gain_below_root = 0.15;
constexpr std::int32_t patience_at_root = 3;
constexpr std::int32_t rounds_per_pass = 3;
constexpr std::int32_t least_batch = 50;
constexpr std::int32_t vertices_per_cut = 10;
constexpr std::int64_t mending_sweeps = 30;
constexpr std::size_t most_pooled_cuts = 50'000;
constexpr double share_of_unit = 0.01;  // What the reduced costs that count as 0 may add up to.

// Some fractional vertices of the clique, with about half of its value.
std::optional<search::Candidate> half_of(const Inequality& clique, const VertexValues& point) {
  Vertices half;
  std::int32_t fractional_count = 0;
  double value = 0.0;
  for (const Term& term : clique.terms) {
    if (!is_fractional(point[term.vertex])) continue;
    ++fractional_count;
    if (value + point[term.vertex] / 2 >= 0.5) continue;
    half.push_back(term.vertex);
    value += point[term.vertex];
  }
  if (half.size() < 2 || count_of(half) + 2 > fractional_count || !is_fractional(value))
    return std::nullopt;
  return search::Candidate{.branching = {.row = row_for(Inequality::of_clique(half)),
                                         .sides = {Interval{0.0, 0.0}, {1.0, 1.0}}},
                           .value = value,
                           .size = 1.0};
}

}  // namespace

SetSearch::SetSearch(const WeightedGraph& graph, Incumbent& incumbent, const Cliques& cliques,
                     std::span<const double> duals, SetSearchOptions options)
    : graph_(graph),
      incumbent_(incumbent),
      options_(std::move(options)),
      has_all_cliques_(cliques.is_complete),
      model_(graph, incumbent, cliques, duals),
      context_{model_,
               {.simplex = {.typical_cost = weight_at(graph, 0.5)},
                .resolution = share_of_unit / graph.size()}},
      tree_({}, context_.pool, /*step=*/1.0) {}

search::Failure SetSearch::run(std::int64_t pivots, const Deadline& deadline,
                               search::Statistics& statistics) {
  context_.options.simplex.deadline = deadline;
  return search::run(context_, *this, tree_,
                     {.seed = options_.seed,
                      .most_cuts = most_pooled_cuts + model_.cliques().size(),
                      .pivots = pivots},
                     statistics);
}

search::LpState SetSearch::root() {
  search::LpState state;
  for (const VertexId v : graph_.ids())
    state.columns.push_back({key_of(v), 0, 1, general::State::at_upper});
  state.base_rows.assign(model_.base_rows().size(), general::State::basic);
  std::vector<search::RowRef> rows(model_.first_cliques().begin(), model_.first_cliques().end());
  context_.pool.add(rows);
  for (const search::RowRef& row : rows)
    state.rows.push_back({row, row->bounds(), general::State::basic, /*is_branching=*/false});
  return state;
}

search::Levels SetSearch::levels() const {
  const double best = -1.0 * incumbent_.weight();
  return {.best = best, .cutoff = best - 1.0, .improving = best - 1.0};
}

void SetSearch::raise_bound(double bound) {
  incumbent_.limit_to(static_cast<std::int64_t>(std::clamp(-bound, 0.0, 1.0 * incumbent_.bound())));
}

void SetSearch::offer_if_independent(VertexMarks set) {
  const auto is_member = [&](VertexId v) { return set[v] != 0; };
  for (const VertexId v : graph_.ids()) {
    if (is_member(v) && std::ranges::any_of(graph_.neighbours(v), is_member)) return;
  }
  incumbent_.offer(std::move(set));
}

void SetSearch::look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                                   std::uint64_t seed) {
  const VertexValues point = model_.values_of(lp);
  if (std::ranges::none_of(point, is_fractional)) {
    VertexMarks set(graph_.size());
    for (const VertexId v : graph_.ids()) set[v] = point[v] > 0.5 ? 1 : 0;
    return offer_if_independent(std::move(set));
  }
  if (!options_.uses_heuristics) return;
  VertexMarks set = round_by_regret(graph_, point);
  if (effort != search::Effort::none) {
    set = anneal(
        graph_, set,
        {.sweeps = mending_sweeps, .seed = seed, .is_cold = true, .enough = incumbent_.bound()},
        lp.deadline());
  }
  incumbent_.offer(std::move(set));
}

bool SetSearch::take_forced_solution(const search::NodeLp& lp) {
  VertexMarks set(graph_.size(), 0);
  for (const search::ColumnId id : lp.lp().column_ids()) {
    const search::Column column = lp.column(id);
    if (column.lower < column.upper) return false;
    set[vertex_of(column.key)] = column.lower;
  }
  offer_if_independent(std::move(set));
  return true;
}

// Cliques and holes come with the prime 2.
std::vector<search::RowRef> SetSearch::separate(const search::NodeLp& lp, std::int32_t prime,
                                                std::uint64_t seed) const {
  const VertexValues point = model_.values_of(lp);
  std::vector<const Inequality*> rows;
  for (const search::RowRef& row : model_.cliques()) rows.push_back(&inequality_of(*row));
  for (const search::NodeLp::Row& row : lp.rows()) {
    const Inequality& inequality = inequality_of(*row.row);
    if (!row.is_branching && (inequality.kind != CutKind::clique || !has_all_cliques_))
      rows.push_back(&inequality);
  }
  std::vector<search::RowRef> cuts;
  for (Inequality& cut : find_mod_k_cuts(rows, point, prime, seed, lp.deadline()))
    cuts.push_back(row_for(std::move(cut)));
  if (prime > 2) return cuts;

  Vertices starts;
  for (const VertexId v : graph_.ids()) {
    if (is_fractional(point[v])) starts.push_back(v);
  }
  RandomStream(seed).shuffle(starts);
  for (Inequality& cut : find_odd_holes(graph_, point, starts, lp.deadline()))
    cuts.push_back(row_for(std::move(cut)));
  if (has_all_cliques_) return cuts;
  for (const Vertices& clique : find_violated_cliques(graph_, point, lp.deadline()))
    cuts.push_back(row_for(Inequality::of_clique(clique)));
  return cuts;
}

search::CutPlan SetSearch::plan(bool is_root, double gap) const {
  search::CutPlan plan{.batch_size = least_batch + graph_.size() / vertices_per_cut,
                       .most_batches = 2,
                       .least_gain = gap * (is_root ? least_gain_at_root : least_gain_below_root),
                       .patience = is_root ? patience_at_root : 0,
                       .most_rounds = rounds_per_pass};
  if (options_.branches_early) {
    plan.least_gain = infinity;
    plan.patience = 0;
  }
  for (const std::int32_t prime : {2, 3}) {
    plan.stages.emplace_back(
        [this, prime](const search::NodeLp& lp, const search::SparsePoint&, std::uint64_t seed) {
          return separate(lp, prime, seed);
        });
    if (!is_root) break;
  }
  return plan;
}

search::NodeHook SetSearch::hook(bool /*is_root*/, std::uint64_t /*seed*/) {
  return [this](search::NodeLp& lp, search::NodeBound&) {
    solved_components_ += fix_vertices(graph_, lp, levels().improving, options_.part_solver);
  };
}

std::vector<search::Candidate> SetSearch::row_candidates(const search::NodeLp& lp) const {
  const VertexValues point = model_.values_of(lp);
  std::vector<search::Candidate> candidates;
  for (const search::RowRef& row : model_.cliques()) {
    const Inequality& clique = inequality_of(*row);
    if (clique.violation(point) < -tolerance::factored_violation) continue;
    if (auto half = half_of(clique, point)) candidates.push_back(std::move(*half));
  }
  return candidates;
}

}  // namespace subtour::mis
