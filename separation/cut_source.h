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
  segment,
  domino_parity,
  mod_k,
  gomory,
};

inline constexpr std::array<std::string_view, 10> cut_source_names = {
    "components", "spanning-tree", "decomposition", "mincut", "blossom",
    "comb",       "segment",       "domino-parity", "mod-k",  "gomory"};
inline constexpr std::size_t cut_source_count = cut_source_names.size();

}  // namespace subtour
