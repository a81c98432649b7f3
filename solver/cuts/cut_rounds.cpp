#include "solver/cuts/cut_rounds.h"

#include <algorithm>
#include <utility>

#include "core/hash.h"
#include "core/tolerances.h"
#include "separation/combs/combs.h"

namespace subtour {
namespace {

constexpr std::int32_t oldest_row = 1;
constexpr std::int32_t pool_searches_per_stage = 2;
constexpr double least_pool_violation = 0.01;

// Many cuts of one round say much the same, and once the best are in, most others hold.
std::int32_t batch_size(const CutLp& lp) { return 15 + lp.graph().city_count() / 40; }

// The violated ones, best first. Short rows count for more than their depth alone would say, since
// they keep the pivots cheap.
std::vector<std::int32_t> rank_cuts(const std::vector<const Cut*>& cuts, const Support& point) {
  CutExpander expander(point.graph);
  std::vector<std::pair<double, std::int32_t>> depths;
  for (std::int32_t at = 0; at < count_of(cuts); ++at) {
    double violation = cuts[at]->demand;
    double squared_length = 0.0;
    for (const auto& [edge, weight] : expander.row(*cuts[at])) {
      violation -= weight * point.values[edge];
      squared_length += static_cast<double>(weight) * weight;
    }
    const double scale =
        cuts[at]->is_rounded() ? cuts[at]->modulus / 2.0 : 1.0;  // As if for a comb.
    if (violation > tolerance::factored_violation)
      depths.emplace_back(-violation * scale / (1.0 + squared_length), at);
  }
  std::sort(depths.begin(), depths.end());
  std::vector<std::int32_t> order;
  order.reserve(depths.size());
  for (const auto& [depth, at] : depths) order.push_back(at);
  return order;
}

}  // namespace

RoundsEnd CutRounds::run(const CutPlan& plan) {
  cutoff_ = plan.cutoff;
  if (!solve(/*prices_all=*/false)) return end_;
  for (std::int32_t round = 1;; ++round) {
    bool has_gained = false;
    if (!separate_in_stages(plan, has_gained)) return end_;
    if (has_gained && round < plan.most_rounds) continue;

    const std::size_t columns = lp_.columns().size();
    const std::int64_t rows_added = rows_added_;
    for (std::int64_t before = -1; before != rows_added_;) {
      before = rows_added_;
      if (!solve(/*prices_all=*/true) || !add_cheap_cuts(/*all_subtours=*/true)) return end_;
    }
    // With no tailing off, it ends only at a point in which the separators found nothing.
    const bool has_changed = columns != lp_.columns().size() || rows_added != rows_added_;
    if (has_gained || !has_changed || plan.least_gain > -forbidden) {
      return has_gained ? RoundsEnd::out_of_rounds : RoundsEnd::tailed_off;
    }
  }
}

bool CutRounds::separate_in_stages(const CutPlan& plan, bool& has_gained) {
  const double start = lp_.lp().objective();
  const std::int64_t rows_added = rows_added_;
  ++lp_.statistics().rounds;
  for (const std::vector<Family>& families : plan.stages) {
    if (!add_cheap_cuts(/*all_subtours=*/false)) return false;
    std::vector<Cut> cuts;
    {
      const Stopwatch watch(lp_.statistics().seconds.separation);
      cuts = separate(families, lp_.support(), lp_, seed_ = scramble(seed_));
    }
    if (!add_in_batches(std::move(cuts))) return false;
    has_gained = rows_added_ > rows_added && lp_.lp().objective() - start > plan.least_gain;
    if (has_gained) break;
  }
  return true;
}

// Subtour cuts until there are none, and unless only those are wanted, some from the pool.
bool CutRounds::add_cheap_cuts(bool all_subtours) {
  CutPool& pool = lp_.context().pool;
  for (std::int32_t turn = all_subtours ? pool_searches_per_stage : 0;; ++turn) {
    std::vector<Cut> cuts;
    {
      const Stopwatch watch(lp_.statistics().seconds.separation);
      const Support point = lp_.support();
      cuts = find_subtours(point);
      if (turn < pool_searches_per_stage) {
        for (const auto& found : pool.search(point, least_pool_violation))
          cuts.push_back(pool[found.id]);
      }
    }
    const std::int64_t before = rows_added_;
    if (!add_in_batches(std::move(cuts))) return false;
    if (rows_added_ == before) return true;
  }
}

bool CutRounds::add_in_batches(std::vector<Cut> cuts) {
  std::vector<Cut*> waiting;
  waiting.reserve(cuts.size());
  for (Cut& cut : cuts) waiting.push_back(&cut);
  while (!waiting.empty()) {
    std::vector<CutId> batch;
    {
      const Stopwatch watch(lp_.statistics().seconds.separation);
      std::vector<Cut*> rest;
      for (const std::int32_t at : rank_cuts({waiting.begin(), waiting.end()}, lp_.support())) {
        if (count_of(batch) < batch_size(lp_)) {
          batch.push_back(lp_.context().pool.add(std::move(*waiting[at])));
        } else {
          rest.push_back(waiting[at]);
        }
      }
      waiting = std::move(rest);
    }
    if (batch.empty()) break;
    const std::int32_t added = lp_.add_cuts(batch);
    if (added == 0) continue;
    rows_added_ += added;
    const double before = lp_.lp().objective();
    if (!solve(/*prices_all=*/false)) return false;
    // Rows leave only after progress, so that none can come and go for ever.
    if (lp_.lp().objective() > before + tolerance::perturbation * lp_.context().typical_cost)
      lp_.age_rows(oldest_row);
  }
  return true;
}

bool CutRounds::solve(bool prices_all) {
  for (double limit = cutoff_;;) {
    lp_.context().simplex.deadline.check();
    const DualOutcome outcome = lp_.solve(limit, /*on_true_costs=*/prices_all);
    if (outcome.end == DualEnd::optimal && !prices_all) return true;
    if (!price(outcome)) return false;
    if (!prices_->wanted().empty()) {
      lp_.add_edges(prices_->wanted());
    } else if (outcome.end == DualEnd::optimal) {
      return true;
    } else {
      limit = forbidden;  // The shifts of the costs had lifted the objective over the cutoff.
      prices_all = true;
    }
  }
}

bool CutRounds::price(const DualOutcome& outcome) {
  if (!outcome.ray) {
    bound_ = std::max(bound_, prices_.emplace(lp_).bound());
    end_ = RoundsEnd::cut_off;
    return bound_ <= cutoff_;
  }
  const bool is_infeasible = prices_.emplace(lp_, *outcome.ray).bound() > 0.0;
  if (is_infeasible) bound_ = forbidden;
  end_ = is_infeasible ? RoundsEnd::cut_off : RoundsEnd::unsolved;
  return !is_infeasible && !prices_->wanted().empty();
}

}  // namespace subtour
