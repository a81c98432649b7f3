// JSON as a stream of the items of its lists, so that no document is held whole.
//
// A list is an array that only objects enclose, or else a series of objects one after another, as
// in JSON Lines. Paths join keys with dots, and that of the outermost value is empty.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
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
  std::string_view object;  // Its path.
  std::string_view member;
  // Where the member holds the value. With neither, the member is null or empty.
  std::optional<std::string_view> key;
  std::optional<std::int64_t> index;
  std::string_view value;
};

struct JsonTakers {
  std::function<void(const std::string& list, const JsonItem&)> item;
  std::function<void(const JsonCell&)> cell;
};

// Returns the fields that lie in no list: those of the outermost object, and as many of the deeper
// ones as a row may have cells. Throws InputError.
JsonFields stream_json(Tokenizer& text, const JsonTakers& take);

}  // namespace subtour::formats
