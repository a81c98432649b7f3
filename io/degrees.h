// The degrees of a b-matching: a whole number for each city, in the order of the instance.
#pragma once

#include <cstdint>
#include <memory>

#include "core/ids.h"
#include "io/byte_source.h"

namespace subtour {

// Any space separates the numbers. Throws InputError unless there are `city_count` of them, none
// is negative, and they add up to `most_total` at most. Requires that `most_total` fits a degree.
[[nodiscard]] IdVector<CityId, std::int32_t> read_degrees(std::unique_ptr<ByteSource> source,
                                                          std::int32_t city_count,
                                                          std::int64_t most_total);

}  // namespace subtour
