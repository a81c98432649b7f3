// Tours as a client of the search.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "core/deadline.h"
#include "search/search.h"
#include "simplex/nested/lp.h"
#include "solver/cuts/families.h"
#include "solver/cuts/tour_model.h"
#include "solver/tour/heuristic/heuristic.h"
#include "solver/tour/incumbent.h"
#include "solver/tour/state/tour_state.h"

namespace subtour {

struct TourSearchOptions {
  std::uint64_t seed = 0;
  bool stops_at_any_tour = false;
  bool is_primal = false;       // Whether a node tries primal rounds before dual ones.
  bool branches_early = false;  // After one round, whatever that has gained.
  // The others lift the bound too little for their time.
  std::vector<Family> families = {Family::zero_half, Family::quick_combs, Family::tightened,
                                  Family::block_blossoms};
  const TourHeuristic* heuristic = nullptr;  // Without one, tours come from the LP alone.
  Deadline deadline{};
  // Called with the count of nodes after each, one call at a time.
  std::function<void(std::int64_t)> after_node{};
  std::optional<std::size_t> most_cuts{};  // In the pool, if not the usual number.
  bool keeps_proof = false;
  bool keeps_progress = false;  // See search::Options.
  // To go on from. Requires the numbers of the problem, and that the tolls are its own.
  std::optional<SavedSearch> saved{};
  double other_bound = infinity;  // Of the nodes that others answer for.
};

class TourSearch final : public search::Client {
 public:
  // Goes on from the subtour LP. All arguments but the options must outlive it.
  TourSearch(const Problem& problem, const Tolls& tolls, const Lp<double>& subtour_lp,
             Incumbent& incumbent, TourSearchOptions options);

  struct Turn {
    std::int64_t pivots = std::numeric_limits<std::int64_t>::max();  // See search::Options.
    std::optional<Deadline> deadline{};  // In place of that of the options.
    // The root then does not branch before edges have been eliminated, but ends the turn.
    bool expects_shorter_tour = false;
  };

  // It ends when the incumbent is good enough, when there is no tour, after a failure, or with its
  // turn. At the deadline it throws Stopped, with the incumbent and statistics up to date. The next
  // turn goes on from there.
  search::Failure run(search::Statistics& statistics, const Turn& turn);
  search::Failure run(search::Statistics& statistics) { return run(statistics, Turn()); }
  [[nodiscard]] bool is_over() const { return is_satisfied() || tree_.open_count() == 0; }
  // Any thread may ask, at any time.
  [[nodiscard]] SavedSearch saved();

  [[nodiscard]] const TourModel& model() const { return model_; }
  [[nodiscard]] search::Context& context() { return context_; }
  [[nodiscard]] Incumbent& incumbent() const { return incumbent_; }
  [[nodiscard]] const TourHeuristic* heuristic() const { return options_.heuristic; }
  // Lets the heuristic, if there is one, start from a point.
  void follow(const Support& point, double kicks_per_city, std::uint64_t seed) const;

  [[nodiscard]] search::LpState root() override { return state_of_nested(subtour_lp_, context_); }
  [[nodiscard]] search::Levels levels() const override { return incumbent_.levels(offset_); }
  [[nodiscard]] bool is_satisfied() const override;
  void raise_bound(double bound) override;
  void look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                          std::uint64_t seed) override;
  bool take_forced_solution(const search::NodeLp& lp) override;
  [[nodiscard]] search::CutPlan plan(bool is_root, double gap) const override;
  [[nodiscard]] search::NodeHook hook(bool is_root, std::uint64_t seed) override;
  [[nodiscard]] std::vector<search::Candidate> row_candidates(
      const search::NodeLp& lp) const override;
  bool eliminate_columns(const search::NodeLp& lp, const search::Prices& prices,
                         double value) override;

 private:
  const Tolls& tolls_;
  const Lp<double>& subtour_lp_;
  Incumbent& incumbent_;
  TourSearchOptions options_;
  TourModel model_;
  search::Context context_;
  mpq_class offset_;  // A tour's length less its value in the search.
  ProofLog log_;
  search::Tree tree_;
};

}  // namespace subtour
