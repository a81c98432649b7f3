// A fault in a file that the user gave.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "io/encoding.h"

namespace subtour {

class InputError : public std::runtime_error {
 public:
  // "file: cause", for a fault that no line is to blame for.
  InputError(const std::string& file, const std::string& cause)
      : std::runtime_error(printable(file + ": " + cause)) {}
  // "file:line: cause". Lines count from 1.
  InputError(const std::string& file, std::int64_t line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
  // The same fault, with a remark in brackets.
  InputError(const InputError& error, const std::string& remark)
      : std::runtime_error(error.what() + (" (" + remark + ")")) {}
};

// Options of reading that suit no file.
class OptionError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace subtour
