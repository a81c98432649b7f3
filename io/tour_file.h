// A tour: a TSPLIB file with a TOUR_SECTION, a bare list of city numbers, one of Concorde's files,
// or a table as io/write/tour_text.h writes it, of which only the column `city` and the order of
// the rows count. Of several tours, the first is read.
#pragma once

#include <vector>

#include "core/instance.h"
#include "io/numbering.h"
#include "io/tokenizer.h"

namespace subtour {

// A list has node numbers, or else positions from 1 or from 0: whichever names only cities. If the
// first two both do, the length that the file states decides. A table has positions. Returns at
// most as many cities as the instance has, which all exist but may repeat. Throws InputError.
[[nodiscard]] std::vector<CityId> read_tour(Tokenizer& text, const Instance& instance,
                                            const Numbering& numbering = {});

}  // namespace subtour
