#include "io/formats/places.h"

#include <utility>

#include "io/formats/rows_text.h"
#include "io/input_error.h"

namespace subtour::formats {

void Places::add(std::string_view name, std::string_view east, std::string_view north,
                 std::span<const std::string_view> extras) {
  last_row_ = rows_.size();
  // A row with nothing in it would be skipped.
  append_cell(rows_, east.empty() ? "nothing" : east);
  rows_ += ',';
  append_cell(rows_, north);
  rows_ += ',';
  for (const std::string_view extra : extras) {
    append_cell(rows_, extra.empty() ? "NA" : extra);
    rows_ += ',';
    has_extras_ = true;
  }
  append_cell(rows_, name);
  rows_ += '\n';
  has_names_ = has_names_ || !name.empty();
  ++count_;
}

void Places::drop_return() {
  if (count_ < 2 || !rows_.starts_with(std::string_view(rows_).substr(last_row_))) return;
  rows_.resize(last_row_);
  --count_;
}

LoadedInstance Places::read(const std::string& file, std::string reading, ReadOptions options,
                            bool is_projected) && {
  if (!options.columns.empty())
    throw InputError(file, "--columns needs a table, but this file says what its coordinates are");
  if (options.format.value_or(Format::points) != Format::points)
    throw InputError(file, "this file holds places, so --format can only be points");
  if (is_projected && !options.metric) options.metric = Metric::euclidean;
  std::string header = is_projected ? "x,y" : "longitude,latitude";
  for (ExtraColumn& extra : options.extras) {
    if (has_extras_) header += "," + extra.role;
    extra.column.reset();
  }
  rows_.insert(0, header + (has_names_ ? ",name\n" : "\n"));
  LoadedInstance loaded = read_rows(file, std::move(rows_), table::Origin::records, options);
  loaded.reading = std::move(reading);
  return loaded;
}

}  // namespace subtour::formats
