// A proof that no tour is shorter than a bound, and perhaps a tour that shows it to be the best.
//
// It speaks of the nodes that core/certificate.h defines. docs/tour-proofs.md has the argument.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "core/certificate.h"
#include "core/cut_table.h"
#include "core/instance.h"

namespace subtour {

// Multipliers of the degrees and of nested subtour cuts, which need not be optimal.
struct NestedDuals {
  bool is_ray =
      false;  // All costs then count as 0, and a bound above 0 shows that there is no tour.
  std::vector<Certificate::Node> nodes{};
  std::vector<Certificate::Cut> cuts{};
};

// Multipliers of the degrees and of any cuts, as whole multiples of 2^exponent.
struct GridDuals {
  struct OfCut {
    std::int32_t cut;
    std::int64_t value;
  };

  bool is_ray = false;
  std::int32_t exponent = 0;
  std::vector<std::int64_t> cities{};
  std::vector<OfCut> cuts{};
};

// First the tours without the edge, then those with it. Or first the tours that meet the cut with
// equality, then the others.
struct Split {
  static constexpr std::int32_t no_cut = -1;

  CityPair edge{};
  std::int32_t cut = no_cut;
};

// A branch-and-cut tree. Within it the nodes of the graph are called cities, and have new numbers.
struct ProofTree {
  struct Branch {
    std::vector<GridDuals> duals{};
    std::optional<Split> split{};  // Nothing at a leaf.
  };

  IdVector<CityId, std::int32_t> nodes;  // The node that each city is.
  IdVector<CityId, double> tolls;
  CutTable table;
  std::vector<Branch> branches;  // In depth-first order.
};

struct TourProof {
  std::uint64_t fingerprint = 0;
  TourShape shape{};
  std::vector<CityId> tour{};        // Of the instance. It may be empty.
  std::optional<mpq_class> bound{};  // Nothing if the claim is that there is no tour.
  std::int64_t step = 0;             // It divides every cost and the bound, or is 0.
  // If the tour is claimed to be optimal: by how much at most it is longer than the bound.
  std::optional<mpq_class> tolerance{};
  // None is needed for one city, or for fewer edges than a path has.
  std::variant<std::monostate, NestedDuals, ProofTree> argument{};
};

using AnyCertificate = std::variant<Certificate, TourProof>;

}  // namespace subtour
