// What lies behind the public classes.
//
// Within subtour::api a bare name is the public one, and the internal one needs `subtour::`.
#pragma once

#include <subtour/problem.h>

#include <memory>
#include <optional>
#include <utility>

#include "core/instance.h"
#include "io/numbering.h"

namespace subtour::roads {
class Stops;
}

namespace subtour::api {

struct Problem::Data {
  Instance instance;
  Numbering numbering{};
  // Both or neither. The ways refer to the roads.
  std::optional<Problem> roads{};
  std::shared_ptr<const subtour::roads::Stops> ways{};
};

// The friend of every class with a private `Data`.
struct Access {
  template <class Handle, class... Members>
  static Handle make(Members&&... members) {
    return Handle(typename Handle::Data{std::forward<Members>(members)...});
  }
  template <class Handle>
  static auto& data_of(Handle& handle) {
    return handle.data_;
  }
};

[[nodiscard]] inline const Instance& instance_of(const Problem& problem) {
  return Access::data_of(problem)->instance;
}

[[nodiscard]] inline const Numbering& numbering_of(const Problem& problem) {
  return Access::data_of(problem)->numbering;
}

}  // namespace subtour::api
