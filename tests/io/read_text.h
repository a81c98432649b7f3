// Reads instances that a test writes out in full.
#pragma once

#include <fmt/format.h>

#include <string>

#include "io/input_error.h"
#include "io/read_instance.h"

namespace subtour {

inline LoadedInstance read_text(const std::string& text) {
  return read_instance(memory_source("in.tsp", text));
}

// The labels, and the costs from each city to every other.
inline std::string summary_of(const Instance& instance) {
  std::string result;
  for (const std::string& label : instance.labels) result += label + "|";
  for (const CityId u : IdRange<CityId>(instance.city_count)) {
    for (const CityId v : IdRange<CityId>(instance.city_count)) {
      if (u != v) result += fmt::format(" {}", cost_of(instance, u, v));
    }
  }
  return result;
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
