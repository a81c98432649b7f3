#include "solver/tour/state_keeper.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/fingerprint.h"
#include "solver/tour/user_tour.h"

namespace subtour {

StateKeeper::StateKeeper(const Instance& instance, const TourOptions& options,
                         const Problem& problem, Incumbent& incumbent)
    : instance_(instance), options_(options), problem_(problem), incumbent_(incumbent) {
  base_.shape = options.shape;
  base_.step = incumbent.step();
  if (options.certificate || options.wants_state()) base_.fingerprint = fingerprint_of(instance);
  if (const TourState* const resumed = options.resume) {
    base_.share = resumed->share;
    base_.heuristic_turns = resumed->heuristic_turns;
    base_.fruitless_turns = resumed->fruitless_turns;
    if (resumed->subtour_duals) {
      base_.subtour_bound = resumed->subtour_bound;
      base_.subtour_duals = resumed->subtour_duals;
      incumbent.raise_bound(base_.subtour_bound);
      if (problem.best_duals != nullptr)
        problem.best_duals->offer(base_.subtour_duals, base_.subtour_bound);
    }
    if (!resumed->tour.empty())
      incumbent.offer(cycle_of_tour(problem, options.shape, resumed->tour));
    if (resumed->search) {
      saved_ = renumbered(*resumed->search, nodes_of(problem));
      incumbent.raise_bound_of_shorter(saved_->offset, resumed->bound_in_search());
    }
  }
  if (options.save) saver_.emplace(options.save_interval, [this] { options_.save(state()); });
}

void StateKeeper::note_heuristic_turn(std::int32_t fruitless) {
  const std::lock_guard lock(mutex_);
  ++base_.heuristic_turns;
  base_.fruitless_turns = fruitless;
}

TourSearch& StateKeeper::start_search(const Tolls& tolls, const Lp<double>& subtour_lp,
                                      TourSearchOptions options) {
  options.keeps_progress = options_.wants_state();
  options.keeps_proof = options_.certificate || options_.wants_state();
  options.saved = saved_;
  if (base_.share) options.other_bound = base_.share->other_bound;
  options.after_node = [this, tell = std::move(options.after_node)](std::int64_t nodes) {
    if (saver_) saver_->check();
    tell(nodes);
  };
  const std::lock_guard lock(mutex_);
  search_.emplace(problem_, tolls, subtour_lp, incumbent_, std::move(options));
  saved_.reset();
  return *search_;
}

void StateKeeper::note_subtour_bound(double bound) {
  const std::lock_guard lock(mutex_);
  if (problem_.best_duals == nullptr || bound <= base_.subtour_bound) return;
  const std::shared_ptr<const NestedDuals>& duals = problem_.best_duals->duals();
  base_.subtour_bound = duals->is_ray ? infinity : bound;
  base_.subtour_duals = duals->is_ray ? nullptr : duals;
}

// The tour comes after the search, whose nodes it may have closed.
TourState StateKeeper::state() {
  std::unique_lock lock(mutex_);
  TourState state = base_;
  state.search = search_ ? search_->saved() : saved_;
  lock.unlock();
  const double searched = state.bound_in_search();
  if (state.subtour_duals && std::isfinite(searched) &&
      state.search->offset + searched >= state.subtour_bound)
    state.subtour_duals.reset();
  const Incumbent::Exact best = incumbent_.exactly();
  if (!best.length) return state;
  state.tour = tour_of_cycle(instance_, options_.shape, problem_, best.cycle).cities;
  state.length = *best.length;
  return state;
}

TourProof StateKeeper::proof(const TourResult& result) {
  const BestDuals& duals = *problem_.best_duals;
  TourProof proof{.fingerprint = base_.fingerprint,
                  .shape = options_.shape,
                  .step = static_cast<std::int64_t>(incumbent_.step())};
  const Incumbent::Exact best = incumbent_.exactly();
  if (result.tour) proof.tour = result.tour->cities;
  if (result.status != Status::infeasible) proof.bound = best.bound;
  if (incumbent_.is_proved()) proof.tolerance = *best.length - *best.bound;
  if (duals.prove(proof.bound, incumbent_.step())) {
    proof.argument = *duals.duals();
    return proof;
  }
  const SavedSearch& search = result.state ? result.state->search.value()
                              : search_    ? saved_.emplace(search_->saved())
                                           : saved_.value();
  const auto is_enough = [&](double bound) {
    return bound == infinity ||
           (proof.bound && reaches(search.offset + bound, *proof.bound, incumbent_.step()));
  };
  proof.argument = proof_tree(search.nodes, search.tolls, search.proof, is_enough);
  return proof;
}

void StateKeeper::complete(TourResult& result) {
  if (saver_) {
    saver_->stop();
    saver_->check();
  }
  if (options_.wants_state()) {
    result.state = state();
    result.state->is_settled = incumbent_.is_proved() || result.status == Status::infeasible;
  }
  if (options_.certificate) result.proof = proof(result);
}

}  // namespace subtour
