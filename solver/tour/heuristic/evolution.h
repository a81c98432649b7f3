// A search for short tours that goes on for as long as it is asked to, in small steps.
//
// It goes in runs of three stages:
//
//   1. found a population;
//   2. breed it, while the temperature falls by a constant factor, until no child is adopted;
//   3. kick its lightest member, which can find edges that none of them had.
//
// Runs are independent. The best cycle is the population's champion, which lasts from run to run
// and takes what it can from each. The population grows quickly from run to run, so that the first
// tours come soon, and slowly once it is ample for the number of cities.
//
// If it knows how much time it will get, the run after which no larger one would fit takes all the
// rest: a share for its founders, and what remains for cooling.
//
// Invariant: the best cycle never gains weight. With no time given and no deadline met, it depends
// on the arguments and the number of steps alone, on any threads.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/deadline.h"
#include "solver/tour/heuristic/heuristic.h"

namespace subtour {

class Founders;
class Population;

// The members of a run that is to be the only one, and quick.
[[nodiscard]] std::int32_t default_population(std::int32_t city_count);

struct EvolutionPlan {
  std::uint64_t seed = 0;
  std::int32_t first_size = 12;  // The members of the first run; at least 2.
};

// For one thread at a time.
class Evolution {
 public:
  // `start` is the first best cycle. It must have every fixed edge. The
  // heuristic must outlive it. At the deadline it throws Stopped.
  Evolution(const TourHeuristic& heuristic, Cycle start, const EvolutionPlan& plan = {},
            const Deadline& deadline = {});
  Evolution(const Evolution&) = delete;
  Evolution& operator=(const Evolution&) = delete;
  ~Evolution();

  // Makes a few founders, children or kicks, on all threads, and returns whether the best cycle
  // has become lighter. At the deadline it returns, and drops the founders that it was making.
  bool step(const Deadline& deadline = {});
  // How long the steps from now on can expect in all.
  void expect(std::optional<double> seconds);

  // Valid until the next step. Weights are rounded costs, so with real costs it may be a
  // hair longer than an earlier one.
  [[nodiscard]] const Cycle& best() const;
  [[nodiscard]] std::int32_t finished_runs() const { return finished_runs_; }
  // The members that the present run is to have.
  [[nodiscard]] std::int32_t planned_size() const { return run_.planned_size; }

 private:
  enum class Stage : std::uint8_t { founding, breeding, kicking };

  // Times are in seconds spent in steps.
  struct Run {
    std::int32_t planned_size;
    double start = 0.0;
    Stage stage = Stage::founding;
    bool takes_all_time = false;
    double cooling_start = 0.0;
    double typical_gain = 0.0;
    std::int32_t generations = 0;
    std::int32_t idle_generations = 0;  // The last so many.
    Cycle winner{};
    std::int64_t kicks_left = 0;
  };

  void found(const Deadline& deadline);
  void breed(const Deadline& deadline);
  void kick(const Deadline& deadline);
  [[nodiscard]] double temperature() const;
  void advance();
  [[nodiscard]] bool wants_founders() const;
  [[nodiscard]] double founding_time() const;

  const SearchSpace& space_;
  std::unique_ptr<const Founders> founders_;
  std::unique_ptr<Population> population_;
  std::int32_t city_count_;
  std::uint64_t key_;
  double spent_ = 0.0;
  std::optional<double> end_;
  Run run_;
  std::int32_t finished_runs_ = 0;
};

}  // namespace subtour
