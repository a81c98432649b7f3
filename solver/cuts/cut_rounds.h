// Rounds of separation, dual simplex and pricing on an LP with crossing rows.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/cuts/cut_lp.h"
#include "solver/cuts/cut_prices.h"
#include "solver/cuts/families.h"

namespace subtour {

struct CutPlan {
  // A round takes the next list only if those before it have gained less than `least_gain`. If all
  // have, the cuts have tailed off.
  std::vector<std::vector<Family>> stages;
  double least_gain = -forbidden;
  std::int32_t most_rounds = std::numeric_limits<std::int32_t>::max();
  double cutoff = forbidden;
};

enum class RoundsEnd : std::uint8_t {
  cut_off,     // The bound is above the cutoff, or infinite if there is no solution.
  tailed_off,  // This and the next leave an optimal point that violates no subtour cut.
  out_of_rounds,
  unsolved,  // Rounding errors kept it from proving that there is no solution.
};

class CutRounds {
 public:
  CutRounds(CutLp& lp, std::uint64_t seed) : lp_(lp), seed_(seed) {}

  RoundsEnd run(const CutPlan& plan);
  // The best that any pricing has proved.
  [[nodiscard]] double bound() const { return bound_; }
  // After a run that left a point: the pricing of that basis.
  [[nodiscard]] const CutPrices& prices() const { return *prices_; }

 private:
  // Each of these is false if the run has ended, for the reason in `end_`.
  [[nodiscard]] bool solve(bool prices_all);
  [[nodiscard]] bool add_cheap_cuts(bool all_subtours);
  [[nodiscard]] bool add_in_batches(std::vector<Cut> cuts);
  [[nodiscard]] bool separate_in_stages(const CutPlan& plan, bool& has_gained);

  [[nodiscard]] bool price(const DualOutcome& outcome);

  CutLp& lp_;
  std::uint64_t seed_;
  double cutoff_ = forbidden;
  double bound_ = -forbidden;
  RoundsEnd end_ = RoundsEnd::cut_off;
  std::int64_t rows_added_ = 0;
  std::optional<CutPrices> prices_;
};

}  // namespace subtour
