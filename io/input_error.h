// A fault in a file that the user gave.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace subtour {

class InputError : public std::runtime_error {
 public:
  // "file: cause", for a fault that no line is to blame for.
  InputError(const std::string& file, const std::string& cause)
      : std::runtime_error(file + ": " + cause) {}
  // "file:line: cause". Lines count from 1.
  InputError(const std::string& file, std::int64_t line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
};

}  // namespace subtour
