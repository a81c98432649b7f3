#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/limits.h"
#include "io/matrix_builder.h"
#include "io/table/cells.h"
#include "io/table/column_order.h"
#include "io/table/readers.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {
namespace {

constexpr MatrixLayout whole_square{.lower = true, .diagonal = true, .upper = true};

enum class Part : std::uint8_t { square, lower, upper };

struct Shape {
  Part part = Part::square;
  std::size_t first = 0;    // The column of the first cost.
  std::size_t label = 0;    // The column of the labels, if `first` is not 0.
  std::size_t size = 0;     // 0 for a lower triangle whose rows are yet to be counted.
  std::size_t notes = 0;    // Columns of text after the costs of a square.
  bool flush_left = false;  // The rows of an upper triangle all start in the first column.
  bool strict = false;      // A triangle with neither labels nor a diagonal, and so one row short.
};

// Whether the outer cells of a triangle are costs, rather than a diagonal of one value.
bool lacks_diagonal(const Layout& layout, const Shape& shape) {
  const auto outer = [&](std::size_t row) {
    return layout.sample[row].at(shape.first + (shape.flush_left ? 0 : row));
  };
  for (std::size_t row = 0; row < layout.sample.size(); ++row) {
    if (outer(row) != outer(0) && !is_placeholder(outer(row)) && number_in(outer(row), '.') != 0.0)
      return true;
  }
  return false;
}

// Of the columns before the costs: the one that the header repeats, or else the last with text.
std::size_t find_label_column(const Layout& layout, std::size_t first) {
  for (std::size_t column = first; layout.header && column-- > 0;) {
    if (labels_match(*layout.header, layout.sample, column)) return column;
  }
  for (std::size_t column = first; column-- > 0;) {
    if (has_text(layout.sample, column)) return column;
  }
  return std::max<std::size_t>(first, 1) - 1;
}

Shape find_shape(Table& table) {
  const Layout& layout = table.layout();
  const std::vector<Row>& rows = layout.sample;
  Shape shape{.first = count_label_columns(layout)};
  const std::size_t first = shape.first;
  shape.label = find_label_column(layout, first);
  const auto costs_in = [&](const Row& row) { return row.width() - std::min(first, row.width()); };
  shape.size = costs_in(layout.header ? *layout.header : rows[0]);
  if (rows.size() > 1 && costs_in(rows[0]) <= 1 && costs_in(rows[1]) <= 2) {
    shape.part = Part::lower;
    if (!layout.header) shape.size = 0;
  } else if (rows.size() > 1) {
    const bool indented =
        rows[1].at(first).empty() && (rows.size() == 2 || rows[2].at(first).empty());
    shape.flush_left = !indented && rows.size() > 2 && rows[1].width() + 1 == rows[0].width() &&
                       rows[2].width() + 2 == rows[0].width();
    if (indented || shape.flush_left) shape.part = Part::upper;
  }
  // The first row may end in an empty cell.
  if (shape.part == Part::square && !layout.header && layout.width() == first + rows.size())
    shape.size = rows.size();
  while (shape.part == Part::square && layout.header && shape.size > 2 &&
         has_text(rows, first + shape.size - 1)) {
    --shape.size;
    ++shape.notes;
  }
  if (shape.part != Part::square && !layout.header && first == 0) {
    shape.strict = lacks_diagonal(layout, shape);
    if (shape.strict && shape.part == Part::upper) ++shape.size;
    if (shape.strict)
      table.warn(rows[0].line,
                 "taking this triangle to have no diagonal, so there is one more city than rows");
    const double corner = number_in(rows[0].at(0), '.').value_or(0.0);
    if (!shape.strict && corner != 0.0 && corner != forbidden)
      table.warn(rows[0].line, "taking the equal values along this triangle as its diagonal");
  }
  if (shape.size == 0 && shape.part != Part::lower)
    table.fail(rows[0].line, "expected a row of costs");
  return shape;
}

// Numbers along both sides of a square may be labels or costs.
void warn_of_numeric_labels(Table& table, const Shape& shape) {
  const Layout& layout = table.layout();
  const Row& top = layout.sample[0];
  if (layout.header) {
    if (shape.first == 1 && is_number(top.at(0)) && layout.header->at(0) == top.at(1) &&
        is_number(layout.header->at(1)) && !is_number(top.at(1))) {
      table.warn(
          layout.header->line,
          "taking the first row and column as labels; if they are costs, write 0 on the diagonal");
    }
    return;
  }
  if (shape.first > 0 || shape.size <= 3 || shape.part != Part::square || layout.sample.size() < 2)
    return;
  const Row& second = layout.sample[1];
  const bool has_corner = top.at(0).empty() && !second.at(1).empty();
  if (has_corner || ((top.at(0).empty() || counts_across(top, 1)) && second.at(0) == top.at(1))) {
    table.warn(
        top.line,
        "taking the first row and column as costs; if they are labels, write a word in the corner");
  }
}

// A short list with as many columns as rows is a square too.
void warn_of_uneven_diagonal(Table& table, const Shape& shape) {
  const Layout& layout = table.layout();
  if (layout.header || table.options().format || shape.part != Part::square ||
      layout.sample.size() != shape.size || has_even_diagonal(layout.sample, shape.first))
    return;
  table.warn(layout.sample[0].line,
             "taking this square as a matrix, though its diagonal is not 0; --columns reads it as "
             "points or edges, and --format matrix makes it sure");
}

void check_size(const Table& table, std::int64_t line, std::size_t size) {
  if (size > input_limit::matrix_cities)
    table.fail(line,
               fmt::format("the limit for a matrix is {} cities", input_limit::matrix_cities));
}

class MatrixReader {
 public:
  MatrixReader(Table& table, const Shape& shape, std::vector<std::string> names)
      : table_(table), shape_(shape), order_(std::move(names)) {
    if (shape.part == Part::lower) return;
    builder_.emplace(static_cast<std::int32_t>(shape.size),
                     shape.part == Part::square ? whole_square : MatrixLayout{.upper = true});
    table.expect_costs(builder_->entries_expected());
  }

