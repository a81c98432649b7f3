// The final LP as a file for another solver. docs/output.md defines the names of rows and columns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/lp_solution.h"

namespace subtour {

enum class LpFormat : std::uint8_t { mps, lp };

// By the ending ".mps" or ".lp", in any letter case.
[[nodiscard]] std::optional<LpFormat> lp_format_of(std::string_view path);

// Requires a solution that holds all columns. `name` is the instance's, and may hold anything.
[[nodiscard]] std::string lp_file_text(const LpSolution& solution, LpFormat format,
                                       std::string_view name);

}  // namespace subtour
