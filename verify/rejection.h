// How a check says that it has failed.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>

namespace subtour::verify {

// What is wrong, if anything.
using Defect = std::optional<std::string>;

// The same, from deep within a check.
class Rejection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejection(otherwise);
}

}  // namespace subtour::verify
