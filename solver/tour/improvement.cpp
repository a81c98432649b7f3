#include "solver/tour/improvement.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "solver/cuts/cut_point.h"

namespace subtour {
namespace {

// Beyond this, even the smallest population takes far longer than some kicks.
constexpr std::int32_t most_cities_for_quick_evolution = 20'000;

TourHeuristic heuristic_for(const Improvement::Setting& setting, const Deadline& deadline) {
  setting.reporter.enter(Phase::heuristic);
  const Stopwatch watch(setting.statistics.seconds.heuristic);
  return {setting.problem, setting.tolls, setting.lp, deadline};
}

}  // namespace

Improvement::Improvement(const Setting& setting)
    : setting_(setting),
      deadline_(setting.options.end_time, setting.options.cancel),
      seed_(setting.options.seed + setting.keeper.heuristic_turns()),
      heuristic_(heuristic_for(setting, deadline_)) {}

Turns::Time Improvement::time_left() const {
  const std::optional<Clock::time_point>& end = setting_.options.end_time;
  return end ? Turns::Time(*end - Clock::now()) : std::nullopt;
}

Deadline Improvement::deadline_after(Turns::Time time) const {
  if (!time) return deadline_;
  return {std::min(Clock::now() + *time, *setting_.options.end_time), setting_.options.cancel};
}

// The better of the best tour and one that follows the LP.
Cycle Improvement::first_cycle(const Deadline& deadline) {
  Incumbent& incumbent = setting_.incumbent;
  Cycle cycle = heuristic_.follow(support_of(setting_.lp), deadline_);
  incumbent.offer(cycle);
  deadline_.check();
  cycle = heuristic_.improve(std::move(cycle), {.seed = seed_, .deadline = deadline});
  incumbent.offer(cycle);
  return incumbent.has_tour() ? incumbent.cycle() : cycle;
}

bool Improvement::evolve(std::int32_t first_members, Turns::Time time) {
  setting_.reporter.enter(Phase::heuristic);
  const Stopwatch watch(setting_.statistics.seconds.heuristic);
  const Clock::time_point start = Clock::now();
  const Deadline deadline = deadline_after(time);
  if (!evolution_) {
    Cycle first = first_cycle(deadline);
    if (setting_.incumbent.is_good_enough()) return true;
    deadline_.check();
    evolution_.emplace(heuristic_, std::move(first),
                       EvolutionPlan{.seed = seed_, .first_size = first_members}, deadline_);
  }
  if (time) evolution_->expect(std::chrono::duration<double>(start + *time - Clock::now()).count());
  bool has_gained = false;
  for (const std::int32_t runs = evolution_->finished_runs();
       evolution_->finished_runs() == runs && !deadline.passed() &&
       !setting_.incumbent.is_good_enough();) {
    if (!evolution_->step(deadline)) continue;
    has_gained = true;
    setting_.incumbent.offer(evolution_->best());
  }
  return has_gained;
}

std::optional<search::Failure> Improvement::search(const TourSearch::Turn& turn) {
  const TourOptions& options = setting_.options;
  setting_.reporter.enter(Phase::search);
  SearchTally tally(setting_.statistics);
  if (search_ == nullptr) {
    const auto count = [&setting = setting_](std::int64_t nodes) {
      setting.reporter.tell(
          [&](Progress& progress) { progress.nodes = setting.statistics.nodes + nodes; });
    };
    search_ =
        &setting_.keeper.start_search(setting_.tolls, setting_.lp,
                                      {.seed = options.seed,
                                       .stops_at_any_tour = options.method == TourMethod::heuristic,
                                       .is_primal = options.method == TourMethod::primal,
                                       .families = options.families,
                                       .heuristic = &heuristic_,
                                       .deadline = deadline_,
                                       .after_node = count});
  }
  try {
    const search::Failure failure = search_->run(tally.spent(), turn);
    if (failure == search::Failure::memory || search_->is_over()) return failure;
  } catch (const Stopped&) {
    deadline_.check();
  }
  return std::nullopt;
}

void Improvement::evolve_to_the_end() {
  while (!setting_.incumbent.is_good_enough()) {
    evolve(Turns::first_members, time_left());
    deadline_.check();
  }
}

search::Failure Improvement::evolve_once() {
  const std::int32_t cities = setting_.problem.degrees.size();
  if (cities <= most_cities_for_quick_evolution) {
    evolve(default_population(cities), time_left());
  } else {
    const Stopwatch watch(setting_.statistics.seconds.heuristic);
    setting_.incumbent.offer(
        heuristic_.improve(first_cycle(deadline_), {.kicks = default_kicks(cities),
                                                    .seed = seed_,
                                                    .enough = setting_.incumbent.target_length(),
                                                    .deadline = deadline_}));
  }
  if (setting_.incumbent.is_good_enough()) return search::Failure::none;
  deadline_.check();
  return setting_.incumbent.has_tour() ? search::Failure::none : search({}).value();
}

search::Failure Improvement::prove(Clock::duration lp_time, bool starts_with_search) {
  constexpr Clock::duration no_time{};
  Turns turns(time_left(), lp_time, setting_.keeper.fruitless_turns());
  for (bool skips_heuristic = starts_with_search;; skips_heuristic = false) {
    Turns::Time time = time_left();
    if (time) *time -= *turns.search_time(time);
    if (!skips_heuristic && time != no_time) {
      const std::int32_t members = evolution_ ? evolution_->planned_size() : Turns::first_members;
      turns.note_heuristic(members, evolve(members, time));
      setting_.keeper.note_heuristic_turn(turns.fruitless());
    }
    if (setting_.incumbent.is_good_enough()) return search::Failure::none;
    deadline_.check();
    time = turns.search_time(time_left());
    if (time == no_time) continue;
    const Clock::time_point start = Clock::now();
    if (const std::optional<search::Failure> end = search({turns.pivots(), deadline_after(time)}))
      return *end;
    turns.note_search(Clock::now() - start);
  }
}

}  // namespace subtour
