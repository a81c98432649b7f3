#include "solver/tour/improvement.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "core/parallel.h"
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
  std::optional<Clock::time_point> end = setting_.options.end_time;
  if (time) end = std::min(Clock::now() + *time, *end);
  return Deadline(end, setting_.options.cancel).unless_needless(is_over_);
}

Improvement::~Improvement() { setting_.statistics.seconds.heuristic += heuristic_seconds_; }

std::int32_t Improvement::planned_members() const {
  return evolution_ ? evolution_->planned_size()
                    : Turns::first_members(setting_.problem.degrees.size());
}

void Improvement::start_from_lp() {
  if (!start_.empty()) return;
  const Stopwatch watch(heuristic_seconds_);
  Incumbent& incumbent = setting_.incumbent;
  start_ = heuristic_.follow(support_of(setting_.lp), deadline_);
  incumbent.offer(start_);
  deadline_.check();
  start_ = heuristic_.improve(std::move(start_), {.seed = seed_, .deadline = deadline_});
  incumbent.offer(start_);
  if (incumbent.has_tour()) start_ = incumbent.cycle();
}

bool Improvement::evolve(std::int32_t first_members, Turns::Time time) {
  setting_.reporter.enter(Phase::heuristic);
  const Clock::time_point start = Clock::now();
  const Deadline deadline = deadline_after(time);
  start_from_lp();
  const Stopwatch watch(heuristic_seconds_);
  if (setting_.incumbent.is_good_enough()) return true;
  deadline_.check();
  if (!evolution_)
    evolution_.emplace(heuristic_, start_,
                       EvolutionPlan{.seed = seed_, .first_size = first_members}, deadline_);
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
                                       .branches_early = options.branches_early,
                                       .heuristic = &heuristic_,
                                       .deadline = deadline_,
                                       .after_node = count});
  }
  try {
    const search::Failure failure = search_->run(tally.spent(), turn);
    if (failure == search::Failure::memory || search_->is_over()) {
      is_over_ = true;
      return failure;
    }
  } catch (const Stopped&) {
    deadline_.check();
  } catch (...) {
    is_over_ = true;
    throw;
  }
  return std::nullopt;
}

void Improvement::evolve_to_the_end() {
  while (!setting_.incumbent.is_good_enough()) {
    deadline_.check();
    evolve(planned_members(), time_left());
  }
}

search::Failure Improvement::evolve_once() {
  const std::int32_t cities = setting_.problem.degrees.size();
  if (cities <= most_cities_for_quick_evolution) {
    evolve(default_population(cities), time_left());
  } else {
    start_from_lp();
    const Stopwatch watch(heuristic_seconds_);
    setting_.incumbent.offer(
        heuristic_.improve(start_, {.kicks = default_kicks(cities),
                                    .seed = seed_,
                                    .enough = setting_.incumbent.target_length(),
                                    .deadline = deadline_}));
  }
  if (setting_.incumbent.is_good_enough()) return search::Failure::none;
  deadline_.check();
  return setting_.incumbent.has_tour() ? search::Failure::none : search({}).value();
}

std::optional<search::Failure> Improvement::take_turns(Turns& turns, bool with_heuristic) {
  constexpr Clock::duration no_time{};
  const std::int32_t members = planned_members();
  const Turns::Time left = time_left();
  const Turns::Time search_time = turns.search_time(left);
  const Turns::Time heuristic_time = left ? Turns::Time(*left - *search_time) : std::nullopt;
  std::optional<bool> has_gained;
  std::optional<search::Failure> end;
  const bool evolves = with_heuristic && heuristic_time != no_time;
  const auto run_heuristic = [&] {
    if (evolves) has_gained = evolve(members, heuristic_time);
    if (setting_.incumbent.is_good_enough()) is_over_ = true;
  };
  const auto run_search = [&] {
    if (search_time == no_time || setting_.incumbent.is_good_enough()) return;
    const Clock::time_point start = Clock::now();
    end = search({turns.pivots(members), deadline_after(search_time),
                  /*expects_shorter_tour=*/evolves && turns.fruitless() == 0});
    turns.note_search(Clock::now() - start);
  };
  do_both(run_heuristic, run_search);
  if (has_gained) {
    turns.note_heuristic(*has_gained);
    setting_.keeper.note_heuristic_turn(turns.fruitless());
  }
  return end;
}

search::Failure Improvement::prove(Clock::duration lp_time, bool starts_with_search) {
  Turns turns(time_left(), lp_time, setting_.keeper.fruitless_turns());
  if (!starts_with_search) start_from_lp();
  for (bool with_heuristic = !starts_with_search; !setting_.incumbent.is_good_enough();
       with_heuristic = true) {
    deadline_.check();
    if (const std::optional<search::Failure> end = take_turns(turns, with_heuristic)) return *end;
  }
  return search::Failure::none;
}

}  // namespace subtour
