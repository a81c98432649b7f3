// The nested duals behind the best bound of a run, for a certificate.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "core/laminar_family.h"
#include "core/rational.h"
#include "core/tour_proof.h"
#include "solver/pricing/potentials.h"
#include "solver/pricing/problem.h"

namespace subtour {

class BestDuals {
 public:
  // Requires a problem of tours, which must outlive it. It starts from what needs no LP: a ray if
  // the fixed edges leave no room, or else duals that prove so many times the least cost.
  BestDuals(const Problem& problem, double least_cost);

  // Keeps duals that prove more than any before, where a ray proves infinity. Their tree may lack
  // the problem's hub, which then gets `hub_dual`.
  void offer(const LaminarFamily& tree, const IdVector<RowId, Rational>& duals, bool is_ray,
             const mpq_class& bound, double hub_dual = 0.0);
  // The same for a bound in which each city's dual counted for less by its correction, and such a
  // hub for as much as suits all its edges.
  void offer(const LaminarFamily& tree, const Potentials& potentials,
             std::span<const Correction> corrections, double bound);

  void offer(std::shared_ptr<const NestedDuals> duals, const mpq_class& bound);

  [[nodiscard]] const std::shared_ptr<const NestedDuals>& duals() const { return duals_; }
  // Whether they prove this bound, once theirs is rounded up to a multiple of `step`, or with no
  // bound given, that there is no tour.
  [[nodiscard]] bool prove(const std::optional<mpq_class>& bound, double step) const;

 private:
  [[nodiscard]] bool is_better(bool is_ray, const mpq_class& bound) const {
    return !duals_->is_ray && (is_ray || bound > bound_);
  }

  const Problem& problem_;
  std::shared_ptr<const NestedDuals> duals_;
  mpq_class bound_;
};

// Whether a length of at least `proved` is at least `claimed`, if both it and `claimed` are
// multiples of `step`, which may be 0.
[[nodiscard]] inline bool reaches(const mpq_class& proved, const mpq_class& claimed, double step) {
  return step > 0.0 ? proved + step > claimed : proved >= claimed;
}

}  // namespace subtour
