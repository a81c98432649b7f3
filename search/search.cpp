#include "search/search.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <mutex>
#include <new>
#include <optional>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"

namespace subtour::search {
namespace {

// Where rounding errors hide a proof, branching can still reach one, as it fixes one column after
// another. That is tried at so many nodes whose LP is unsolved, and at so many, for each base row,
// whose LP is solved but proves too little.
constexpr std::int64_t most_unsolved_nodes = 32;
constexpr std::int64_t most_imprecise_nodes_per_row = 20;

NodeId id_of_child(NodeId parent, int side, const PackedLp& lp) {
  std::uint64_t key = scramble(static_cast<std::uint64_t>(parent)) + side;
  for (const std::string* bytes : {&lp.columns, &lp.rows}) {
    for (const char byte : *bytes) key = scramble(key) + static_cast<unsigned char>(byte);
  }
  return NodeId{scramble(key)};
}

class Search {
 public:
  Search(Context& context, Client& client, Tree& tree, const Options& options,
         Statistics& statistics)
      : context_(context),
        client_(client),
        tree_(tree),
        options_(options),
        statistics_(statistics),
        pivots_left_(options.pivots),
        imprecise_left_(most_imprecise_nodes_per_row * count_of(context.model.base_rows())) {}

  Failure run() {
    tree_.put_back_taken();
    client_.raise_bound(tree_.bound());
    const std::int32_t waiting = tree_.open_count();
    std::atomic<bool> has_started = false;
    run_spawning([&] {
      if (!has_started.exchange(true)) return waiting;
      return is_done() || pivots_left_ <= 0 ? 0 : take_turn();
    });
    if (lacks_memory_) return Failure::memory;
    return tree_.has_given_up() ? Failure::rounding : Failure::none;
  }

 private:
  // A node being solved.
  struct Visit {
    Node node;
    NodeBound bound;
    Statistics statistics{.nodes = 1};
    std::uint64_t number = 0;
    std::uint64_t pass = 0;
    std::optional<NodeLp> lp{};
    Trail trail{};

    [[nodiscard]] bool is_root() const { return node.depth == 0; }
  };

  [[nodiscard]] bool is_done() const { return lacks_memory_ || client_.is_satisfied(); }
  [[nodiscard]] bool is_pruned(double bound) const {
    return bound > client_.levels().cutoff || bound == infinity;
  }
  [[nodiscard]] bool is_held(const Visit& visit) const {
    return visit.is_root() && options_.holds_root && options_.holds_root();
  }
  [[nodiscard]] bool has_spent_pivots(const Visit& visit) const {
    return visit.statistics.pivots.dual >= pivots_left_;
  }

  // Returns how many nodes it has opened.
  std::int32_t take_turn() {
    const Node node = tree_.take();
    if (is_pruned(node.bound)) {
      tree_.close(node);
      client_.raise_bound(tree_.bound());
      return 0;
    }
    Visit visit{.node = node, .bound = {options_.journal, node.id, node.bound}};
    std::int32_t opened = 0;
    try {
      opened = solve(visit);
      limit_pool();
    } catch (const std::bad_alloc&) {
      visit.lp.reset();
      lacks_memory_ = true;
    } catch (const Stopped&) {
      suspend(visit);
      end_turn(visit);
      throw;
    }
    end_turn(visit);
    return opened;
  }

  void end_turn(const Visit& visit) {
    pivots_left_ -= visit.statistics.pivots.dual;
    client_.raise_bound(tree_.bound());
    const std::lock_guard lock(mutex_);
    statistics_ += visit.statistics;
    if (options_.after_node) options_.after_node(statistics_.nodes);
  }

  void limit_pool() {
    if (context_.pool.size() <= options_.most_cuts) return;
    context_.pool.thin_out(needs_of(tree_.nodes()), options_.most_cuts);
  }

  // Passes of rounds, until the cuts tail off. Returns how many nodes it has opened, as do the
  // functions that it ends with.
  std::int32_t solve(Visit& visit) {
    visit.number = tree_.count_visit();
    visit.lp.emplace(context_, visit.node.lp ? tree_.unpack(visit.node) : client_.root(),
                     visit.statistics);
    // A hook that starts anew after each stop might never let the root get on.
    const NodeHook hook = visit.is_root() && visit.node.lp
                              ? NodeHook()
                              : client_.hook(visit.is_root(), options_.seed + visit.number);
    for (;; ++visit.pass) {
      if (hook) hook(*visit.lp, visit.bound);
      if (is_pruned(visit.bound.value())) return close(visit);
      if (is_done()) return suspend(visit);

      Rounds rounds(*visit.lp, visit.bound, plan_for(visit), seed_for(visit),
                    std::move(visit.trail));
      const RoundsEnd end = rounds.run();
      visit.trail = rounds.trail();
      if (end == RoundsEnd::cut_off) return close(visit);
      if (end == RoundsEnd::unsolved)
        return --unsolved_left_ < 0 ? give_up(visit) : split_blindly(visit);
      if (visit.is_root()) publish(visit, options_.keeps_progress);

      const bool is_last = end == RoundsEnd::tailed_off;
      client_.look_for_solutions(*visit.lp, effort_for(visit, is_last), seed_for(visit));
      if (is_pruned(visit.bound.value())) return close(visit);
      if (is_done()) return suspend(visit);
      const bool allows_new_cuts = visit.is_root() && eliminate_columns(visit, rounds.prices());
      if (is_last && !allows_new_cuts)
        return is_held(visit) ? pause(visit) : branch(visit, rounds.prices());
      if (!visit.is_root()) continue;
      // The root starts afresh, with fewer columns.
      const LpState state = fix_columns(visit, rounds.prices());
      visit.lp.emplace(context_, state, visit.statistics);
      limit_pool();
      if (has_spent_pivots(visit)) return pause(visit);
    }
  }

