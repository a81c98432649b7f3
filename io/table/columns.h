// What each column of a table holds, by its heading, by the sample, and by the user's word.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/table/angles.h"
#include "io/table/header.h"
#include "io/table/table.h"

namespace subtour::table {

// A `direction` is a compass letter alone.
enum class Content : std::uint8_t { empty, numbers, angles, positions, directions, text };

struct Column {
  std::string heading;
  Role role = Role::other;
  Content content = Content::empty;
  Compass compass = Compass::none;  // Of angles and directions.
};

class Columns {
 public:
  // Fails if the user chose a column that the table lacks.
  explicit Columns(const Table& table);

  [[nodiscard]] std::size_t size() const { return columns_.size(); }
  [[nodiscard]] const Column& operator[](std::size_t column) const { return columns_[column]; }

  [[nodiscard]] std::optional<std::size_t> chosen(Role role) const;
  // The one that the user chose, or else those that have the role and were not chosen for another.
  [[nodiscard]] std::vector<std::size_t> with(Role role) const;
  [[nodiscard]] std::vector<std::size_t> with(Content content) const;
  [[nodiscard]] bool has(Role role) const { return !with(role).empty(); }

  // The heading, or else the number from 1.
  [[nodiscard]] std::string name(std::size_t column) const;
  // Such as "x, y and z".
  [[nodiscard]] std::string names(const std::vector<std::size_t>& columns) const;
  // Such as "; ignored: phone", for the columns that hold something and are not `used`.
  [[nodiscard]] std::string list_ignored(std::vector<std::size_t> used) const;

 private:
  void choose(const Table& table, const std::string& role, const std::string& word);

  std::vector<Column> columns_;
  std::vector<std::size_t> empty_columns_;
  std::vector<std::pair<Role, std::size_t>> choices_;
};

}  // namespace subtour::table