  void add(const Row& row) {
    if (shape_.size > 0 && count_ + (shape_.strict ? 1 : 0) == shape_.size) {
      table_.fail(row.line,
                  fmt::format("the matrix is not square: it has {} columns of costs, but more rows",
                              shape_.size));
    }
    check_size(table_, row.line, count_ + 1);
    const std::size_t own =
        order_.add_row(table_, row.line, shape_.first > 0 ? row.at(shape_.label) : "");
    if (shape_.part == Part::square) {
      add_whole(row, own);
    } else if (!order_.in_order()) {
      table_.fail(row.line, "the rows of a triangle must be in the order of its columns");
    } else if (shape_.part == Part::lower) {
      add_lower(row);
    } else {
      add_upper(row);
    }
    ++count_;
  }

  void finish(std::int64_t last_line, Instance& instance) {
    const std::size_t rows = count_ + (shape_.strict ? 1 : 0);
    // The last row of an upper triangle has no cost, and may be empty.
    const bool lacks_last =
        shape_.part == Part::upper && shape_.first == 0 && rows + 1 == shape_.size;
    if (rows < shape_.size && !lacks_last) {
      table_.fail(last_line,
                  fmt::format("the matrix is not square: it has {} columns of costs, but {} rows",
                              shape_.size, count_));
    }
    instance.city_count = static_cast<std::int32_t>(std::max(rows, shape_.size));
    if (!builder_) {
      instance.matrix = CostMatrix::symmetric(instance.city_count, std::move(lower_));
      return;
    }
    if (!order_.in_order()) reorder_columns();
    instance.directed = builder_->directed();
    instance.matrix = std::move(*builder_).finish();
  }

 private:
  double cost(const Row& row, std::size_t column) {
    return table_.cost(row, shape_.first + column);
  }

  void check_end(const Row& row, std::size_t cells) const {
    if (row.width() <= shape_.first + cells) return;
    table_.fail(row.line, fmt::format("expected at most {} costs in this row of the {}, found {}",
                                      cells, shape_.part == Part::square ? "matrix" : "triangle",
                                      row.width() - shape_.first));
  }

  void add_whole(const Row& row, std::size_t own) {
    check_end(row, shape_.size + shape_.notes);
    if (table_.layout().separator == ' ')
      table_.check_width(row, shape_.first + shape_.size + shape_.notes);
    for (std::size_t column = 0; column < shape_.size; ++column) {
      const double entry = column == own ? 0.0 : cost(row, column);
      if (column == count_) diagonal_.push_back(entry);
      builder_->add(entry);
    }
  }

