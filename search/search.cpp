#include "search/search.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <new>
#include <optional>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "search/open_nodes.h"

namespace subtour::search {
namespace {

// Where rounding errors hide a proof, branching can still reach one, as it fixes one column after
// another. That is tried at so many nodes whose LP is unsolved, and at so many, for each base row,
// whose LP is solved but proves too little.
constexpr std::int64_t most_unsolved_nodes = 32;
constexpr std::int64_t most_imprecise_nodes_per_row = 20;

class Search {
 public:
  Search(Context& context, Client& client, LpState root, const Options& options,
         Statistics& statistics)
      : context_(context),
        client_(client),
        options_(options),
        statistics_(statistics),
        open_({.bound = -infinity, .estimate = -infinity, .depth = 0, .lp = std::move(root)},
              options.step),
        imprecise_left_(most_imprecise_nodes_per_row * count_of(context.model.base_rows())) {}

  Failure run() {
    run_spawning([&] { return is_done() ? 0 : take_turn(); });
    return failure_;
  }

 private:
  // A node being solved.
  struct Visit {
    Node node;
    Statistics statistics{.nodes = 1};
    std::uint64_t number = 0;
    std::uint64_t pass = 0;
    std::optional<NodeLp> lp{};

    [[nodiscard]] bool is_root() const { return node.depth == 0; }
    void raise_bound(double bound) { node.bound = std::max(node.bound, bound); }
  };
  using Children = std::vector<Node>;

  [[nodiscard]] bool is_done() const {
    return failure_ == Failure::memory || client_.is_satisfied();
  }
  [[nodiscard]] bool is_pruned(const Node& node) const {
    return node.bound > client_.levels().cutoff || node.bound == infinity;
  }

  // Returns how many nodes it has opened.
  std::int32_t take_turn() {
    Visit visit{.node = open_.take()};
    const double taken = visit.node.bound;
    Children children = is_pruned(visit.node) ? Children() : solve_and_count(visit);
    const std::int32_t opened = count_of(children);
    client_.raise_bound(open_.finish(taken, visit.node.bound, std::move(children)));
    return opened;
  }

  Children solve_and_count(Visit& visit) {
    Children children;
    try {
      children = solve(visit);
    } catch (const std::bad_alloc&) {
      visit.lp.reset();
      failure_ = Failure::memory;
    } catch (const Stopped&) {
      count(visit.statistics);
      throw;
    }
    count(visit.statistics);
    return children;
  }

  void count(const Statistics& spent) {
    const std::lock_guard lock(mutex_);
    statistics_ += spent;
    if (options_.after_node) options_.after_node(statistics_.nodes);
  }

  // Passes of rounds, until the cuts tail off.
  Children solve(Visit& visit) {
    Node& node = visit.node;
    visit.number = ++started_;
    visit.lp.emplace(context_, node.lp, visit.statistics);
    const NodeHook hook = client_.hook(visit.is_root(), options_.seed + visit.number);
    for (;; ++visit.pass) {
      if (hook) visit.raise_bound(hook(*visit.lp));
      if (is_pruned(node) || is_done()) return {};

      Rounds rounds(*visit.lp, plan_for(visit), seed_for(visit));
      const RoundsEnd end = rounds.run();
      visit.raise_bound(rounds.bound());
      if (end == RoundsEnd::cut_off) return {};
      if (end == RoundsEnd::unsolved)
        return --unsolved_left_ < 0 ? give_up() : split_blindly(visit);
      if (visit.is_root()) client_.raise_bound(node.bound);

      const bool is_last = end == RoundsEnd::tailed_off;
      client_.look_for_solutions(*visit.lp, effort_for(visit, is_last), seed_for(visit));
      if (is_pruned(node) || is_done()) return {};
      if (is_last) return branch(visit, rounds.prices());
      if (!visit.is_root()) continue;
      // The root starts afresh, with fewer columns.
      const LpState state = fix_columns(visit, rounds.prices());
      visit.lp.emplace(context_, state, visit.statistics);
    }
  }

  [[nodiscard]] std::uint64_t seed_for(const Visit& visit) const {
    return scramble(options_.seed + visit.number) + visit.pass;
  }

  [[nodiscard]] CutPlan plan_for(const Visit& visit) const {
    const Levels levels = client_.levels();
    const double known = std::max(visit.node.bound, visit.node.estimate);
    const double gap = levels.best - (known == -infinity ? visit.lp->objective() : known);
    CutPlan plan =
        client_.plan(visit.is_root(),
                     gap == infinity ? context_.options.simplex.typical_cost : std::max(gap, 0.0));
    plan.cutoff = levels.cutoff;
    return plan;
  }

  // Ever fewer nodes get a run of the heuristic.
  [[nodiscard]] static Effort effort_for(const Visit& visit, bool is_last_pass) {
    if (visit.is_root()) return Effort::thorough;
    const auto period = 1 + static_cast<std::uint64_t>(std::sqrt(visit.number));
    return is_last_pass && visit.number % period == 0 ? Effort::light : Effort::none;
  }

  LpState fix_columns(Visit& visit, const Prices& prices) {
    const double value = client_.levels().improving;
    if (visit.is_root()) client_.eliminate_columns(*visit.lp, prices, value);
    return fix_by_reduced_costs(*visit.lp, prices, value, options_.columns_kept);
  }

  Children branch(Visit& visit, const Prices& prices) {
    NodeLp& lp = *visit.lp;
    const Levels levels = client_.levels();
    std::vector<Candidate> columns = column_candidates(lp);
    // In exact arithmetic, either of these would have closed the node.
    const bool is_imprecise = columns.empty() || lp.objective() > (levels.cutoff + levels.best) / 2;
    if (is_imprecise && --imprecise_left_ < 0) return give_up();
    if (columns.empty()) return split_blindly(visit);
    const LpState state = fix_columns(visit, prices);
    return split(visit, state,
                 choose_branching(lp, std::move(columns), client_.row_candidates(lp), levels.cutoff,
                                  history_));
  }

  Children split_blindly(Visit& visit) {
    if (client_.take_forced_solution(*visit.lp)) {
      visit.raise_bound(infinity);
      return {};
    }
    const std::optional<Branching> branching = any_branching(*visit.lp);
    if (!branching) return give_up();
    return split(visit, visit.lp->state(), {*branching, {visit.node.bound, visit.node.bound}});
  }

  static Children split(Visit& visit, const LpState& state, const Choice& choice) {
    ++(choice.branching.row ? visit.statistics.row_branchings : visit.statistics.column_branchings);
    Children children;
    for (const int side : {0, 1}) {
      children.push_back({.bound = visit.node.bound,
                          .estimate = choice.estimates[side],
                          .depth = visit.node.depth + 1,
                          .lp = state});
      impose(choice.branching, side, children.back().lp);
    }
    return children;
  }

  Children give_up() {
    Failure none = Failure::none;
    failure_.compare_exchange_strong(none, Failure::rounding);
    return {};
  }

  Context& context_;
  Client& client_;
  const Options& options_;
  Statistics& statistics_;
  std::mutex mutex_;  // For the statistics.
  OpenNodes open_;
  PseudoCosts history_;
  std::atomic<std::uint64_t> started_ = 0;
  std::atomic<std::int64_t> unsolved_left_ = most_unsolved_nodes;
  std::atomic<std::int64_t> imprecise_left_;
  std::atomic<Failure> failure_ = Failure::none;
};

}  // namespace

Failure run(Context& context, Client& client, LpState root, const Options& options,
            Statistics& statistics) {
  return Search(context, client, std::move(root), options, statistics).run();
}

}  // namespace subtour::search
