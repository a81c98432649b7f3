// The greedy construction: paths that grow edge by edge, until they are joined into one cycle.
//
// Invariant: the edges form disjoint paths, and hold every fixed edge that such paths can. In a
// directed problem each path has an entrance at one end and an exit at the other.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "solver/pricing/shortlist.h"
#include "solver/tour/cycle.h"
#include "solver/tour/heuristic/partners.h"

namespace subtour {

class Fragments {
 public:
  // Just the fixed edges. The problem must outlive it. After the deadline it finds and joins no
  // more, but still gives a cycle.
  explicit Fragments(const Problem& problem, const Deadline& deadline = {});

  [[nodiscard]] bool can_join(CityId u, CityId v) const;
  // Does nothing if the edge does not fit.
  void add(CityId u, CityId v);
  // Takes each edge that fits, by rank and then by cost.
  void add_greedily(std::vector<RankedEdge> edges);
  // The cities with room for an edge.
  [[nodiscard]] std::vector<CityId> ends() const;
  // A few cheap edges that fit at each of these ends, cheapest first and with none twice.
  [[nodiscard]] std::vector<RankedEdge> near_edges(const std::vector<CityId>& ends,
                                                   std::int32_t per_end, std::uint64_t seed) const;
  // Joins the paths by cheap edges between their ends, as far as it finds any. O(m log m) for m
  // ends.
  void join_near_ends();
  // The paths, in the order of the numbers of their ends.
  [[nodiscard]] Cycle cycle() const;

 private:
  void propose(std::span<CityId> ends, std::int32_t per_end, std::uint64_t key,
               std::vector<RankedEdge>& edges) const;

  const Problem& problem_;
  Deadline deadline_;
  Partners partners_;
  IdVector<CityId, CityId> other_ends_;  // Valid at the ends of paths.
  std::int32_t path_count_;
};

}  // namespace subtour
