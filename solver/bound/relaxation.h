// Solves one relaxation of a problem from the start, and keeps the LP.
#pragma once

#include <cstdint>
#include <optional>

#include "simplex/lp.h"
#include "simplex/simplex_options.h"
#include "solver/problem.h"
#include "solver/statistics.h"

namespace subtour {

enum class Relaxation : std::uint8_t { two_factor, subtour };

// The problem and the options must outlive it.
class RelaxationSolver {
 public:
  RelaxationSolver(const Problem& problem, const SimplexOptions& options, Statistics& statistics)
      : problem_(problem), options_(options), statistics_(statistics) {}

  // The optimum over the whole network, rounded down; nothing if the problem is infeasible.
  std::optional<double> solve(Relaxation relaxation);

  // There from the first pivot on.
  [[nodiscard]] const std::optional<Lp<double>>& lp() const { return lp_; }

 private:
  const Problem& problem_;
  const SimplexOptions& options_;
  Statistics& statistics_;
  std::optional<Lp<double>> lp_;
};

}  // namespace subtour
