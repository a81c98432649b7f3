#include "solver/tour/search/search.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <stdexcept>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "separation/primal/primal_cuts.h"
#include "solver/cuts/cut_rounds.h"
#include "solver/tour/primal/primal_node.h"
#include "solver/tour/search/branching.h"
#include "solver/tour/search/fixing.h"
#include "solver/tour/search/open_nodes.h"
#include "solver/tour/search/plans.h"

namespace subtour {
namespace {

class Search {
 public:
  Search(const Problem& problem, const Lp<double>& subtour_lp, const TourHeuristic& heuristic,
         const SearchOptions& options, Incumbent& incumbent, Statistics& statistics)
      : heuristic_(heuristic),
        options_(options),
        incumbent_(incumbent),
        statistics_(statistics),
        context_(context_for(problem, subtour_lp, options.deadline)),
        open_({.bound = incumbent.standing().bound,
               .estimate = 0.0,
               .depth = 0,
               .lp = state_of_nested(subtour_lp, context_.pool)},
              incumbent.has_whole_costs()) {}

  void run() {
    run_spawning([&] { return is_done() ? 0 : take_turn(); });
  }

 private:
  struct Outcome {
    double bound;
    std::vector<Node> children{};
  };

  [[nodiscard]] bool is_done() const {
    return incumbent_.is_good_enough() ||
           (options_.stops_at_any_tour && incumbent_.standing().length != forbidden);
  }
  [[nodiscard]] std::int32_t city_count() const { return context_.problem.degrees.size(); }

  // Returns how many nodes it has opened.
  std::int32_t take_turn() {
    Node node = open_.take();
    Outcome outcome{.bound = node.bound};
    if (node.bound <= incumbent_.standing().cutoff) {
      Statistics own{.nodes = 1};
      try {
        outcome = solve(node, own);
      } catch (const Stopped&) {
        account_for(own);
        throw;
      }
      account_for(own);
    }
    const std::int32_t opened = count_of(outcome.children);
    const double bound = open_.finish(node.bound, outcome.bound, std::move(outcome.children));
    if (bound != forbidden || incumbent_.standing().length != forbidden)
      incumbent_.raise_bound(bound);
    return opened;
  }

  void account_for(const Statistics& own) {
    const std::lock_guard lock(mutex_);
    statistics_ += own;
    if (options_.after_node) options_.after_node(statistics_.nodes);
  }

  [[nodiscard]] NodePlan plan_at(const Node& node, double bound) const {
    const Incumbent::Standing now = incumbent_.standing();
    const double objective = node.depth == 0 ? bound : std::max(bound, node.estimate);
    const double gap = now.length == forbidden ? context_.typical_cost : now.length - objective;
    return plan_for(node.depth == 0, std::max(gap, 0.0), now.cutoff);
  }

  // The root starts afresh after each pass, with fewer edges. It alone changes the reserve.
  Outcome solve(Node& node, Statistics& statistics) {
    double bound = node.bound;
    std::optional<CutLp> lp(std::in_place, context_, node.lp, statistics);
    const std::uint64_t number = ++started_;
    PrimalNode primal(heuristic_, incumbent_, node.depth == 0, options_.seed + number);
    for (std::uint64_t pass = 0;; ++pass) {
      if (options_.is_primal) {
        bound = std::max(bound, primal.run(*lp));
        if (bound > incumbent_.standing().cutoff || is_done()) return {bound};
      }
      CutRounds rounds(*lp, scramble(options_.seed + number) + pass);
      const NodePlan plan = plan_at(node, bound);
      const RoundsEnd end = rounds.run(plan.cuts);
      bound = std::max(bound, rounds.bound());
      if (end == RoundsEnd::cut_off) return {bound};
      if (end == RoundsEnd::unsolved) return branch_blindly(node, *lp, bound);
      if (node.depth == 0) incumbent_.raise_bound(bound);
      const bool is_last = end == RoundsEnd::tailed_off;
      // Ever fewer nodes get a run of the heuristic.
      const bool has_turn =
          is_last && number % (1 + static_cast<std::uint64_t>(std::sqrt(number))) == 0;
      look_for_tours(lp->support(), number + pass,
                     node.depth == 0 || has_turn ? plan.kicks_per_city : 0.0);
      if (bound > incumbent_.standing().cutoff) return {bound};

      if (node.depth > 0 && !is_last) continue;
      const double ceiling = incumbent_.standing().ceiling;
      if (node.depth == 0) eliminate_edges(rounds.prices(), ceiling, context_);
      node.lp = pruned_state(*lp, rounds.prices(), ceiling);
      if (is_last || is_done()) return branch(node, *lp, bound);
      lp.emplace(context_, node.lp, statistics);
    }
  }

  void look_for_tours(const Support& point, std::uint64_t turn, double kicks_per_city) {
    if (const std::optional<Cycle> cycle = tour_of_support(point)) {
      incumbent_.offer(*cycle);
      return;
    }
    if (kicks_per_city == 0.0) return;
    const Effort effort{.kicks = static_cast<std::int64_t>(city_count() * kicks_per_city),
                        .seed = scramble(options_.seed + turn),
                        .enough = incumbent_.standing().bound,
                        .deadline = options_.deadline};
    incumbent_.offer(heuristic_.improve(heuristic_.follow(point), effort));
  }

  Outcome branch(Node& node, CutLp& lp, double bound) {
    const std::optional<Branching> branching =
        choose_branching(lp, incumbent_.standing().cutoff, history_);
    return branching ? split(node, lp, bound, *branching) : branch_blindly(node, lp, bound);
  }

  // Where rounding errors hide a proof, the search still ends, since it fixes one edge after
  // another.
  Outcome branch_blindly(Node& node, const CutLp& lp, double bound) {
    node.lp = lp.state([](VarId) { return true; });
    VarId edge = no_var;
    std::int32_t required = 0;
    for (const VarId column : lp.columns()) {
      const auto [lower, upper] = lp.lp().bounds(column);
      required += lower;
      if (lower < upper && (edge == no_var || lp.lp().value(column) > lp.lp().value(edge)))
        edge = column;
    }
    if (required >= city_count()) return {forbidden};  // Its one tour, if any, has been offered.
    if (edge == no_var) throw std::runtime_error("rounding errors have stopped the search");
    return split(node, lp, bound, {.edge = edge, .estimates = {bound, bound}});
  }

  static Outcome split(const Node& node, const CutLp& lp, double bound,
                       const Branching& branching) {
    Outcome outcome{.bound = bound};
    for (const int side : {0, 1}) {
      outcome.children.push_back({.bound = bound,
                                  .estimate = branching.estimates[side],
                                  .depth = node.depth + 1,
                                  .lp = node.lp});
      impose(branching, side == 1, lp, outcome.children.back().lp);
    }
    return outcome;
  }

  const TourHeuristic& heuristic_;
  const SearchOptions& options_;
  Incumbent& incumbent_;
  Statistics& statistics_;
  std::mutex mutex_;  // For the statistics.
  CutContext context_;
  OpenNodes open_;
  PseudoCosts history_;
  std::atomic<std::uint64_t> started_ = 0;
};

}  // namespace

void search_tours(const Problem& problem, const Lp<double>& subtour_lp,
                  const TourHeuristic& heuristic, const SearchOptions& options,
                  Incumbent& incumbent, Statistics& statistics) {
  if (incumbent.is_good_enough()) return;
  Search(problem, subtour_lp, heuristic, options, incumbent, statistics).run();
}

}  // namespace subtour
