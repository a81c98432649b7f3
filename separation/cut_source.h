// Which method found a cut.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace subtour {

enum class CutSource : std::uint8_t {
  components,
  spanning_tree,
  decomposition,
  mincut,
  blossom,
  comb,
};

inline constexpr std::array<std::string_view, 6> cut_source_names = {
    "components", "spanning-tree", "decomposition", "mincut", "blossom", "comb"};
inline constexpr std::size_t cut_source_count = cut_source_names.size();

}  // namespace subtour
