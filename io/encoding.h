// Turns text into UTF-8, the encoding of all strings in the program.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "io/byte_source.h"

namespace subtour {

// The same text without its byte-order mark, and with UTF-16 turned into UTF-8. Other bytes pass
// unchanged, valid or not.
[[nodiscard]] std::unique_ptr<ByteSource> decoded(std::unique_ptr<ByteSource> source);

[[nodiscard]] bool is_utf8(std::string_view text);

// Valid UTF-8 that is safe to print. A byte that is not part of a UTF-8 character is taken as
// Latin-1, a tab becomes a space, and any other control character becomes '?'.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace subtour
