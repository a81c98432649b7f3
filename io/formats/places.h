// The places of a map file, gathered one by one.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour::formats {

class Places {
 public:
  // All places have a cell for each extra column of the options, or none has any.
  void add(std::string_view name, std::string_view east, std::string_view north,
           std::span<const std::string_view> extras = {});
  // Takes the last place back if it only returns to the first, as that of a closed route does.
  void drop_return();
  [[nodiscard]] std::int64_t count() const { return count_; }

  // `reading` says what the places were. In a projection, they are points in a plane. Throws
  // InputError.
  [[nodiscard]] LoadedInstance read(const std::string& file, std::string reading,
                                    ReadOptions options, bool is_projected = false) &&;

 private:
  std::string rows_;
  std::size_t last_row_ = 0;  // Where it starts.
  std::int64_t count_ = 0;
  bool has_names_ = false;
  bool has_extras_ = false;
};

}  // namespace subtour::formats
