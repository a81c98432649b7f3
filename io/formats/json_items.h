// JSON as a stream of the items of its lists, so that no document is held whole.
//
// A list is an array that only objects enclose, or else a series of objects one after another, as
// in JSON Lines. Paths join keys with dots, and that of the outermost value is empty.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "io/tokenizer.h"

namespace subtour::formats {

// Each value with its path. Null is empty, and an array is its values parted by ", ", in brackets.
using JsonFields = std::vector<std::pair<std::string, std::string>>;

struct JsonItem {
  enum class Kind : std::uint8_t { value, array, object };

  Kind kind = Kind::value;
  JsonFields fields;  // Those of a value or an array have no path.
};

// Calls `take` with the path of its list for each item, and returns the fields that lie in no list.
// Throws InputError.
JsonFields stream_json(Tokenizer& text,
                       const std::function<void(const std::string&, const JsonItem&)>& take);

}  // namespace subtour::formats
