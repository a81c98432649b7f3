#include "solver/tour/tour.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <new>
#include <stdexcept>
#include <utility>

#include "core/fingerprint.h"
#include "core/parallel.h"
#include "solver/bound/bound_run.h"
#include "solver/bound/infeasibility.h"
#include "solver/cuts/cut_point.h"
#include "solver/tour/heuristic/fragments.h"
#include "solver/tour/heuristic/heuristic.h"
#include "solver/tour/improvement.h"
#include "solver/tour/progress_reporter.h"
#include "solver/tour/state_keeper.h"
#include "solver/tour/user_tour.h"

namespace subtour {
namespace {

// From here on the LP takes long enough that a stop within it deserves a fair tour.
constexpr std::int32_t least_cities_for_interim_tour = 50'000;
constexpr std::chrono::milliseconds grace_for_first_tour{150};  // Past a limit.

// Shares of the time that is left before a limit.
constexpr double lp_share = 0.5;
constexpr double lp_share_with_pricing = 0.65;  // Of its last duals, if it is stopped.

std::optional<Clock::time_point> share_of(std::optional<Clock::time_point> end, double share) {
  const Clock::time_point now = Clock::now();
  if (!end || *end <= now) return end;
  return now + std::chrono::duration_cast<Clock::duration>((*end - now) * share);
}

// Joins the heaviest edges of the LP, without the survey that TourHeuristic makes first.
Cycle interim_cycle(const Problem& problem, const Lp<double>& lp, const Deadline& deadline) {
  const Support point = support_of(lp);
  std::vector<RankedEdge> edges;
  for (std::size_t at = 0; at < point.values.size(); ++at) {
    const auto [u, v] = point.graph.edges()[at];
    edges.push_back({{u, v, problem.network->cost(u, v)}, -point.values[at]});
  }
  Fragments fragments(problem, deadline);
  fragments.add_greedily(std::move(edges));
  fragments.join_near_ends();
  return fragments.cycle();
}

class TourRun {
 public:
  TourRun(const Instance& instance, const TourOptions& options)
      : instance_(instance),
        options_(options),
        deadline_(options.end_time, options.cancel),
        reporter_(options.progress),
        lp_options_{.shape = options.shape,
                    .pivot_rule = options.pivot_rule,
                    .end_time = share_of(options.end_time, resumes_search() ? 1.0 : lp_share),
                    .cancel = options.cancel,
                    .progress = [this](const Progress& now) { hear_of_lp(now); },
                    .track_bound = options.track_bound,
                    .end_of_pricing = share_of(options.end_time, lp_share_with_pricing),
                    .keeps_duals = options.certificate || options.wants_state()},
        relaxation_(instance, lp_options_, relaxed_),
        incumbent_(problem(), cost_step(instance), options.gap,
                   [this](const Incumbent::Standing& now, const Cycle* cycle) {
                     hear_of_standing(now, cycle);
                   }),
        keeper_(instance, options, problem(), incumbent_) {}

  TourResult run() {
    TourResult result = solve();
    keeper_.complete(result);
    return result;
  }

 private:
  TourResult solve() {
    offer_first_tours();
    const Clock::time_point start = Clock::now();
    relaxation_.run();
    keeper_.note_subtour_bound(relaxed_.lower_bound.value_or(infinity));
    if (!relaxed_.lower_bound) return infeasible(relaxed_.reason);
    incumbent_.raise_bound(*relaxed_.lower_bound);
    search::Failure failure = search::Failure::none;
    try {
      failure = find_tours(Clock::now() - start);
    } catch (const Stopped&) {
      return result(deadline_.cancelled() ? Status::interrupted : Status::time_limit);
    } catch (const std::bad_alloc&) {
      failure = search::Failure::memory;
    }
    if (failure != search::Failure::none) return given_up(failure);
    if (has_tour()) return result(Status::feasible);
    return keeper_.lacks_nodes() ? result(Status::time_limit)
                                 : infeasible(std::string(only_fractional_tours));
  }

  [[nodiscard]] const Problem& problem() const { return relaxation_.problem(); }
  [[nodiscard]] Statistics& statistics() { return relaxed_.statistics; }
  [[nodiscard]] bool has_tour() const { return incumbent_.has_tour(); }
  [[nodiscard]] bool resumes_search() const {
    return options_.resume != nullptr && options_.resume->search;
  }
  // Then no heuristic tour comes before the search.
  [[nodiscard]] bool pivots_from_start() const {
    return options_.method == TourMethod::primal && !options_.start.empty();
  }

  void hear_of_lp(const Progress& lp) {
    reporter_.tell([&](Progress& progress) {
      progress.phase = lp.phase;
      progress.round = lp.round;
      progress.lower_bound = std::max(progress.lower_bound, lp.lower_bound);
    });
    if (lp.phase == Phase::separation && std::exchange(wants_interim_tour_, false)) {
      const Stopwatch watch(statistics().seconds.heuristic);
      incumbent_.offer(interim_cycle(problem(), *relaxation_.lp(), deadline_));
    }
  }

