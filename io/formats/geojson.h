// The points among the features of GeoJSON.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "io/formats/json_items.h"
#include "io/formats/places.h"

namespace subtour::formats {

// Empty if there is no such field.
[[nodiscard]] std::string_view field_of(const JsonFields& fields, std::string_view path);

class GeoJson {
 public:
  // The user may choose the property that names the points.
  explicit GeoJson(ReadOptions options);

  // False, and nothing is added, unless the object is a valid feature or geometry.
  bool add(const JsonFields& object);
  [[nodiscard]] bool empty() const { return places_.count() + others_ == 0; }

  // `outer` are the fields around the features. Throws InputError.
  [[nodiscard]] LoadedInstance read(const std::string& file, const JsonFields& outer) &&;

 private:
  [[nodiscard]] std::string_view name_of(const JsonFields& feature);

  ReadOptions options_;
  std::optional<std::string> name_property_;
  bool has_name_property_ = false;
  Places places_;
  std::int64_t others_ = 0;    // Features that are not points.
  std::int64_t unplaced_ = 0;  // Those of them that have no geometry.
};

}  // namespace subtour::formats
