// Weighs the ways in which a table may be read, and reads it in the one that is clearly best.
#pragma once

#include "io/loaded_instance.h"
#include "io/read_options.h"
#include "io/table/rows.h"

namespace subtour::table {

// Throws InputError. If no reading wins, it names the candidates and the options that settle it.
[[nodiscard]] LoadedInstance read_table(Tokenizer& text, Origin origin, const ReadOptions& options);

}  // namespace subtour::table
