// The "KEYWORD : value" lines of a TSPLIB file.
#pragma once

#include <string_view>

#include "io/tokenizer.h"
#include "io/tsplib/document.h"

namespace subtour::tsplib {

// Takes the value of `keyword`, which is in upper case, from the rest of the line. Returns false,
// and takes nothing, if TSPLIB has no such keyword.
bool read_header_value(Tokenizer& text, std::string_view keyword, Header& header);

}  // namespace subtour::tsplib
