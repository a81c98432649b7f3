#include "solver/tour/tour.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "core/tolerances.h"
#include "solver/bound/bound_run.h"
#include "solver/bound/infeasibility.h"
#include "solver/cuts/cut_lp.h"
#include "solver/tour/heuristic/fragments.h"
#include "solver/tour/heuristic/heuristic.h"
#include "solver/tour/search/search.h"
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

// Shares of the time that is left before a limit.
constexpr double lp_share = 0.5;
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
Cycle interim_cycle(const Problem& problem, const Lp<double>& lp) {
  const Support point = support_of(lp);
  std::vector<RankedEdge> edges;
  for (std::size_t at = 0; at < point.values.size(); ++at) {
    const auto [u, v] = point.graph.edges()[at];
    edges.push_back({{u, v, problem.network->cost(u, v)}, -point.values[at]});
  }
  Fragments fragments(problem);
  fragments.add_greedily(std::move(edges));
  fragments.join_near_ends();
  return fragments.cycle();
}

// A length that is within the gap of the bound, with room for rounding.
double enough_for(double bound, double gap) {
  const double share = std::clamp(gap, tolerance::tour_gap / 2, 0.99) * (1.0 - tolerance::tour_gap);
  return bound / (bound < 0.0 ? 1.0 + share : 1.0 - share);
}

// Gathers the news of all threads for the caller, who hears one piece at a time.
class Herald {
 public:
  explicit Herald(const TourOptions& options) : options_(options) {}

  template <class Change>
  void tell(const Change& change) {
    const std::scoped_lock lock(mutex_);
    change(progress_);
    if (options_.progress) options_.progress(progress_);
  }

 private:
  const TourOptions& options_;
  std::mutex mutex_;
  Progress progress_{.phase = Phase::graph, .round = 0, .lower_bound = -forbidden};
};

class TourRun {
 public:
  TourRun(const Instance& instance, const TourOptions& options)
      : instance_(instance),
        options_(options),
        deadline_(options.end_time, options.cancel),
        herald_(options),
        lp_options_{.shape = options.shape,
                    .pivot_rule = options.pivot_rule,
                    .end_time = share_of(options.end_time, lp_share),
                    .cancel = options.cancel,
                    .progress = [this](const Progress& now) { hear_of_lp(now); },
                    .track_bound = options.track_bound},
        relaxation_(instance, lp_options_, relaxed_),
        incumbent_(problem(), has_whole_costs(instance), options.gap,
                   [this](const Incumbent::Standing& now, const Cycle* cycle) {
                     hear_of_standing(now, cycle);
                   }) {}

  TourResult run() {
    offer_first_tours();
    const Clock::time_point start = Clock::now();
    relaxation_.run();
    if (!relaxed_.lower_bound) return infeasible(relaxed_.reason);
    incumbent_.raise_bound(*relaxed_.lower_bound);
    try {
      find_tours(Clock::now() - start);
    } catch (const Stopped&) {
      return result(deadline_.cancelled() ? Status::interrupted : Status::time_limit);
    }
    return has_tour() ? result(Status::feasible) : infeasible(std::string(only_fractional_tours));
  }

 private:
  [[nodiscard]] const Problem& problem() const { return relaxation_.problem(); }
  [[nodiscard]] Statistics& statistics() { return relaxed_.statistics; }
  [[nodiscard]] bool has_tour() const { return incumbent_.standing().length != forbidden; }
  // Then no heuristic tour comes before the search.
  [[nodiscard]] bool pivots_from_start() const {
    return options_.method == TourMethod::primal && !options_.start.empty();
  }

  void hear_of_lp(const Progress& lp) {
    herald_.tell([&](Progress& progress) {
      progress.phase = lp.phase;
      progress.round = lp.round;
      progress.lower_bound = std::max(progress.lower_bound, lp.lower_bound);
    });
    if (lp.phase == Phase::separation && std::exchange(wants_interim_tour_, false)) {
      const Stopwatch watch(statistics().seconds.heuristic);
      incumbent_.offer(interim_cycle(problem(), *relaxation_.lp()));
    }
  }

