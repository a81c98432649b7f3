// Which method found a cut.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace subtour {

enum class CutSource : std::uint8_t { components, spanning_tree, decomposition, mincut };

inline constexpr std::size_t cut_source_count = 4;
inline constexpr std::array<std::string_view, cut_source_count> cut_source_names = {
    "components", "spanning-tree", "decomposition", "mincut"};

}  // namespace subtour
