// Unpacks gzip as it is read.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "io/byte_source.h"

namespace subtour {

// The content of all members if `source` is gzipped, and otherwise its own bytes. Only padding may
// follow the last member.
[[nodiscard]] std::unique_ptr<ByteSource> gunzipped(std::unique_ptr<ByteSource> source);

// Throws InputError if `packed` bytes of the file have grown to more than io/limits.h allows.
void check_unpacked_size(const std::string& file, std::int64_t packed, std::int64_t unpacked);

}  // namespace subtour
