#include "search/rounds.h"

#include <algorithm>
#include <utility>

#include "core/hash.h"
#include "core/tolerances.h"

namespace subtour::search {
namespace {

constexpr std::int32_t oldest_row = 1;
constexpr std::int32_t all_turns = std::numeric_limits<std::int32_t>::max();
constexpr double least_pool_violation = 0.01;
constexpr double exactly = 0.0;

}  // namespace

std::vector<RowRef> ranked_by_merit(std::vector<RowRef> cuts, Point& point) {
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t at = 0; at < cuts.size(); ++at) {
    if (const double merit = point.merit(*cuts[at]); merit > 0.0) order.emplace_back(-merit, at);
  }
  std::sort(order.begin(), order.end());
  std::vector<RowRef> ranked;
  ranked.reserve(order.size());
  for (const auto& [rank, at] : order) ranked.push_back(std::move(cuts[at]));
  return ranked;
}

RoundsEnd Rounds::run() {
  const double roughness = plan_.roughness.usual;
  if (const Stop stop = solve(/*prices_all=*/false, roughness)) return *stop;
  for (std::int32_t round = 1;; ++round) {
    const Mark start = mark();
    if (const Stop stop = separate_in_stages(start)) return *stop;
    const bool has_gained = has_gained_since(start);
    if (has_gained && round < plan_.most_rounds) continue;
    if (!has_gained && overflows_ > start.overflows && plan_.patience-- > 0) continue;
    if (has_gained && roughness > 0.0)
      return solve(/*prices_all=*/true, roughness).value_or(RoundsEnd::out_of_rounds);

    const Mark separated = mark();
    if (const Stop stop = settle()) return *stop;
    if (has_gained) return RoundsEnd::out_of_rounds;
    // With no least gain, it ends only at a point in which the separators found nothing.
    if (plan_.least_gain > -infinity || changes_ == separated.changes) return RoundsEnd::tailed_off;
  }
}

bool Rounds::has_gained_since(const Mark& start) const {
  return changes_ > start.changes && lp_.objective() - start.objective > plan_.least_gain;
}

auto Rounds::separate_in_stages(const Mark& start) -> Stop {
  ++lp_.statistics().rounds;
  const auto [usual, for_separators] = plan_.roughness;
  for (const Separator& separator : plan_.stages) {
    if (const Stop stop = add_constraints(plan_.constraint_turns, /*searches_pool=*/true, usual))
      return stop;
    if (for_separators < usual) {
      if (const Stop stop = solve(/*prices_all=*/false, for_separators)) return stop;
    }
    std::vector<RowRef> cuts;
    {
      const Stopwatch watch(lp_.statistics().seconds.separation);
      cuts = separator(lp_, trail_.extend(lp_, plan_.memory), seed_ = scramble(seed_));
    }
    if (const Stop stop = add_in_batches(std::move(cuts), usual)) return stop;
    if (has_gained_since(start)) break;
  }
  return std::nullopt;
}

// Ends at an optimum over all columns and constraints, on the true costs.
auto Rounds::settle() -> Stop {
  for (;;) {
    if (const Stop stop = solve(/*prices_all=*/true, exactly)) return stop;
    const Mark priced = mark();
    if (const Stop stop = add_constraints(all_turns, /*searches_pool=*/false, exactly)) return stop;
    if (changes_ == priced.changes) return std::nullopt;
  }
}

// Until the point violates none, or the turns are over. The pool is searched in the first alone.
auto Rounds::add_constraints(std::int32_t turns, bool searches_pool, double roughness) -> Stop {
  for (std::int32_t turn = 0; turn < turns; ++turn) {
    std::vector<RowRef> cuts;
    {
      const Stopwatch watch(lp_.statistics().seconds.separation);
      const std::unique_ptr<Point> point = lp_.context().model.point(lp_);
      cuts = point->violated_constraints();
      if (searches_pool && turn == 0) {
        for (RowRef& cut : lp_.context().pool.violated(*point, least_pool_violation))
          cuts.push_back(std::move(cut));
      }
    }
    const Mark before = mark();
    if (const Stop stop = add_in_batches(std::move(cuts), roughness)) return stop;
    if (changes_ == before.changes) break;
  }
  return std::nullopt;
}

auto Rounds::add_in_batches(std::vector<RowRef> cuts, double roughness) -> Stop {
  for (std::int32_t batch = 0; batch < plan_.most_batches && !cuts.empty(); ++batch) {
    lp_.deadline().check();
    {
      const Stopwatch watch(lp_.statistics().seconds.separation);
      cuts = ranked_by_merit(std::move(cuts), *lp_.context().model.point(lp_));
    }
    const auto batch_end = cuts.begin() + std::min(count_of(cuts), plan_.batch_size);
    const std::int32_t added = lp_.add_cuts({cuts.begin(), batch_end});
    cuts.erase(cuts.begin(), batch_end);
    if (added == 0) continue;
    ++changes_;
    const double before = lp_.objective();
    if (const Stop stop = solve(/*prices_all=*/false, roughness)) return stop;
    // Rows leave only after progress, so that none can come and go for ever.
    const double noise = tolerance::perturbation * lp_.context().options.simplex.typical_cost;
    if (lp_.objective() > before + noise) lp_.age_rows(oldest_row);
  }
  if (!cuts.empty()) ++overflows_;
  return std::nullopt;
}

// Only the prices are believed: the end of a solve merely says which multipliers to price.
auto Rounds::solve(bool prices_all, double roughness) -> Stop {
  using general::End;
  for (double limit = plan_.cutoff;;) {
    lp_.deadline().check();
    const auto [end, ray] =
        lp_.solve(limit, /*on_true_costs=*/prices_all && roughness == exactly, roughness);
    const bool is_solved = end == End::optimal || end == End::rough;
    if (is_solved && !prices_all) return std::nullopt;
    prices_ = end == End::infeasible ? Prices(lp_, ray, general::Multipliers::ray) : Prices(lp_);
    bound_.offer(lp_, *prices_);
    if (bound_.value() > plan_.cutoff || bound_.value() == infinity) return RoundsEnd::cut_off;
    if (end == End::unfinished || end == End::unbounded) return RoundsEnd::unsolved;
    if (!prices_->wanted().empty()) {
      lp_.add_columns(prices_->wanted());
      ++changes_;
    } else if (end == End::cut_off) {
      limit = infinity;  // The shifts of the costs had lifted the objective over the cutoff.
      prices_all = true;
      roughness = exactly;
    } else {
      return is_solved ? Stop() : RoundsEnd::unsolved;
    }
  }
}

}  // namespace subtour::search
