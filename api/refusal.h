// How the library throws its public exceptions.
#pragma once

#include <fmt/format.h>
#include <subtour/errors.h>

#include <utility>

#include "io/input_error.h"
#include "io/output_file.h"

namespace subtour::api {

template <class... Arguments>
[[noreturn]] void reject(fmt::format_string<Arguments...> cause, Arguments&&... arguments) {
  throw ArgumentError(fmt::format(cause, std::forward<Arguments>(arguments)...));
}

// Calls `work`, which may throw the exceptions of io/, and throws the public ones in their place.
template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const subtour::InputError& error) {
    throw InputError(error.what());
  } catch (const OptionError& error) {
    throw ArgumentError(error.what());
  } catch (const subtour::OutputError& error) {
    throw OutputError(error.what());
  }
}

}  // namespace subtour::api
