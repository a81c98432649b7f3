#include "io/read_instance.h"

#include <utility>

#include "io/coordinate_warnings.h"
#include "io/encoding.h"
#include "io/tokenizer.h"
#include "io/tsplib/assemble.h"
#include "io/tsplib/parse.h"

namespace subtour {
namespace {

// "data/six.tsp.gz" gives "six".
std::string name_from_path(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  if (path.ends_with(".gz")) path.remove_suffix(3);
  return printable(path.substr(0, path.rfind('.')));
}

}  // namespace

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return read_instance(file_source(path), options);
}

LoadedInstance read_instance(std::unique_ptr<ByteSource> source, const ReadOptions& /*options*/) {
  Tokenizer text(std::move(source));
  if (!text.find_token()) text.fail("the file is empty");
  tsplib::Document document = tsplib::parse(text);
  std::vector<std::string> warnings = std::move(document.warnings);
  Instance instance = tsplib::assemble(std::move(document));
  if (instance.name.empty()) instance.name = name_from_path(text.file());
  if (const auto warning = find_coordinate_warning(instance)) {
    warnings.push_back(text.file() + ": " + *warning);
  }
  return {.instance = std::move(instance), .warnings = std::move(warnings)};
}

std::optional<Metric> metric_named(std::string_view name) {
  const std::string wanted = upper_case(name);
  for (const Metric metric :
       {Metric::euclidean, Metric::manhattan, Metric::maximum, Metric::haversine,
        Metric::rounded_euclidean, Metric::rounded_manhattan, Metric::rounded_maximum,
        Metric::ceiling, Metric::att, Metric::geo, Metric::geom}) {
    for (const int dimensions : {2, 3}) {
      if (upper_case(metric_name(metric, dimensions)) == wanted) return metric;
    }
  }
  return std::nullopt;
}

}  // namespace subtour
