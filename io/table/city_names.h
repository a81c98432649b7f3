// The cities of a list of edges, in the order in which it first names them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/ids.h"
#include "io/table/table.h"

namespace subtour::table {

class CityNames {
 public:
  explicit CityNames(Table& table) : table_(table) {}

  // Names are the same if they differ only in how accents are encoded, or as 7 and 7.0 do. A new
  // one that is merely like another gets a warning. Fails on an empty cell.
  CityId city_in(const Row& row, std::size_t column);

  // What two names of one city have in common.
  [[nodiscard]] static std::string exact_form(std::string_view label);

  // Each as it was first written.
  [[nodiscard]] IdVector<CityId, std::string>& labels() { return labels_; }

 private:
  // Finds cities by one form of their labels. It is flat, and holds no text.
  class Index {
   public:
    explicit Index(std::string (*form_of)(std::string_view)) : form_of_(form_of) {}
    // The city whose label has the same form. If there is none, the next city, which it notes.
    CityId find_or_add(std::string_view label, const IdVector<CityId, std::string>& labels);

   private:
    struct Slot {
      std::uint32_t hash = 0;
      CityId city{-1};
    };

    void grow();

    std::string (*form_of_)(std::string_view);
    std::vector<Slot> slots_;  // A power of two, and at most half full.
  };

  static std::string loose_form(std::string_view label);

  Table& table_;
  IdVector<CityId, std::string> labels_;
  Index exact_{exact_form};
  Index loose_{loose_form};
};

}  // namespace subtour::table
