// The AB-cycles of two tours A and B: closed walks whose edges are by turns in A alone and in B
// alone. Every city has as many edges of one kind as of the other, so a random walk splits all of
// them into such cycles. Either tour keeps its degrees if it gives up its own edges of a cycle for
// the other's.
//
// With split cities every edge that is not fixed joins an exit to an entrance. So a cycle runs
// forwards along the arcs of one tour and backwards along those of the other, and reverses nothing.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/random_stream.h"
#include "solver/tour/heuristic/member.h"

namespace subtour {

// Of a closed walk: it leaves `city` by `link`, for the city of the next stride.
struct Stride {
  CityId city;
  LinkId link;
};

inline constexpr std::int32_t no_cycle = -1;

// Scratch for one thread.
class AlternatingCycles {
 public:
  explicit AlternatingCycles(std::int32_t city_count)
      : junctions_(city_count), cycles_through_(city_count, no_cycle) {}

  // O(n) for one quick pass, and otherwise in proportion to the edges that differ.
  void find(const Links& links, const Member& a, const Member& b, RandomStream& random);

  [[nodiscard]] std::int32_t size() const { return count_of(starts_) - 1; }
  // The even strides are edges of A for side 0, and of B for side 1.
  [[nodiscard]] std::span<const Stride> cycle(std::int32_t at, std::int32_t side) const {
    return std::span(strides_).subspan(starts_[at] + side, starts_[at + 1] - starts_[at] - 1);
  }
  // One of the cycles through the city, or no_cycle.
  [[nodiscard]] std::int32_t cycle_through(CityId city) const { return cycles_through_[city]; }

 private:
  // By side.
  struct Junction {
    std::array<LinkPair, 2> unused;       // The first slot empties last.
    std::array<std::int32_t, 2> left_at;  // Where in the walk it was last left. May be stale.
  };

  void walk_from(const Links& links, CityId city, RandomStream& random);
  void cut_off(std::int32_t first);

  IdVector<CityId, Junction> junctions_;
  IdVector<CityId, std::int32_t> cycles_through_;
  std::vector<CityId> differing_;
  std::vector<Stride> walk_;
  std::vector<Stride> strides_;  // Of all cycles, each with its first stride again at its end.
  std::vector<std::int32_t> starts_{0};
};

}  // namespace subtour
