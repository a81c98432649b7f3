// When two pieces of text are the same name.
#pragma once

#include <string>
#include <string_view>

namespace subtour {

// The same for all ways to encode the same letters: accents are composed, and Latin-1 is UTF-8.
[[nodiscard]] std::string composed(std::string_view text);

// Also without letter case, accents, and typographic variants such as full-width letters.
[[nodiscard]] std::string folded(std::string_view text);

}  // namespace subtour
