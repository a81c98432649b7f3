// The syntax of a TSPLIB file: keywords in any order and letter case, up to EOF or the end.
#pragma once

#include "io/read_options.h"
#include "io/tokenizer.h"
#include "io/tsplib/document.h"

namespace subtour::tsplib {

// Whether a text that starts with `head` is meant as TSPLIB.
[[nodiscard]] bool looks_like_tsplib(std::string_view head);

// Throws InputError.
[[nodiscard]] Document parse(Tokenizer& text, const ReadOptions& options);

}  // namespace subtour::tsplib
