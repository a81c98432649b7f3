// A table that JSON holds under keys: from each name to its point, or from each heading to its
// column.
#pragma once

#include <string>

#include "io/formats/json_items.h"
#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour::formats {

// Throws InputError unless just one object holds such a table.
[[nodiscard]] LoadedInstance read_keyed_table(const std::string& file, const JsonRest& rest,
                                              ReadOptions options);

}  // namespace subtour::formats
