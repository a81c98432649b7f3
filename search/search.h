// Branch-price-and-cut: proves the best solution of a client optimal, or finds a better one.
//
// A node is closed only on a safe bound, a checked ray, or because it has just one solution. One
// that rounding errors keep from all three is *given up*. Its bound then stays in the bound of the
// whole search, which is therefore valid however the search ends.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "search/client.h"
#include "search/journal.h"
#include "search/node_lp.h"
#include "search/statistics.h"
#include "search/tree.h"

namespace subtour::search {

struct Options {
  std::uint64_t seed = 0;
  // A node passes on about so many columns, and leaves the rest to pricing. If some are generated,
  // only those count, and only those are left.
  std::int32_t columns_kept = std::numeric_limits<std::int32_t>::max();
  // Between nodes, a pool that has grown beyond this is thinned out.
  std::size_t most_cuts = std::numeric_limits<std::size_t>::max();
  // At the root, a heuristic follows one pass in so many, and the last before it is left.
  std::uint64_t passes_per_heuristic = 1;
  Journal* journal = nullptr;
  // Whether the tree is to have the LP of the root after each pass, and not only when it stops.
  bool keeps_progress = false;
  // After so many it takes no more nodes, and leaves the root at the end of a pass.
  std::int64_t pivots = std::numeric_limits<std::int64_t>::max();
  // Asked when the root has tailed off. If true, the root stays open and the run ends.
  std::function<bool()> holds_root{};
  // Called with the count of nodes after each, one call at a time.
  std::function<void(std::int64_t)> after_node{};
};

// Why the proof is not complete, if it is not.
enum class Failure : std::uint8_t { none, rounding, memory };
// For people. Empty if there is none.
[[nodiscard]] const char* reason_for(Failure failure);

// Goes on until no node is left or the client is satisfied, or its pivots are spent. At the
// deadline it throws Stopped, with the client and the statistics up to date. However it ends, the
// tree's frontier can be resumed.
Failure run(Context& context, Client& client, Tree& tree, const Options& options,
            Statistics& statistics);

}  // namespace subtour::search
