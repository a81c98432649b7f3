#include "io/write/solution_csv.h"

#include <fmt/format.h>

#include <iterator>

#include "io/write/escape.h"

namespace subtour {

std::string solution_csv(const Instance& instance, const LpSolution& solution,
                         const Numbering& numbering) {
  const bool has_labels = !instance.labels.empty();
  std::string text =
      has_labels ? "from,to,cost,value,from_label,to_label\n" : "from,to,cost,value\n";
  for (const auto& [u, v, cost, value] : solution.city_edges()) {
    fmt::format_to(std::back_inserter(text), "{},{},{},{}", numbering.position(u),
                   numbering.position(v), cost, value);
    if (has_labels) text += ',' + csv_text(instance.labels[u]) + ',' + csv_text(instance.labels[v]);
    text += '\n';
  }
  return text;
}

}  // namespace subtour
