// Reads instances that a test writes out in full.
#pragma once

#include <string>

#include "io/input_error.h"
#include "io/read_instance.h"

namespace subtour {

inline LoadedInstance read_text(const std::string& text) {
  return read_instance(memory_source("in.tsp", text));
}

// The message of the InputError that `action` throws.
template <class Action>
std::string error_from(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

inline std::string error_in(const std::string& text) {
  return error_from([&] { return read_text(text); });
}

}  // namespace subtour