  void hear_of_standing(const Incumbent::Standing& now, const Cycle* cycle) {
    herald_.tell([&](Progress& progress) {
      progress.lower_bound = std::max(progress.lower_bound, now.bound);
      if (cycle == nullptr) return;
      progress.length = now.length;
      if (options_.better_tour) options_.better_tour(user_tour(*cycle));
    });
  }

  void enter(Phase phase) {
    herald_.tell([&](Progress& progress) { progress.phase = phase; });
  }

  // So that a run which is stopped in the LP has something to show.
  void offer_first_tours() {
    if (!options_.start.empty()) {
      incumbent_.offer(cycle_of_tour(problem(), options_.shape, options_.start));
    }
    if (pivots_from_start()) return;
    const Stopwatch watch(statistics().seconds.heuristic);
    if (problem().has_room_for_fixed_edges()) incumbent_.offer(quick_cycle(problem()));
  }

  // Returns once the method has done its work, and otherwise throws Stopped.
  void find_tours(Clock::duration lp_time) {
    if (incumbent_.is_good_enough()) return;
    deadline_.check();
    if (!relaxation_.lp()) throw Stopped();
    enter(Phase::heuristic);
    const TourHeuristic heuristic = [&] {
      const Stopwatch watch(statistics().seconds.heuristic);
      return TourHeuristic(problem(), *relaxation_.lp());
    }();
    if (!pivots_from_start() || relaxed_.status != Status::optimal)
      run_heuristic(heuristic, lp_time);
    if (incumbent_.is_good_enough()) return;
    deadline_.check();
    if (relaxed_.status != Status::optimal) throw Stopped();
    if (options_.method != TourMethod::heuristic || !has_tour()) search(heuristic);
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
                  .enough = enough_for(incumbent_.standing().bound, options_.gap),
                  .deadline = end ? Deadline(end, options_.cancel) : deadline_};
    Cycle cycle = heuristic.follow(support_of(*relaxation_.lp()));
    incumbent_.offer(cycle);
    const auto improve = [&](std::int64_t kicks) {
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

  void search(const TourHeuristic& heuristic) {
    enter(Phase::search);
    const auto count = [&](std::int64_t nodes) {
      herald_.tell([&](Progress& progress) { progress.nodes = nodes; });
    };
    search_tours(problem(), *relaxation_.lp(), heuristic,
                 {.seed = options_.seed,
                  .stops_at_any_tour = options_.method == TourMethod::heuristic,
                  .is_primal = options_.method == TourMethod::primal,
                  .deadline = deadline_,
                  .after_node = count},
                 incumbent_, statistics());
  }

  [[nodiscard]] UserTour user_tour(const Cycle& cycle) const {
    return tour_of_cycle(instance_, options_.shape, problem(), cycle);
  }

  [[nodiscard]] TourResult result(Status unless_proved) const {
    const bool is_proved = incumbent_.is_proved() && unless_proved != Status::interrupted;
    return {.status = is_proved ? Status::optimal : unless_proved,
            .tour = has_tour() ? std::optional(user_tour(incumbent_.cycle())) : std::nullopt,
            .lower_bound = incumbent_.standing().bound + 0.0,  // Never a negative zero.
            .has_whole_costs = incumbent_.has_whole_costs(),
            .statistics = relaxed_.statistics};
  }

  [[nodiscard]] TourResult infeasible(std::string reason) const {
    return {.status = Status::infeasible,
            .reason = std::move(reason),
            .statistics = relaxed_.statistics};
  }

  const Instance& instance_;
  const TourOptions& options_;
  Deadline deadline_;
  bool wants_interim_tour_ =
      instance_.city_count >= least_cities_for_interim_tour && !pivots_from_start();
  Herald herald_;
  BoundOptions lp_options_;
  BoundResult relaxed_;  // Its statistics are those of the whole run.
  BoundRun relaxation_;
  Incumbent incumbent_;
};

}  // namespace

TourResult solve_tour(const Instance& instance, const TourOptions& options) {
  if (instance.city_count == 1) return {.tour = UserTour{{CityId{0}}, 0.0}, .lower_bound = 0.0};
  if (has_too_few_edges(instance)) {
    return {.status = Status::infeasible, .reason = explain_infeasibility(instance, options.shape)};
  }
  TourResult result;
  with_threads(options.threads, [&] { result = TourRun(instance, options).run(); });
  return result;
}

}  // namespace subtour
