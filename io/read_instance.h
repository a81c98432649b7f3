// From a file to an instance.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/byte_source.h"
#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour {

// Reads any format of docs/input.md, plain or gzipped; "-" is standard input. Throws InputError,
// and OptionError if the roles of columns make no sense for any file.
[[nodiscard]] LoadedInstance read_instance(const std::string& path,
                                           const ReadOptions& options = {});
[[nodiscard]] LoadedInstance read_instance(std::unique_ptr<ByteSource> source,
                                           const ReadOptions& options = {});

// Hands the one table of a text, a workbook or a JSON file to `reader`. Returns the warnings.
[[nodiscard]] std::vector<std::string> read_other_table(
    std::unique_ptr<ByteSource> source, const std::function<void(table::Table&)>& reader);

// "data/six.tsp.gz" gives "six".
[[nodiscard]] std::string name_from_path(std::string_view path);
// Throws InputError if the file starts like one of the usual formats that are not read.
void refuse_other_formats(const std::string& file, std::string_view head);

// "euclidean", "manhattan", "maximum", "haversine" or a name from TSPLIB, in any letter case.
[[nodiscard]] std::optional<Metric> metric_named(std::string_view name);

}  // namespace subtour
