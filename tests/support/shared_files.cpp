#include "tests/support/shared_files.h"

#include <cstdlib>
#include <fstream>
#include <map>
#include <sstream>

namespace subtour {
namespace {

std::vector<std::string> cells_of(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream stream(line);
  for (std::string cell; std::getline(stream, cell, '\t');) cells.push_back(cell);
  return cells;
}

std::optional<double> optional_number(const std::string& cell) {
  if (cell.empty()) return std::nullopt;
  return std::stod(cell);
}

}  // namespace

bool has_shared_files() { return std::ifstream(shared_instance_path("reference.tsv")).good(); }

std::string shared_instance_path(std::string_view file) {
  const char* const chosen = std::getenv("SUBTOUR_SHARED");
  const std::string folder = chosen != nullptr ? chosen : project_path("../shared");
  return folder + "/instances/" + std::string(file);
}

std::vector<ReferenceRow> reference_rows() {
  std::ifstream table(shared_instance_path("reference.tsv"));
  std::string line;
  std::getline(table, line);
  const std::vector<std::string> columns = cells_of(line);
  std::vector<ReferenceRow> rows;
  while (std::getline(table, line)) {
    const std::vector<std::string> cells = cells_of(line);
    std::map<std::string, std::string> cell;
    for (std::size_t at = 0; at < cells.size(); ++at) cell[columns.at(at)] = cells[at];
    rows.push_back({.name = cell["name"],
                    .collection = cell["file"].substr(0, cell["file"].find('/')),
                    .path = shared_instance_path(cell["file"]),
                    .cities = std::stoi(cell["cities"]),
                    .two_factor = optional_number(cell["two_factor"]),
                    .held_karp = optional_number(cell["held_karp"]),
                    .optimum = optional_number(cell["optimum"])});
  }
  return rows;
}

std::string project_path(std::string_view file) {
  return SUBTOUR_SOURCE_DIR "/" + std::string(file);
}

}  // namespace subtour
