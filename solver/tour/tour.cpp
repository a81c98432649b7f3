#include "solver/tour/tour.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <new>
#include <stdexcept>
#include <utility>

#include "core/fingerprint.h"
#include "core/hash.h"
#include "core/parallel.h"
#include "solver/bound/bound_run.h"
#include "solver/bound/infeasibility.h"
#include "solver/cuts/cut_point.h"
#include "solver/tour/heuristic/fragments.h"
#include "solver/tour/heuristic/heuristic.h"
#include "solver/tour/progress_reporter.h"
#include "solver/tour/state_keeper.h"
#include "solver/tour/user_tour.h"

namespace subtour {
namespace {

// Up to here the search soon finds better tours itself, so a few kicks do.
constexpr std::int32_t most_cities_for_few_kicks = 3000;
constexpr std::int64_t few_kicks_per_city = 2;
// Beyond this a proof is out of reach, and the tour matters most.
constexpr std::int32_t most_cities_for_proof = 5000;
constexpr std::int64_t effort_without_proof = 4;  // Times the default.
// From here on the LP takes long enough that a stop within it deserves a fair tour.
constexpr std::int32_t least_cities_for_interim_tour = 50'000;
constexpr std::chrono::milliseconds grace_for_first_tour{150};  // Past a limit.

// Shares of the time that is left before a limit.
constexpr double lp_share = 0.5;
constexpr double lp_share_with_pricing = 0.65;  // Of its last duals, if it is stopped.
constexpr double heuristic_share = 0.85;
// A search gains nothing unless it has this many times as long as the subtour LP took.
constexpr int least_search_time = 3;
constexpr std::int32_t most_doublings = 24;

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

  void enter(Phase phase) {
    reporter_.tell([&](Progress& progress) { progress.phase = phase; });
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
    enter(Phase::heuristic);
    const TourHeuristic heuristic = [&] {
      const Stopwatch watch(statistics().seconds.heuristic);
      return TourHeuristic(problem(), *tolls_, *relaxation_.lp(), deadline_);
    }();
    const bool has_start =
        pivots_from_start() || (resumes_search() && options_.method != TourMethod::heuristic);
    if (!has_start || relaxed_.status != Status::optimal) run_heuristic(heuristic, lp_time);
    if (incumbent_.is_good_enough()) return search::Failure::none;
    deadline_.check();
    if (relaxed_.status != Status::optimal) throw Stopped();
    if (options_.method == TourMethod::heuristic && has_tour()) return search::Failure::none;
    return run_search(heuristic);
  }

  [[nodiscard]] std::int64_t first_kicks() const {
    const std::int32_t cities = instance_.city_count;
    if (options_.method == TourMethod::heuristic) return default_kicks(cities);
    if (cities <= most_cities_for_few_kicks) return few_kicks_per_city * cities;
    const bool is_only_run = cities > most_cities_for_proof && !options_.end_time;
    return default_kicks(cities) * (is_only_run ? effort_without_proof : 1);
  }

  // Until when more runs of the heuristic are the best use of a limited time, if at all.
  [[nodiscard]] std::optional<Clock::time_point> end_of_runs(Clock::duration lp_time) const {
    if (!options_.end_time || relaxed_.status != Status::optimal) return options_.end_time;
    if (options_.method == TourMethod::heuristic || instance_.city_count <= most_cities_for_proof) {
      return std::nullopt;
    }
    const std::optional<Clock::time_point> end = share_of(options_.end_time, heuristic_share);
    return *options_.end_time - *end >= least_search_time * lp_time ? end : options_.end_time;
  }

  void run_heuristic(const TourHeuristic& heuristic, Clock::duration lp_time) {
    const Stopwatch watch(statistics().seconds.heuristic);
    const std::optional<Clock::time_point> end = end_of_runs(lp_time);
    Effort effort{.seed = options_.seed,
                  .enough = incumbent_.target_length(),
                  .deadline = end ? Deadline(end, options_.cancel) : deadline_};
    Cycle cycle = heuristic.follow(support_of(*relaxation_.lp()), deadline_);
    incumbent_.offer(cycle);
    const auto improve = [&](std::int64_t kicks) {
      if (deadline_.passed()) return false;
      effort.kicks = kicks;
      cycle = heuristic.improve(std::move(cycle), effort);
      effort.seed = scramble(effort.seed + 1);
      incumbent_.offer(cycle);
      return !incumbent_.is_good_enough() && !effort.deadline.passed();
    };
    if (!improve(0)) return;
    if (incumbent_.standing().length < length_of(problem(), cycle)) cycle = incumbent_.cycle();
    for (std::int32_t run = 0; run <= (end ? most_doublings : 0); ++run) {
      if (!improve(first_kicks() << run)) return;
    }
  }

  search::Failure run_search(const TourHeuristic& heuristic) {
    enter(Phase::search);
    const auto count = [&](std::int64_t nodes) {
      reporter_.tell([&](Progress& progress) { progress.nodes = nodes; });
    };
    SearchTally tally(statistics());
    return keeper_.run_search(*tolls_, *relaxation_.lp(),
                              {.seed = options_.seed,
                               .stops_at_any_tour = options_.method == TourMethod::heuristic,
                               .is_primal = options_.method == TourMethod::primal,
                               .families = options_.families,
                               .heuristic = &heuristic,
                               .deadline = deadline_,
                               .after_node = count},
                              tally.spent());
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
    if (!incumbent_.is_good_enough()) {
      best.reason = is_memory ? "the memory ran out before the proof was complete"
                              : "rounding errors kept a part of the proof out of reach";
    }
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
