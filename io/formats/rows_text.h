// Other formats are turned into rows of text, so that one reader of tables serves them all.
#pragma once

#include <string>
#include <string_view>

#include "io/loaded_instance.h"
#include "io/read_options.h"
#include "io/table/rows.h"

namespace subtour::formats {

// Adds a cell, with no separator. Line breaks become spaces, so that a row is one line.
void append_cell(std::string& text, std::string_view cell);

// Throws InputError, which calls the text `file`.
[[nodiscard]] LoadedInstance read_rows(const std::string& file, std::string text,
                                       table::Origin origin, const ReadOptions& options);

}  // namespace subtour::formats
