// The edges that EDGE_DATA_SECTION and FIXED_EDGES_SECTION list.
//
// Both results are sorted and have no pair twice, with u < v unless `directed`.
#pragma once

#include <vector>

#include "core/instance.h"
#include "io/tsplib/city_numbers.h"
#include "io/tsplib/document.h"

namespace subtour::tsplib {

// Requires the section. Loops are dropped, as no tour can use one.
[[nodiscard]] std::vector<CityPair> listed_edges(const Document& document,
                                                 const CityNumbers& numbers, bool directed);

// Requires the section. A loop is an error.
[[nodiscard]] std::vector<CityPair> fixed_edges(const Document& document,
                                                const CityNumbers& numbers, bool directed);

}  // namespace subtour::tsplib
