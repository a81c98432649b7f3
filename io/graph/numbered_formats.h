// The formats of graphs whose vertices are numbered from 1: DIMACS with PACE, and METIS. The
// readers throw InputError.
#pragma once

#include <string_view>

#include "io/graph/listed_graph.h"
#include "io/tokenizer.h"

namespace subtour {

// Both judge by the start of a text.
[[nodiscard]] bool looks_like_dimacs(std::string_view head);
[[nodiscard]] bool looks_like_metis(std::string_view head);

[[nodiscard]] ListedGraph read_dimacs(Tokenizer& text);
[[nodiscard]] ListedGraph read_metis(Tokenizer& text);

}  // namespace subtour
