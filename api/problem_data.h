// What lies behind the public `Problem`.
//
// Within subtour::api a bare name is the public one, and the internal one needs `subtour::`.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string_view>
#include <utility>

#include "api/subtour/subtour.h"
#include "core/instance.h"

namespace subtour::api {

struct Problem::Data {
  Instance instance;
};

struct ProblemAccess {
  static const Instance& instance_of(const Problem& problem) { return problem.data_->instance; }
};

template <class... Arguments>
[[noreturn]] void reject(fmt::format_string<Arguments...> cause, Arguments&&... arguments) {
  throw std::invalid_argument(fmt::format(cause, std::forward<Arguments>(arguments)...));
}

inline CityId checked_city(const Instance& instance, int city, std::string_view where) {
  if (city < 0 || city >= instance.city_count) {
    reject("{} names city {}, but the cities are 0 to {}", where, city, instance.city_count - 1);
  }
  return CityId{city};
}

}  // namespace subtour::api
