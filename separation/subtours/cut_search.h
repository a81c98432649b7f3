// The state that the stages of subtour separation share: the graph as shrunk so far, and the
// violated sets found. Each stage adds only sets that are nested with those before it.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "core/number.h"
#include "core/tolerances.h"
#include "separation/graph/surface_graph.h"
#include "separation/nested_cuts.h"

namespace subtour {

inline constexpr std::int32_t no_size_limit = std::numeric_limits<std::int32_t>::max();

// A set is violated if less than this leaves it.
template <class Number>
[[nodiscard]] Number violation_threshold() {
  return Number(2) - leeway<Number>(tolerance::min_violation);
}

template <class Number>
struct CutSearch {
  CutSearch(SurfaceGraph<Number> whole, std::int32_t limit)
      : graph(std::move(whole)),
        items(graph.node_count()),
        forest(graph.node_count()),
        size_limit(limit) {
    std::iota(items.begin(), items.end(), 0);
  }

  SurfaceGraph<Number> graph;
  std::vector<std::int32_t> items;  // What each point of `graph` is in `forest`.
  CutForest forest;
  std::int32_t size_limit;  // No set of more cities is wanted.
  bool cut_short = false;   // The limit may have hidden a violated set.

  // Makes a set of `forest` a cut, if it is not too large.
  void mark_as_cut(std::int32_t set, std::int32_t size, CutSource source) {
    if (size > size_limit) {
      cut_short = true;
    } else {
      forest.mark_as_cut(set, source);
    }
  }

  // Adds the union of these points of `graph` as a cut, if it is not too large and crosses no
  // other.
  void add_cut(std::span<const std::int32_t> nodes, CutSource source) {
    std::int32_t size = 0;
    boost::container::small_vector<std::int32_t, 32> members;
    for (const std::int32_t node : nodes) {
      size += graph.sizes[node];
      members.push_back(items[node]);
    }
    if (size > size_limit) {
      cut_short = true;
    } else if (members.size() >= 2) {
      forest.add_cut({members.data(), members.size()}, source);
    }
  }
};

// Contracts edges of weight 1 or more, which loses no last violated cut (Padberg and Rinaldi),
// again and again. A merged point of degree below 2 is a violated set.
template <class Number>
void shrink(CutSearch<Number>& search);

// Adds each connected component from which nothing leaves, but not one with most of the cities.
template <class Number>
void separate_components(CutSearch<Number>& search);

// Adds the violated sides of a heaviest spanning tree (Boyd 7.1). They may be many levels deep, and
// of a chain it takes no more than so many, evenly spread. Returns the length of the longest chain.
std::int32_t separate_by_spanning_tree(CutSearch<double>& search,
                                       std::int32_t most_in_chain = no_size_limit);

// Finds a violated set if there is one within the size limit, and as a rule many.
template <class Number>
void separate_by_flows(CutSearch<Number>& search);

}  // namespace subtour
