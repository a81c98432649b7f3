// A table that JSON holds in an object: a member for each city, for each column, or for the edges
// that leave each city.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/formats/json_items.h"
#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour::formats {

// Distinct keys, in the order of the file.
struct KeyOrder {
  std::vector<std::string> keys;
  std::unordered_map<std::string, std::int32_t> places;

  std::int32_t place_of(std::string_view key);
};

// The members of one object, and the values in them. A part is a key or an index within a member.
struct KeyedTable {
  struct Entry {
    std::int32_t member;
    std::int32_t part;  // The keys come first, but until all are known, index i is held as ~i.
    std::size_t start;  // In `values`.
  };

  KeyOrder members;
  KeyOrder keys;
  std::int32_t longest_array = 0;
  std::vector<Entry> entries;
  std::string values;  // Each as a cell of a table, and then a line break.
  bool has_numbers = false;
};

class KeyedTables {
 public:
  explicit KeyedTables(std::string file) : file_(std::move(file)) {}

  // Both throw InputError.
  void add(const JsonCell& cell);
  [[nodiscard]] LoadedInstance read(ReadOptions options) &&;

 private:
  std::string file_;
  std::map<std::string, KeyedTable, std::less<>> tables_;  // By the path of the object.
  std::int64_t cells_ = 0;
};

}  // namespace subtour::formats
