// JSON: GeoJSON's points, a list of objects or of arrays as a table, or a routing service's matrix.
#pragma once

#include <string_view>

#include "io/loaded_instance.h"
#include "io/read_options.h"
#include "io/tokenizer.h"

namespace subtour::formats {

[[nodiscard]] bool looks_like_json(std::string_view head);

// Throws InputError.
[[nodiscard]] LoadedInstance read_json(Tokenizer& text, const ReadOptions& options);

}  // namespace subtour::formats
