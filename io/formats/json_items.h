// JSON as a stream of the items of its lists, so that no document is held whole.
//
// A list is an array that only objects enclose, or else a series of objects one after another, as
// in JSON Lines. Paths join keys with dots, and that of the outermost value is empty.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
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

// No more keys than these are taken for the headings of a table.
inline constexpr std::size_t most_json_keys = 200;

// A value in a member of an object, where no array encloses that object.
struct JsonCell {
  std::string object;  // Its path.
  std::string member;
  std::optional<std::string> part;  // A key or an index. None if the member is null or empty.
  std::string value;
  bool is_in_array = false;
};

struct JsonRest {
  JsonFields fields;            // Those that lie in no list.
  std::vector<JsonCell> cells;  // No more than a row may have.
  bool has_more_cells = false;
};

// Calls `take` with the path of its list for each item. Throws InputError.
JsonRest stream_json(Tokenizer& text,
                     const std::function<void(const std::string&, const JsonItem&)>& take);

}  // namespace subtour::formats
