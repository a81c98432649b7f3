// Tables of edges between names, and of weights for names. The readers throw InputError.
#pragma once

#include "io/graph/listed_graph.h"
#include "io/read_options.h"
#include "io/tokenizer.h"

namespace subtour {

// Vertices are numbered as they are first named. The user may choose the roles `from` and `to`.
[[nodiscard]] ListedGraph read_edge_table(Tokenizer& text, const ColumnChoices& columns);

// Rows of a name and a weight. A new name is a lone vertex. If the graph has no names, they are
// its numbers from 1.
void read_weight_table(Tokenizer& text, ListedGraph& graph);

}  // namespace subtour
