// A tour: a TSPLIB file with a TOUR_SECTION, a bare list of city numbers, or a table as
// io/write/tour_text.h writes it, of which only the column `city` and the order of the rows count.
#pragma once

#include <cstdint>
#include <vector>

#include "core/ids.h"
#include "io/tokenizer.h"

namespace subtour {

// Cities count from 1 in the order of the instance, and the closing -1 is optional. Returns at most
// `city_count` cities, which all exist but may repeat. Throws InputError.
[[nodiscard]] std::vector<CityId> read_tour(Tokenizer& text, std::int32_t city_count);

}  // namespace subtour
