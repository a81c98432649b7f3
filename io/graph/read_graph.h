// From a file to a graph.
#pragma once

#include <cstdint>
#include <optional>

#include "io/graph/listed_graph.h"
#include "io/read_options.h"
#include "io/tokenizer.h"

namespace subtour {

enum class GraphFormat : std::uint8_t { dimacs, metis, edges };

// With no format, the content decides. Throws InputError, and OptionError for a role of no graph.
[[nodiscard]] ListedGraph read_graph(Tokenizer& text, std::optional<GraphFormat> format,
                                     const ColumnChoices& columns);

}  // namespace subtour
