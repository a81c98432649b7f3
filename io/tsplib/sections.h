// The data sections of a TSPLIB file. Each runs from the cursor to the next keyword, and
// fails as soon as it outgrows a DIMENSION that came before it.
#pragma once

#include "io/tokenizer.h"
#include "io/tsplib/document.h"

namespace subtour::tsplib {

// A line a city: its number, and two or three coordinates.
[[nodiscard]] PointSection read_point_section(Tokenizer& text, const Header& header);

// Line breaks have no meaning in these two.
[[nodiscard]] WeightSection read_weight_section(Tokenizer& text, const Header& header,
                                                const std::optional<std::string>& missing);
[[nodiscard]] EdgeSection read_edge_section(Tokenizer& text, const Header& header);

}  // namespace subtour::tsplib
