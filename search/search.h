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
#include "search/node_lp.h"
#include "search/statistics.h"

namespace subtour::search {

struct Options {
  std::uint64_t seed = 0;
  // The values of any two solutions differ by a multiple of it, or it is 0.
  double step = 0.0;
  // A node passes on about so many columns, and leaves the rest to pricing.
  std::int32_t columns_kept = std::numeric_limits<std::int32_t>::max();
  // Called with the count of nodes after each, one call at a time.
  std::function<void(std::int64_t)> after_node{};
};

// Why some nodes were given up, if any were.
enum class Failure : std::uint8_t { none, rounding, memory };

// Goes on until no node is left or the client is satisfied. At the deadline it throws Stopped, with
// the client and the statistics up to date.
Failure run(Context& context, Client& client, LpState root, const Options& options,
            Statistics& statistics);

}  // namespace subtour::search
