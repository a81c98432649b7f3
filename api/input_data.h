// What lies behind the public `Input`, and the options for reading one.
#pragma once

#include <subtour/read.h>

#include <memory>

#include "io/byte_source.h"
#include "io/read_options.h"

namespace subtour::api {

struct Input::Data {
  std::unique_ptr<ByteSource> source;
};

// Refuses an input that has been moved from.
[[nodiscard]] std::unique_ptr<ByteSource> source_of(Input input);

[[nodiscard]] subtour::ReadOptions internal_options(const ReadOptions& options);

}  // namespace subtour::api
