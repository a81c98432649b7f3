// A file of the cities that must be visited, one a line.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/instance.h"
#include "io/byte_source.h"

namespace subtour::roads {

// A line is a label; if none is, they are numbers from 1. Empty lines, comments and a heading such
// as "stop" are skipped, and a city that is listed again counts once. Throws InputError.
[[nodiscard]] std::vector<CityId> read_stop_list(std::unique_ptr<ByteSource> source,
                                                 const Instance& instance);

}  // namespace subtour::roads
