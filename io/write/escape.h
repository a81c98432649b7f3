// Text from the user's file, made safe to stand in other files.
#pragma once

#include <string>
#include <string_view>

namespace subtour {

// A quoted CSV field. An apostrophe comes first if a spreadsheet would take it for a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

// The text that `csv_text` put an apostrophe before, or else the same text.
[[nodiscard]] std::string_view without_csv_guard(std::string_view text);

// A JSON string with its quotes, whatever the bytes.
[[nodiscard]] std::string json_text(std::string_view text);

// Valid as the content of an XML element or attribute, whatever the bytes.
[[nodiscard]] std::string xml_text(std::string_view text);

}  // namespace subtour
