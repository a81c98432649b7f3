#include <cmath>
#include <new>

#include "core/parallel.h"
#include "solver/freight/fleet/annealing.h"
#include "solver/freight/fleet/insertion.h"
#include "solver/freight/fleet/master.h"
#include "solver/freight/merchant/prover.h"
#include "solver/freight/outcome.h"
#include "solver/freight/reporter.h"

namespace subtour::freight {
namespace {

constexpr double first_seconds = 0.004;
constexpr std::chrono::milliseconds grace{100};  // For a first plan.

// Whether it is proved that no truck could carry one unit of the good. Otherwise the draft gets
// some trips for it, if a route is found.
bool is_stranded(const Good& good, const Options& options, Draft& draft) {
  const Fleet& fleet = draft.fleet();
  Market market{Lengths(fleet.network.size()), CityTable<Offer>(fleet.network.size())};
  market.offers(good.from, good.to) = {1, 1};
  for (const CityId depot : fleet.depots) {
    const Network& network = fleet.network;
    if (!network.has_time_for(good.from, good.to, depot)) continue;
    const Merchant merchant{network, market, depot};
    BestRoute best(/*floor=*/0);
    best.limit_to(1);
    search::Statistics ignored;
    prove_route(merchant, options.settings, options.deadline, best, ignored);
    for (const Route& route : best.routes()) {
      for (std::int64_t before = 0;
           std::exchange(before, draft.uncarried_units()) != draft.uncarried_units();)
        draft.add({route, {{good.from, good.to, network.capacity}}});
    }
    if (best.bound() > 0) return false;
  }
  return true;
}

// The plans and the proof take turns of equal length, each twice as long as the last. With two
// threads they run at once.
class FleetSolver {
 public:
  FleetSolver(const Fleet& fleet, const Options& options)
      : fleet_(fleet),
        options_(options),
        best_(fleet, options.gap, [this] { reporter_.tell(standing()); }),
        deadline_(options.deadline.unless_needless(best_.is_enough())),
        draft_(fleet),
        reporter_(options) {}

  Result run() {
    try {
      start();
      for (double seconds = first_seconds; !deadline_.passed() && !is_over_; seconds *= 2)
        take_turns(seconds);
    } catch (const Stopped&) {
      is_over_ = true;
    } catch (const std::bad_alloc&) {
      result_.failure = search::Failure::memory;
    }
    if (master_) result_.statistics = master_->statistics();
    nodes_ = result_.statistics.nodes;
    result_.standing = standing();
    result_.status =
        best_.bound() == no_plan ? Status::infeasible : status_of(standing(), options_);
    result_.trips = best_.plan();
    std::ranges::sort(result_.trips);
    return result_;
  }

 private:
  [[nodiscard]] Standing standing() const {
    return {best_.cost() == no_plan ? std::nullopt : std::optional(best_.cost()), best_.bound(),
            nodes_};
  }

  void start() {
    best_.raise_bound(1.0 * fleet_.bound_by_full_trucks());
    RandomStream random(options_.settings.seed);
    if (options_.settings.uses_heuristics)
      insert_uncarried(draft_, random, options_.deadline.shifted_by(grace));
    draft_.keep();
    for (const GoodId id : fleet_.goods.ids()) {
      if (draft_.uncarried()[id] < fleet_.amounts[id] ||
          !is_stranded(fleet_.goods[id], options_, draft_))
        continue;
      result_.stranded = fleet_.goods[id];
      return best_.raise_bound(infinity);
    }
    if (draft_.is_complete()) best_.offer(draft_.plan());
    if (!best_.is_enough()) master_.emplace(fleet_, best_, options_.settings);
  }

  void take_turns(double seconds) {
    nodes_ = master_->statistics().nodes;
    reporter_.tell(standing());
    const double left = deadline_.seconds_left() / (options_.threads == 1 ? 2 : 1);
    if (left < 3 * seconds) seconds = std::max(left, first_seconds);
    if (seconds == first_seconds) return improve_plan(seconds);
    do_both([&] { prove(seconds); }, [&] { improve_plan(seconds); });
  }

  void prove(double seconds) {
    try {
      result_.failure = master_->run(deadline_.within(seconds));
      is_over_ = true;
    } catch (const Stopped&) {
      return;
    }
  }

  void improve_plan(double seconds) {
    if (!options_.settings.uses_heuristics) return;
    if (best_.cost() != no_plan) {
      draft_ = Draft(fleet_);
      for (const Trip& trip : best_.plan()) draft_.add(trip);
    }
    ++turns_;
    anneal(draft_, seconds, Heat::melts, options_.settings.seed + turns_, deadline_, best_);
  }

  const Fleet& fleet_;
  const Options& options_;
  BestPlan best_;
  Deadline deadline_;
  Draft draft_;
  std::optional<Master> master_;
  Reporter reporter_;
  Result result_;
  std::int64_t nodes_ = 0;  // Before this turn.
  std::uint64_t turns_ = 0;
  bool is_over_ = false;
};

}  // namespace

Result solve_fleet(const Freight& freight, const Options& options) {
  const Fleet fleet(freight);
  Result result;
  with_threads(options.threads, [&] { result = FleetSolver(fleet, options).run(); });
  return result;
}

}  // namespace subtour::freight
