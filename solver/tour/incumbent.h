// The best tour and the best bound so far, which all threads share. Both are kept exactly, and here
// alone it is decided whether a tour is optimal:
//
//   - with whole costs, once the bound reaches its length;
//   - with real costs, once the bound is within at most tolerance::tour_gap of the magnitudes of
//     its costs, of which tolls and fixed edges are no part.
//
// Invariant: the length never rises, the bound never falls, and no tour is shorter than the bound.
// A tour or a bound that contradicts this throws std::logic_error.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "search/client.h"
#include "separation/incidence.h"
#include "solver/pricing/problem.h"
#include "solver/pricing/tolls.h"
#include "solver/tour/cycle.h"

namespace subtour {

class Incumbent {
 public:
  // Both rounded down.
  struct Standing {
    double length = infinity;
    double bound = -infinity;
  };
  struct Exact {
    Cycle cycle;
    std::optional<mpq_class> length;
    std::optional<mpq_class> bound;
  };
  // Called under a lock, with the cycle if it is new.
  using Listener = std::function<void(const Standing&, const Cycle*)>;

  // `step` divides all costs, and bounds are rounded up to it; for real costs it is 0. `gap` is how
  // far apart length and bound may end.
  Incumbent(const Problem& problem, double step, double gap, Listener listener = {});

  [[nodiscard]] double step() const { return step_; }
  [[nodiscard]] Standing standing() const;
  [[nodiscard]] Exact exactly() const;
  [[nodiscard]] bool has_tour() const { return standing().length != infinity; }
  // Empty and null until there is a tour.
  [[nodiscard]] Cycle cycle() const;
  [[nodiscard]] std::shared_ptr<const Support> support() const;
  [[nodiscard]] bool is_proved() const;
  // Proved, or within the gap.
  [[nodiscard]] bool is_good_enough() const;
  // A length that would be good enough, with room for rounding.
  [[nodiscard]] double target_length() const;
  // For an objective that is the length less `offset`.
  [[nodiscard]] search::Levels levels(const mpq_class& offset) const;

  // Until then, real costs have no tolerance. They must outlive it.
  void set_tolls(const Tolls& tolls);
  // Keeps a valid cycle that is shorter than the best, and then returns true.
  bool offer(std::span<const CityId> cycle);
  // No tour at all is below `bound`.
  void raise_bound(double bound);
  // No tour that is shorter than the best is below `offset` + `bound`, which may be infinite.
  void raise_bound_of_shorter(const mpq_class& offset, double bound);

 private:
  // These require the lock.
  [[nodiscard]] double tolerance_for(std::span<const CityId> cycle) const;
  [[nodiscard]] bool is_within(double distance) const;
  void store_bound(const mpq_class& bound);

  const Problem& problem_;
  double step_;
  double gap_;
  Listener listener_;
  mutable std::mutex mutex_;
  const Tolls* tolls_ = nullptr;
  Cycle cycle_;
  mutable std::shared_ptr<const Support> support_;  // Made when first asked for.
  std::optional<mpq_class> length_;
  std::optional<mpq_class> bound_;
  double tolerance_ = 0.0;
  Standing standing_;
};

}  // namespace subtour
