#include "solver/tour/heuristic/evolution.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/hash.h"
#include "core/parallel.h"
#include "solver/tour/heuristic/founders.h"
#include "solver/tour/heuristic/population.h"
#include "solver/tour/heuristic/rounds.h"

namespace subtour {
namespace {

// Of the population from run to run, up to its ample size and then beyond.
constexpr std::int32_t growth = 3;
constexpr double late_growth = 1.2;
constexpr std::int32_t fewest_members = 2;
constexpr std::int32_t most_members = 2000;
constexpr std::int32_t most_cities_in_all_members = 64'000'000;  // About a gigabyte.

constexpr std::int32_t founded_cities_per_step = 32'000;
constexpr std::int32_t fewest_founders_per_step = 2;
constexpr std::int32_t most_founders_per_step = 16;

// Temperatures, as multiples of the typical gain. After the last it is 0.
constexpr double first_heat = 2.5;
constexpr double last_heat = 0.02;
constexpr std::int32_t most_idle_generations = 3;

constexpr std::int32_t member_cities_per_kick = 75;
constexpr std::int32_t fewest_kicks_per_step = 500;
constexpr std::int32_t cities_per_kick_in_step = 50;

// Of the time that is left when the stage begins.
constexpr double founding_share = 0.28;
constexpr double cooling_share = 0.8;
// A run that takes all the time may cool for so many times the usual generations.
constexpr double most_stretch = 3.0;

// A gain takes longer to spread through more members.
double cooling_generations(std::int32_t size) { return 20.0 + 10.0 * std::sqrt(size); }

std::int32_t largest_size(std::int32_t city_count) {
  return std::clamp(most_cities_in_all_members / city_count, fewest_members, most_members);
}

// Beyond this, more runs do better than larger ones. Directed founders are poorer.
std::int32_t ample_size(const Problem& problem) {
  const std::int32_t cities = problem.originals.size();
  const double size = (problem.is_split ? 10.0 : 3.0) * std::sqrt(cities);
  return std::min(static_cast<std::int32_t>(size), largest_size(cities));
}

std::int32_t next_size(const Problem& problem, std::int32_t size) {
  const auto late_size = static_cast<std::int32_t>(std::ceil(late_growth * size));
  return std::min(std::max(std::min(growth * size, ample_size(problem)), late_size),
                  largest_size(problem.originals.size()));
}

}  // namespace

std::int32_t default_population(std::int32_t city_count) {
  return std::clamp(32'000 / city_count, 18, 40);
}

Evolution::Evolution(const TourHeuristic& heuristic, Cycle start, const EvolutionPlan& plan,
                     const Deadline& deadline)
    : space_(heuristic.space()),
      founders_(std::make_unique<Founders>(space_, deadline)),
      population_(std::make_unique<Population>(space_, std::move(start), plan.seed, deadline)),
      city_count_(count_of(best())),
      key_(scramble(~plan.seed)),
      run_{.planned_size = std::clamp(plan.first_size, fewest_members, largest_size(city_count_))} {
}

Evolution::~Evolution() = default;

const Cycle& Evolution::best() const { return population_->champion().cities; }

void Evolution::expect(std::optional<double> seconds) {
  end_ = seconds ? std::optional(spent_ + *seconds) : std::nullopt;
}

bool Evolution::step(const Deadline& deadline) {
  if (deadline.passed()) return false;
  const WeightSum before = population_->champion().weight;
  {
    const Stopwatch watch(spent_);
    if (run_.stage == Stage::founding) found(deadline);
    if (run_.stage == Stage::breeding) breed(deadline);
    if (run_.stage == Stage::kicking) kick(deadline);
  }
  const bool has_gained = population_->champion().weight < before;
  if (!deadline.passed()) advance();
  return has_gained;
}

void Evolution::found(const Deadline& deadline) {
  std::int32_t count = std::clamp(founded_cities_per_step / city_count_, fewest_founders_per_step,
                                  most_founders_per_step);
  if (population_->size() < run_.planned_size)
    count = std::min(count, run_.planned_size - population_->size());
  std::vector<Cycle> cycles(count);
  for_each_task(count, [&](std::int32_t at) {
    if (!deadline.passed()) cycles[at] = founders_->make(scramble(key_ + at), deadline);
  });
  key_ += count;
  for (Cycle& cycle : cycles) {
    if (!deadline.passed()) population_->add(std::move(cycle), deadline);
  }
}

void Evolution::breed(const Deadline& deadline) {
  const std::optional<Tally> tally = population_->breed(temperature(), deadline);
  if (!tally || deadline.passed()) return;
  ++run_.generations;
  const bool is_idle = tally->adopted == 0 && tally->held_back == 0;
  run_.idle_generations = is_idle ? run_.idle_generations + 1 : 0;
}

void Evolution::kick(const Deadline& deadline) {
  const std::int64_t kicks = std::min<std::int64_t>(
      run_.kicks_left, std::max(city_count_ / cities_per_kick_in_step, fewest_kicks_per_step));
  run_.winner = search_in_rounds(space_, space_.wide_candidates, std::move(run_.winner),
                                 {.kicks = kicks, .seed = key_++, .deadline = deadline});
  population_->challenge(run_.winner, deadline);
  run_.kicks_left -= kicks;
}

// It falls with the generations or with the time, whichever is further on.
double Evolution::temperature() const {
  double progress = run_.generations / cooling_generations(population_->size());
  if (end_) {
    const double allowed = cooling_share * (*end_ - run_.cooling_start);
    if (allowed <= 0.0) return 0.0;
    if (run_.takes_all_time) progress /= most_stretch;
    progress = std::max(progress, (spent_ - run_.cooling_start) / allowed);
  }
  if (progress >= 1.0) return 0.0;
  return run_.typical_gain * first_heat * std::pow(last_heat / first_heat, progress);
}

double Evolution::founding_time() const {
  return end_ ? founding_share * (*end_ - run_.start) : infinity;
}

bool Evolution::wants_founders() const {
  const std::int32_t size = population_->size();
  if (size < fewest_members) return true;
  if (spent_ - run_.start >= founding_time()) return false;
  return size < run_.planned_size || (run_.takes_all_time && size < ample_size(space_.problem));
}

// Goes on to the next stage, if this one is over.
void Evolution::advance() {
  const std::int32_t size = population_->size();
  if (run_.stage == Stage::founding) {
    // The next run is worth waiting for only if it could take twice its usual time.
    const double planned_time = (spent_ - run_.start) * run_.planned_size / size;
    run_.takes_all_time = (1 + 2 * growth) * planned_time > founding_time();
    if (wants_founders()) return;
    if (size >= ample_size(space_.problem)) run_.takes_all_time = false;
    run_.stage = Stage::breeding;
    run_.cooling_start = spent_;
    run_.typical_gain = population_->typical_gain();
  } else if (run_.stage == Stage::breeding && run_.idle_generations >= most_idle_generations) {
    run_.stage = Stage::kicking;
    run_.kicks_left = std::int64_t{size} * city_count_ / member_cities_per_kick;
    run_.winner = population_->lightest().cities;
    population_->clear();
  } else if (run_.stage == Stage::kicking && run_.kicks_left == 0) {
    ++finished_runs_;
    run_ = {.planned_size = next_size(space_.problem, run_.planned_size), .start = spent_};
  }
}

}  // namespace subtour
