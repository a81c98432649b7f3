// What lies behind the public classes.
//
// Within subtour::api a bare name is the public one, and the internal one needs `subtour::`.
#pragma once

#include <subtour/problem.h>

#include <utility>

#include "core/instance.h"

namespace subtour::api {

struct Problem::Data {
  Instance instance;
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

}  // namespace subtour::api
