#include "solver/freight/fleet/master.h"

#include <algorithm>
#include <cmath>
#include <deque>

#include "core/random_stream.h"
#include "core/tolerances.h"
#include "solver/freight/fleet/annealing.h"
#include "solver/freight/fleet/capacity_cuts.h"
#include "solver/freight/fleet/rounding.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t columns_per_row = 3;
constexpr std::size_t rounds_to_judge_gain = 5;
// Over those rounds, as a share of the objective.
constexpr double least_gain_at_root = 1e-4;
constexpr double least_gain_in_dive = 2e-3;
constexpr double least_gain_by_cuts = 5e-4;
constexpr double first_caution = 0.5;
constexpr double least_caution = 0.02;
constexpr double share_of_proof = 0.7;       // Of each turn.
constexpr double share_fixed_at_once = 0.1;  // Of the trucks that are not fixed yet.
constexpr double noise_in_dive = 0.5;
constexpr double share_of_mending = 0.3;  // Of the time of a dive.
constexpr std::size_t most_pooled_cuts = 50'000;

}  // namespace

Master::Master(const Fleet& fleet, BestPlan& best, const Settings& settings)
    : fleet_(fleet),
      best_(best),
      settings_(settings),
      model_(fleet, settings),
      context_{model_, {.simplex = {.typical_cost = fleet.typical_cost}}},
      root_(std::make_unique<search::NodeLp>(context_, search::LpState(), statistics_)),
      has_root_(!settings.uses_heuristics),
      caution_(settings.uses_heuristics ? first_caution : 0.0),
      can_dive_(settings.uses_heuristics),
      tree_({}, context_.pool, /*step=*/1.0) {}

search::Failure Master::run(const Deadline& deadline) {
  context_.options.simplex.deadline = deadline;
  if (!has_root_) {
    add_best_plan();
    can_dive_ = solve_root();
    if (!can_dive_) caution_ = 0.0;
    has_root_ = true;
  }
  try {
    if (can_dive_)
      context_.options.simplex.deadline = deadline.within(share_of_proof * deadline.seconds_left());
    while (caution_ >= least_caution) prove_bound();
    return branch();
  } catch (const Stopped&) {
    if (!can_dive_) throw;
  }
  context_.options.simplex.deadline = deadline;
  for (;;) {
    deadline.check();
    dive();
  }
}

void Master::add_best_plan() {
  for (const Trip& trip : best_.plan()) {
    const search::Column column = model_.column_for(trip);
    if (!root_->find(column.key)) root_->add_columns({&column, 1});
  }
}

// Returns whether the LP has a point.
bool Master::generate(LpRef& lp, double least_gain) {
  model_.set_mode(PricingMode::heuristic);
  for (std::deque<double> objectives;;) {
    ++statistics_.rounds;
    const auto [end, ray] = lp->solve(infinity, /*on_true_costs=*/true);
    const bool has_point = end == general::End::optimal;
    if (!has_point && end != general::End::infeasible) return false;
    if (has_point) objectives.push_back(lp->objective());
    if (objectives.size() > rounds_to_judge_gain) {
      if (objectives.front() - objectives.back() <= least_gain * objectives.back())
        return has_point;
      objectives.pop_front();
    }
    const search::Prices prices =
        has_point ? search::Prices(*lp) : search::Prices(*lp, ray, general::Multipliers::ray);
    if (prices.wanted().empty()) return has_point;
    if (has_point) drop_columns(lp);
    lp->add_columns(prices.wanted());
  }
}

// Once there are too many, keeps those with the least reduced costs.
void Master::drop_columns(LpRef& lp) {
  const general::Lp& inner = lp->lp();
  const std::int32_t kept = columns_per_row * inner.row_count();
  if (inner.column_count() < 2 * kept) return;
  const auto reduced_cost = [&](search::ColumnId id) {
    return inner.reduced_cost(general::Lp::var(id));
  };
  std::vector<double> costs;
  for (const search::ColumnId id : inner.column_ids()) costs.push_back(reduced_cost(id));
  std::nth_element(costs.begin(), costs.begin() + kept, costs.end());
  const search::LpState state = lp->state([&](search::ColumnId id, const search::Column& column) {
    return column.state != general::State::at_lower || reduced_cost(id) <= costs[kept];
  });
  lp = std::make_unique<search::NodeLp>(context_, state, statistics_);
}