  void add_lower(const Row& row) {
    check_end(row, count_ + 1);
    table_.expect_costs(static_cast<std::int64_t>(count_) + 1);
    if (table_.layout().separator == ' ' && count_ > 0 &&
        table_.layout().sample[0].width() > shape_.first)
      table_.check_width(row, shape_.first + count_ + 1);
    for (std::size_t column = 0; column < count_ + (shape_.strict ? 1 : 0); ++column)
      lower_.push_back(cost(row, column));
  }

  void add_upper(const Row& row) {
    const std::size_t costs = shape_.size - count_ - 1;
    const bool has_diagonal =
        !shape_.strict &&
        (!shape_.flush_left || table_.layout().sample[0].width() == shape_.first + shape_.size);
    const std::size_t indent = shape_.flush_left ? 0 : count_;
    const std::size_t start = indent + (has_diagonal ? 1 : 0);
    check_end(row, start + costs);
    for (std::size_t column = 0; column < indent; ++column) {
      if (!row.at(shape_.first + column).empty())
        table_.fail(
            row.line,
            "this row has a cost below the diagonal, where the rows above have empty cells");
    }
    for (std::size_t column = 0; column < costs; ++column) builder_->add(cost(row, start + column));
  }

  // Puts the columns in the order of the rows.
  void reorder_columns() {
    const CostMatrix listed = std::move(*builder_).finish();
    const auto city = [](std::size_t index) { return CityId{static_cast<std::int32_t>(index)}; };
    builder_.emplace(static_cast<std::int32_t>(shape_.size), whole_square);
    for (std::size_t from = 0; from < shape_.size; ++from) {
      for (std::size_t to = 0; to < shape_.size; ++to) {
        const std::size_t column = order_.column_of(to);
        builder_->add(column == from ? diagonal_[from] : listed.at(city(from), city(column)));
      }
    }
  }

  Table& table_;
  Shape shape_;
  ColumnOrder order_;
  std::size_t count_ = 0;                 // Rows so far.
  std::optional<MatrixBuilder> builder_;  // Unless the costs are a lower triangle.
  std::vector<double> lower_;
  std::vector<double> diagonal_;  // By position, so it holds costs if the columns are out of order.
};

}  // namespace

LoadedInstance read_matrix(Table& table, const Columns& all) {
  const Layout& layout = table.layout();
  const Shape shape = find_shape(table);
  check_size(table, layout.sample[0].line, shape.size);
  warn_of_numeric_labels(table, shape);
  warn_of_uneven_diagonal(table, shape);
  const std::size_t label = all.chosen(Role::name).value_or(shape.label);
  std::vector<std::size_t> columns(std::max(shape.size, layout.sample.size()));
  std::iota(columns.begin(), columns.end(), shape.first);
  table.choose_decimal_mark(columns, false);

  std::vector<std::string> names;
  for (std::size_t column = 0; layout.header && column < shape.size; ++column)
    names.emplace_back(layout.header->at(shape.first + column));
  // A bare index beside named columns says nothing of their order.
  const bool rows_are_named =
      all.chosen(Role::name) || (shape.first > 0 && (names.empty() || is_number(names[0]) ||
                                                     !counts_down(layout.sample, shape.label)));
  MatrixReader reader(table, shape, shape.first > 0 ? names : std::vector<std::string>());
  Instance instance{.metric = Metric::matrix};
  std::int64_t last_line = 0;
  for (Row row; table.next(row); last_line = row.line) {
    reader.add(row);
    if (rows_are_named) instance.labels.push_back(std::string(row.at(label)));
  }
  reader.finish(last_line, instance);
  if (!rows_are_named) {
    for (std::string& name : names) instance.labels.push_back(std::move(name));
  }
  std::vector<std::size_t> used(static_cast<std::size_t>(instance.city_count));
  std::iota(used.begin(), used.end(), shape.first);
  used.push_back(label);
  std::string reading = shape.part == Part::square ? "a matrix" : "a triangle of costs";
  if (rows_are_named) reading += fmt::format(", with names from column {}", all.name(label));
  return {.instance = std::move(instance), .reading = reading + all.list_ignored(used)};
}

}  // namespace subtour::table
