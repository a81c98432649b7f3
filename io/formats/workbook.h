// A sheet of an xlsx workbook, read as a table. Formulas give the values that were saved with them.
#pragma once

#include "io/formats/archive.h"
#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour::formats {

// The sheet that the options name, or else the first that is not hidden. Throws InputError.
[[nodiscard]] LoadedInstance read_workbook(const Archive& archive, const ReadOptions& options);

}  // namespace subtour::formats
