// The cells of one sheet of a workbook.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "io/formats/archive.h"

namespace subtour::formats {

// The rows of the member `cells` as text, made as it is read: row k is line k. `strings` is the
// member with the texts that cells share. The source must not outlive the archive.
[[nodiscard]] std::unique_ptr<ByteSource> rows_of_sheet(const Archive& archive,
                                                        const std::string& cells,
                                                        const std::optional<std::string>& strings);

}  // namespace subtour::formats