bool Master::solve_root() {
  for (double before = -infinity; generate(root_, least_gain_at_root);) {
    const double objective = root_->objective();
    if (objective - std::exchange(before, objective) < least_gain_by_cuts * objective) return true;
    const std::uint64_t seed = settings_.seed + statistics_.rounds;
    if (root_->add_cuts(
            find_capacity_cuts(fleet_, model_.shares_of(*root_), seed, root_->deadline())) == 0)
      return true;
  }
  return false;
}

void Master::prove_bound() {
  if (!is_bounding_ && !generate(root_, least_gain_at_root)) {
    caution_ = 0.0;
    return;
  }
  if (!std::exchange(is_bounding_, true)) model_.forget_depots();
  IdVector<RowId, double> duals = root_->lp().duals();
  for (double& dual : duals) dual *= 1.0 - caution_;
  for (const GoodId id : fleet_.goods.ids()) {
    const Good& good = fleet_.goods[id];
    duals[TripModel::row_of(id)] +=
        caution_ * fleet_.cheapest(good.from, good.to) / fleet_.network.capacity;
  }
  model_.set_mode(PricingMode::bounding);
  const search::Prices prices(*root_, duals, general::Multipliers::duals);
  best_.raise_bound(prices.bound());
  root_->add_columns(prices.wanted());
  caution_ /= 2;
  is_bounding_ = false;
}

void Master::dive() {
  if (!dive_) dive_ = std::make_unique<search::NodeLp>(context_, root_->state(), statistics_);
  const Deadline& deadline = context_.options.simplex.deadline;
  const std::uint64_t seed = settings_.seed + dives_;
  std::optional<Draft> draft;
  double seconds = 0.0;
  for (bool goes_on = true; goes_on;) {
    const Stopwatch watch(seconds);
    if (!generate(dive_, least_gain_in_dive)) break;
    draft = round_point(fleet_, model_.shares_of(*dive_), seed, deadline);
    if (draft->is_complete()) best_.offer(draft->plan());
    goes_on = dive_->objective() < best_.cost() && fix_routes();
  }
  dive_.reset();
  fixed_.clear();
  ++dives_;
  if (draft) anneal(*draft, seconds * share_of_mending, Heat::mends, seed, deadline, best_);
}

// Returns whether there were any to fix.
bool Master::fix_routes() {
  RandomStream random(settings_.seed + statistics_.rounds);
  std::vector<std::pair<double, Route>> open;
  double trucks = 0.0;
  for (RouteTotals& totals : totals_by_route(fleet_, model_.shares_of(*dive_))) {
    const auto fixed = fixed_.find(totals.route);
    const double more = totals.trucks - (fixed == fixed_.end() ? 0.0 : fixed->second);
    if (more <= tolerance::factored_violation) continue;
    trucks += more;
    open.emplace_back(more * (1.0 + noise_in_dive * random.fraction()), std::move(totals.route));
  }
  if (open.empty()) return false;
  std::ranges::sort(open, std::greater());
  open.resize(
      1 + static_cast<std::size_t>(share_fixed_at_once * std::min(trucks, 1.0 * count_of(open))));
  search::LpState state = dive_->state();
  for (const auto& [more, route] : open) {
    const double least = fixed_[route] += std::max(std::floor(more / (1.0 + noise_in_dive)), 1.0);
    state.rows.push_back({TotalRow::make({.route = route}, {least, infinity}),
                          {least, infinity},
                          general::State::basic,
                          /*is_branching=*/true});
  }
  dive_ = std::make_unique<search::NodeLp>(context_, state, statistics_);
  return true;
}

search::Failure Master::branch() {
  if (!branching_) branching_.emplace(fleet_, model_, best_, settings_, root_->state());
  model_.set_mode(PricingMode::exact);
  return search::run(context_, *branching_, tree_,
                     {.seed = settings_.seed,
                      .columns_kept = columns_per_row * count_of(model_.base_rows()),
                      .most_cuts = most_pooled_cuts},
                     statistics_);
}

}  // namespace subtour::freight
