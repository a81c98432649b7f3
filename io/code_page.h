// Labels from files that do not say how they are encoded.
#pragma once

#include <optional>
#include <string>

#include "core/ids.h"

namespace subtour {

// Makes every label printable UTF-8. If some were not UTF-8, returns the Windows code page that was
// guessed for them.
std::optional<std::string> recode_labels(IdVector<CityId, std::string>& labels);

}  // namespace subtour
