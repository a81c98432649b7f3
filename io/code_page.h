// Labels from files that do not say how they are encoded.
#pragma once

#include <optional>
#include <string>

#include "core/ids.h"

namespace subtour {

// Nothing if the code page is unknown, or the text is not valid in it.
[[nodiscard]] std::optional<std::string> to_utf8(std::string text, const char* code_page);

// Makes every label printable UTF-8. If some were not UTF-8, returns the Windows code page that was
// guessed for them.
std::optional<std::string> recode_labels(IdVector<CityId, std::string>& labels);

}  // namespace subtour
