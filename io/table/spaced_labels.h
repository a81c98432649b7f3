// Labels of several words, with no quotes, in a table that spaces part: "New York 40.7 -74.0".
//
// Such a label is all that stands between the numbers at the start of a row and those at its end.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "io/table/rows.h"

namespace subtour::table {

// Empty unless the rows differ in width, and labels of several words account for that.
[[nodiscard]] std::optional<LabelMargins> find_label_margins(const std::vector<Row>& rows);

// Makes one cell of the label, if the row has the numbers around it.
void join_label(Row& row, LabelMargins margins);

}  // namespace subtour::table
