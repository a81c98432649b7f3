// A graph as its file lists it. Vertices count from 0.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace subtour {

struct ListedGraph {
  int vertex_count = 0;
  std::vector<std::pair<int, int>> edges{};  // With any loops and repeats.
  std::vector<std::int64_t> weights{};       // Empty if all are 1.
  std::vector<std::string> names{};          // Empty if the vertices are numbered.
  std::string reading{};                     // Such as "METIS".
  std::vector<std::string> warnings{};
};

}  // namespace subtour
