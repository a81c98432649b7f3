// Random instances as TSPLIB text. A kind, a size and a seed give the same bytes on every machine.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace subtour {

enum class RandomKind : std::uint8_t { uniform, clustered, matrix };

// Hands the text to `write` in pieces of about 64 kB, and needs no more memory than that. To stop
// early, `write` throws. Requires at least one city.
void generate_instance(RandomKind kind, std::int32_t city_count, std::uint64_t seed,
                       const std::function<void(std::string_view)>& write);

}  // namespace subtour
