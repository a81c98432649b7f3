// The numbers in a file of a tour, before they are taken for cities.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/tokenizer.h"

namespace subtour {

// The comment by which a TSPLIB tour says that its numbers are not positions.
inline constexpr std::string_view node_numbers_comment =
    "The numbers are those of the instance's nodes";

struct TourListing {
  struct Entry {
    std::int64_t number;
    std::int64_t line;
  };

  std::vector<Entry> entries;     // Of the first tour: at most one for each city.
  bool has_positions = false;     // The form of the file rules node numbers out.
  bool has_node_numbers = false;  // The file says so.
  std::optional<double> stated_length;
  bool is_open = false;  // The stated length is that of a path.
};

// Throws InputError.
[[nodiscard]] TourListing read_tour_listing(Tokenizer& text, std::int32_t city_count);

}  // namespace subtour