  void hear_of_standing(const Incumbent::Standing& now, const Cycle* cycle) {
    reporter_.tell([&](Progress& progress) {
      progress.lower_bound = std::max(progress.lower_bound, now.bound);
      if (cycle == nullptr) return;
      progress.length = now.length;
      if (options_.better_tour) options_.better_tour(user_tour(*cycle));
    });
  }

  // So that a run which is stopped in the LP has something to show.
  void offer_first_tours() {
    if (!options_.start.empty()) {
      incumbent_.offer(cycle_of_tour(problem(), options_.shape, options_.start));
    }
    if (pivots_from_start()) return;
    const Stopwatch watch(statistics().seconds.heuristic);
    if (!problem().has_room_for_fixed_edges()) return;
    incumbent_.offer(quick_cycle(problem(), deadline_.shifted_by(grace_for_first_tour)));
  }

  // Returns once the method has done its work, and otherwise throws Stopped.
  search::Failure find_tours(Clock::duration lp_time) {
    if (incumbent_.is_good_enough()) return search::Failure::none;
    if (!relaxation_.lp()) throw Stopped();
    if (relaxed_.status != Status::optimal) deadline_.check();
    if (const std::optional<SavedSearch>& saved = keeper_.saved_search()) {
      tolls_.emplace(problem(), saved->tolls, saved->typical_cost);
    } else {
      tolls_.emplace(problem(), *relaxation_.lp(), incumbent_.step());
    }
    // The duals of an LP that was stopped may miss a toll.
    if (relaxed_.status == Status::optimal) incumbent_.set_tolls(*tolls_);
    if (incumbent_.is_good_enough()) return search::Failure::none;
    deadline_.check();
    Improvement improvement({problem(), *tolls_, *relaxation_.lp(), options_, incumbent_, keeper_,
                             reporter_, statistics()});
    if (relaxed_.status != Status::optimal) {
      improvement.evolve_to_the_end();
      return search::Failure::none;
    }
    if (options_.method == TourMethod::heuristic) return improvement.evolve_once();
    return improvement.prove(lp_time, pivots_from_start() || resumes_search());
  }

  [[nodiscard]] UserTour user_tour(const Cycle& cycle) const {
    return tour_of_cycle(instance_, options_.shape, problem(), cycle);
  }

  [[nodiscard]] TourResult result(Status unless_proved) const {
    const bool is_proved = incumbent_.is_proved() && unless_proved != Status::interrupted;
    return {.status = is_proved ? Status::optimal : unless_proved,
            .tour = has_tour() ? std::optional(user_tour(incumbent_.cycle())) : std::nullopt,
            .lower_bound = incumbent_.standing().bound + 0.0,  // Never a negative zero.
            .has_whole_costs = incumbent_.step() > 0.0,
            .statistics = relaxed_.statistics};
  }

  [[nodiscard]] TourResult given_up(search::Failure failure) const {
    const bool is_memory = failure == search::Failure::memory;
    if (!has_tour() && is_memory) throw std::bad_alloc();
    if (!has_tour()) throw std::runtime_error("rounding errors hide whether there is a tour");
    TourResult best = result(Status::feasible);
    if (!incumbent_.is_good_enough())
      best.reason = search::reason_for(is_memory ? failure : search::Failure::rounding);
    return best;
  }

  [[nodiscard]] TourResult infeasible(std::string reason) const {
    if (has_tour()) throw std::logic_error("an instance with a tour was found infeasible");
    return {.status = Status::infeasible,
            .reason = std::move(reason),
            .statistics = relaxed_.statistics};
  }

  const Instance& instance_;
  const TourOptions& options_;
  Deadline deadline_;
  bool wants_interim_tour_ =
      instance_.city_count >= least_cities_for_interim_tour && !pivots_from_start();
  ProgressReporter reporter_;
  BoundOptions lp_options_;
  BoundResult relaxed_;  // Its statistics are those of the whole run.
  BoundRun relaxation_;
  std::optional<Tolls> tolls_;
  Incumbent incumbent_;
  StateKeeper keeper_;
};

// For an instance that needs no LP.
TourResult settled(const Instance& instance, const TourOptions& options, TourResult result) {
  const std::vector<CityId> tour = result.tour ? result.tour->cities : std::vector<CityId>();
  if (options.certificate) {
    result.proof = {.fingerprint = fingerprint_of(instance), .shape = options.shape, .tour = tour};
    if (result.tour) result.proof->bound = result.proof->tolerance = 0;
  }
  if (options.wants_state()) {
    result.state = {.fingerprint = fingerprint_of(instance),
                    .shape = options.shape,
                    .tour = tour,
                    .subtour_bound = result.lower_bound.value_or(infinity),
                    .is_settled = true};
    if (options.resume != nullptr) result.state->share = options.resume->share;
  }
  return result;
}

}  // namespace

TourResult solve_tour(const Instance& instance, const TourOptions& options) {
  if (instance.city_count == 1)
    return settled(instance, options, {.tour = UserTour{{CityId{0}}, 0.0}, .lower_bound = 0.0});
  if (has_too_few_edges(instance)) {
    return settled(
        instance, options,
        {.status = Status::infeasible, .reason = explain_infeasibility(instance, options.shape)});
  }
  TourResult result;
  with_threads(options.threads, [&] { result = TourRun(instance, options).run(); });
  return result;
}

}  // namespace subtour
