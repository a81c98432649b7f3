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
    subtour_bound_ = base_.subtour_bound = resumed->subtour_bound;
    if (!resumed->tour.empty())
      incumbent.offer(cycle_of_tour(problem, options.shape, resumed->tour));
    if (resumed->search) {
      saved_ = renumbered(*resumed->search, nodes_of(problem));
      incumbent.raise_bound_of_shorter(saved_->offset, resumed->bound_in_search());
    }
  }
  if (options.save) saver_.emplace(options.save_interval, [this] { options_.save(state()); });
}

search::Failure StateKeeper::run_search(const Tolls& tolls, const Lp<double>& subtour_lp,
                                        TourSearchOptions options, search::Statistics& statistics) {
  options.keeps_progress = options_.wants_state();
  options.keeps_proof = options_.certificate || options_.wants_state();
  options.saved = saved_;
  if (base_.share) options.other_bound = base_.share->other_bound;
  options.after_node = [this, tell = std::move(options.after_node)](std::int64_t nodes) {
    if (saver_) saver_->check();
    tell(nodes);
  };
  {
    const std::lock_guard lock(mutex_);
    search_.emplace(problem_, tolls, subtour_lp, incumbent_, std::move(options));
    saved_.reset();
  }
  return search_->run(statistics);
}

std::optional<SavedSearch> StateKeeper::current_search() {
  const std::lock_guard lock(mutex_);
  return search_ ? search_->saved() : saved_;
}

// The tour comes after the search, whose nodes it may have closed.
TourState StateKeeper::state() {
  TourState state = base_;
  state.subtour_bound = subtour_bound_;
  state.search = current_search();
  const Incumbent::Exact best = incumbent_.exactly();
  if (!best.length) return state;
  state.tour = tour_of_cycle(instance_, options_.shape, problem_, best.cycle).cities;
  state.length = *best.length;
  return state;
}

TourProof StateKeeper::proof(const TourResult& result, const BestDuals& duals) {
  TourProof proof{.fingerprint = base_.fingerprint,
                  .shape = options_.shape,
                  .step = static_cast<std::int64_t>(incumbent_.step())};
  const Incumbent::Exact best = incumbent_.exactly();
  if (result.tour) proof.tour = result.tour->cities;
  if (result.status != Status::infeasible) proof.bound = best.bound;
  if (incumbent_.is_proved()) proof.tolerance = *best.length - *best.bound;
  if (duals.prove(proof.bound, incumbent_.step())) {
    proof.argument = duals.duals();
    return proof;
  }
  SavedSearch search = current_search().value();
  const auto is_enough = [&](double bound) {
    return bound == infinity ||
           (proof.bound && reaches(search.offset + bound, *proof.bound, incumbent_.step()));
  };
  proof.argument =
      proof_tree(std::move(search.nodes), std::move(search.tolls), search.proof, is_enough);
  return proof;
}

void StateKeeper::complete(TourResult& result, const BestDuals* duals) {
  if (saver_) {
    saver_->stop();
    saver_->check();
  }
  if (options_.wants_state()) {
    result.state = state();
    result.state->is_settled = incumbent_.is_proved() || result.status == Status::infeasible;
    if (result.status == Status::infeasible) result.state->subtour_bound = infinity;
  }
  if (options_.certificate) result.proof = proof(result, *duals);
}

}  // namespace subtour
