// The exact search for small or dense graphs, on all threads, and in steps.
#pragma once

#include <cstdint>
#include <memory>

#include "core/deadline.h"
#include "core/weighted_graph.h"
#include "solver/independent_set/incumbent.h"

namespace subtour::mis {

class BitsetSearch {
 public:
  static constexpr std::int32_t most_vertices = 1280;

  // Requires positive weights. The incumbent must outlive it.
  [[nodiscard]] static std::unique_ptr<BitsetSearch> of(const WeightedGraph& graph,
                                                        Incumbent& incumbent);
  virtual ~BitsetSearch() = default;

  // Goes on for about so many nodes of the usual cost or until the deadline, and returns how many
  // it has solved. When none is left, the incumbent is proved.
  virtual std::int64_t advance(std::int64_t nodes, const Deadline& deadline) = 0;
};

}  // namespace subtour::mis
