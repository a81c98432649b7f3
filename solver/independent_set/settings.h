// What the solver of independent sets may use, and what it has spent.
#pragma once

#include <cstdint>

#include "search/statistics.h"

namespace subtour::mis {

// Each can be switched off, so that tests reach the others.
struct Methods {
  bool reductions = true;
  bool bitsets = true;
  bool heuristics = true;
  bool recursion = true;  // On the components at a node.
  bool branches_early = false;
};

struct Settings {
  Methods methods{};
  std::uint64_t seed = 0;
  std::int32_t depth = 0;  // Of solves within solves.
};

struct Effort {
  search::Statistics search{};
  std::int64_t bitset_nodes = 0;
  std::int64_t solved_components = 0;  // At nodes.

  Effort& operator+=(const Effort& other) {
    search += other.search;
    bitset_nodes += other.bitset_nodes;
    solved_components += other.solved_components;
    return *this;
  }
};

}  // namespace subtour::mis