  // Tells the tree and the client how far an open node has come.
  void publish(Visit& visit, bool with_lp) {
    visit.node.bound = visit.bound.settle();
    if (with_lp && visit.lp) visit.node.lp = tree_.pack(visit.lp->state(), visit.node.depth);
    tree_.update(visit.node);
    client_.raise_bound(tree_.bound());
  }

  std::int32_t suspend(Visit& visit) {
    publish(visit, /*with_lp=*/true);
    return 0;
  }

  // It will be counted when it goes on.
  std::int32_t pause(Visit& visit) {
    visit.statistics.nodes = 0;
    return suspend(visit);
  }

  std::int32_t close(Visit& visit) {
    visit.node.bound = visit.bound.settle();
    tree_.close(visit.node);
    return 0;
  }

  std::int32_t give_up(Visit& visit) {
    tree_.give_up();
    return close(visit);
  }

  [[nodiscard]] std::uint64_t seed_for(const Visit& visit) const {
    return scramble(options_.seed + visit.number) + visit.pass;
  }

  [[nodiscard]] CutPlan plan_for(const Visit& visit) const {
    const Levels levels = client_.levels();
    const double known = std::max(visit.bound.value(), visit.node.estimate);
    const double gap = levels.best - (known == -infinity ? visit.lp->objective() : known);
    CutPlan plan =
        client_.plan(visit.is_root(),
                     gap == infinity ? context_.options.simplex.typical_cost : std::max(gap, 0.0));
    plan.cutoff = levels.cutoff;
    return plan;
  }

  // Ever fewer nodes get a run of the heuristic.
  [[nodiscard]] Effort effort_for(const Visit& visit, bool is_last_pass) const {
    if (visit.is_root()) {
      const bool is_due = is_last_pass || has_spent_pivots(visit) ||
                          (visit.pass + 1) % options_.passes_per_heuristic == 0;
      return is_due ? Effort::thorough : Effort::none;
    }
    const auto period = 1 + static_cast<std::uint64_t>(std::sqrt(visit.number));
    return is_last_pass && visit.number % period == 0 ? Effort::light : Effort::none;
  }

  bool eliminate_columns(Visit& visit, const Prices& prices) {
    visit.bound.rely_on(*visit.lp, prices);
    return client_.eliminate_columns(*visit.lp, prices, client_.levels().improving);
  }

  // At the root, the elimination has relied on the same prices.
  LpState fix_columns(Visit& visit, const Prices& prices) {
    if (!visit.is_root()) visit.bound.rely_on(*visit.lp, prices);
    return fix_by_reduced_costs(*visit.lp, prices, client_.levels().improving,
                                options_.columns_kept);
  }

  std::int32_t branch(Visit& visit, const Prices& prices) {
    NodeLp& lp = *visit.lp;
    const Levels levels = client_.levels();
    std::vector<Candidate> columns = column_candidates(lp);
    std::vector<Candidate> rows = client_.row_candidates(lp);
    const bool is_whole = columns.empty() && rows.empty();
    // In exact arithmetic, either of these would have closed the node.
    const bool is_imprecise = is_whole || lp.objective() > (levels.cutoff + levels.best) / 2;
    if (is_imprecise && --imprecise_left_ < 0) return give_up(visit);
    if (is_whole) return split_blindly(visit);
    const LpState state = fix_columns(visit, prices);
    return split(
        visit, state,
        choose_branching(lp, std::move(columns), std::move(rows), levels.cutoff, tree_.history()));
  }

  std::int32_t split_blindly(Visit& visit) {
    if (client_.take_forced_solution(*visit.lp)) {
      visit.node.bound = infinity;
      tree_.close(visit.node);
      return 0;
    }
    const std::optional<Branching> branching = any_branching(*visit.lp);
    if (!branching) return give_up(visit);
    return split(visit, visit.lp->state(),
                 {*branching, {visit.bound.value(), visit.bound.value()}});
  }

  std::int32_t split(Visit& visit, const LpState& state, const Choice& choice) {
    ++(choice.branching.row ? visit.statistics.row_branchings : visit.statistics.column_branchings);
    if (visit.is_root()) tree_.set_reference(state);
    std::array<Node, 2> children;
    for (const int side : {0, 1}) {
      LpState own = state;
      impose(choice.branching, side, own);
      const std::shared_ptr<const PackedLp> lp = tree_.pack(own, visit.node.depth + 1);
      children[side] = {.id = id_of_child(visit.node.id, side, *lp),
                        .bound = visit.bound.settle(),
                        .estimate = choice.estimates[side],
                        .depth = visit.node.depth + 1,
                        .lp = lp};
    }
    if (options_.journal != nullptr)
      options_.journal->note(visit.node.id, choice.branching, {children[0].id, children[1].id});
    tree_.replace(visit.node, children);
    return count_of(children);
  }

  Context& context_;
  Client& client_;
  Tree& tree_;
  const Options& options_;
  Statistics& statistics_;
  std::mutex mutex_;  // For the statistics.
  std::atomic<std::int64_t> unsolved_left_ = most_unsolved_nodes;
  std::atomic<std::int64_t> pivots_left_;
  std::atomic<std::int64_t> imprecise_left_;
  std::atomic<bool> lacks_memory_ = false;
};

}  // namespace

const char* reason_for(Failure failure) {
  if (failure == Failure::none) return "";
  return failure == Failure::memory ? "the memory ran out before the proof was complete"
                                    : "rounding errors kept a part of the proof out of reach";
}

Failure run(Context& context, Client& client, Tree& tree, const Options& options,
            Statistics& statistics) {
  return Search(context, client, tree, options, statistics).run();
}

}  // namespace subtour::search
