// The meaning of a TSPLIB file: checks its parts against each other and joins them.
#pragma once

#include "io/loaded_instance.h"
#include "io/read_options.h"
#include "io/tsplib/document.h"

namespace subtour::tsplib {

// Throws InputError.
[[nodiscard]] LoadedInstance assemble(Document document, const ReadOptions& options);

}  // namespace subtour::tsplib
