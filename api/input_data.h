// What lies behind the public `Input`.
#pragma once

#include <subtour/read.h>

#include <memory>

#include "io/byte_source.h"

namespace subtour::api {

struct Input::Data {
  std::unique_ptr<ByteSource> source;
};

// Refuses an input that has been moved from.
[[nodiscard]] std::unique_ptr<ByteSource> source_of(Input input);

}  // namespace subtour::api
