// The roles that the user gives to columns.
#pragma once

#include <optional>
#include <string_view>

#include "io/read_options.h"
#include "io/table/header.h"

namespace subtour::table {

// "x=east,y=3". A heading may hold commas. Throws OptionError if a piece has no role.
[[nodiscard]] ColumnChoices parse_column_choices(std::string_view text);

// Throws OptionError if a role is unknown or given twice, or if the roles do not belong
// to one kind of table.
void check_column_choices(const ColumnChoices& choices);

[[nodiscard]] std::optional<Role> role_named(std::string_view name);

// The format that the roles belong to, if they tell.
[[nodiscard]] std::optional<Format> format_of(const ColumnChoices& choices);

// Whether the user's word for a column is a heading, and not a number from 1.
[[nodiscard]] bool is_heading(std::string_view column);

// The columns that the word may stand for. An exact heading hides those that are spelt alike.
[[nodiscard]] std::vector<std::size_t> find_columns(const Row& header, std::string_view column);

}  // namespace subtour::table
