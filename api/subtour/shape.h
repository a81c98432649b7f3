// Which tours count: round trips, or paths that visit every city.
#pragma once

#include <optional>

namespace subtour::api {

// The options of a solve have the same three members.
struct Shape {
  bool open_path = false;           // Visit every city, but do not return.
  std::optional<int> first_city{};  // The ends of an open path, which are free unless given.
  std::optional<int> last_city{};
};

// Open paths. Refuses two ends that are the same.
[[nodiscard]] Shape paths_between(std::optional<int> first_city, std::optional<int> last_city);

}  // namespace subtour::api
