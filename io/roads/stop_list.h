// A file of the cities that must be visited, one a line.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/instance.h"
#include "io/byte_source.h"

namespace subtour::roads {

// A line is a label; failing that, a number from 1, unless the labels are numbers. Empty lines,
// comments and a heading such as "stop" are skipped, and a city that is listed again counts once.
// Throws InputError.
[[nodiscard]] std::vector<CityId> read_stop_list(std::unique_ptr<ByteSource> source,
                                                 const Instance& instance);

}  // namespace subtour::roads
