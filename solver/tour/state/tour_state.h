// All that a solve for a tour has achieved, as a plain value from which another can go on.
//
// A *part* of a state has some of its open nodes and none of its proof. Once it has been worked on,
// it is merged back. A node stays in the whole until then, so a part that is lost costs only time.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "search/tree.h"
#include "solver/cuts/proof_log.h"

namespace subtour {

// Its cities have the numbers that the solver gave them, which may differ between builds.
struct SavedSearch {
  IdVector<CityId, std::int32_t> nodes;  // The node of a certificate that each city is.
  IdVector<CityId, double> tolls;
  double typical_cost = 1.0;
  double origin = 0.0;
  mpq_class offset;  // A tour's length less its value in the search.
  std::shared_ptr<const std::vector<CityPair>> survivors;  // Null while all edges count.
  search::Frontier frontier;
  Chapters proof;
};

struct TourState {
  // What a part answers for.
  struct Share {
    std::vector<search::NodeId> nodes;  // Those that it was split off with.
    double other_bound;                 // The least of the whole's other nodes, in the search.
  };

  std::uint64_t fingerprint = 0;
  TourShape shape{};
  std::vector<CityId> tour{};  // The best, in the cities of the instance. It may be empty.
  mpq_class length{};          // Of that tour.
  double step = 0.0;           // It divides all costs, or is 0.
  double subtour_bound = -infinity;
  // They prove that bound. Null if it is infinite, needs no proof, or the search has passed it.
  std::shared_ptr<const NestedDuals> subtour_duals{};
  std::uint64_t heuristic_turns = 0;
  std::int32_t fruitless_turns = 0;  // The last so many of those.
  bool is_settled = false;  // Whether the solve ended with a proof, even if it left nodes open.
  std::optional<SavedSearch> search{};
  std::optional<Share> share{};  // Nothing for a whole.

  // The least of all nodes, those of the whole included, as a value of the search.
  [[nodiscard]] double bound_in_search() const;
  // Valid for all tours, also in a part. It is infinite if there is none.
  [[nodiscard]] double lower_bound() const;
  // The most promising first. Before the search has begun, that is its root.
  [[nodiscard]] std::vector<search::NodeId> open_nodes() const;
};

// Requires a whole, and leaves out the nodes that are not open.
[[nodiscard]] TourState split(const TourState& whole, std::span<const search::NodeId> nodes);

// Requires a whole and a part of the same instance and shape. It takes the part's tour if that is
// shorter, and its work if its nodes are all still open. So a part may come late, or twice. If it
// throws, the whole is still a valid state.
void merge(TourState& whole, const TourState& part);

// The same search with other numbers for its cities. Requires the same nodes in any order.
[[nodiscard]] SavedSearch renumbered(SavedSearch search,
                                     const IdVector<CityId, std::int32_t>& nodes);

// How many cuts a pool may hold.
[[nodiscard]] constexpr std::size_t most_pooled_cuts(std::int32_t city_count) {
  return 10'000 + 20 * static_cast<std::size_t>(city_count);
}

}  // namespace subtour
