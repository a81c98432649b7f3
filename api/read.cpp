#include <subtour/matching.h>
#include <subtour/read.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "api/access.h"
#include "api/cities.h"
#include "api/enums.h"
#include "api/input_data.h"
#include "api/refusal.h"
#include "io/degrees.h"
#include "io/read_instance.h"
#include "io/table/column_choice.h"
#include "io/tour_file.h"
#include "verify/verify.h"

namespace subtour::api {

subtour::ReadOptions internal_options(const ReadOptions& options) {
  subtour::ReadOptions result;
  if (options.format) result.format = internal(*options.format);
  if (options.direction) result.directed = is_directed(*options.direction);
  if (options.metric) result.metric = internal(*options.metric);
  result.columns = options.columns;
  result.missing = options.missing;
  result.sheet = options.sheet;
  result.are_roads = options.are_roads;
  return result;
}

Input::Input(Data data) : data_(std::make_unique<Data>(std::move(data))) {}
Input::Input(Input&& other) noexcept = default;
Input& Input::operator=(Input&& other) noexcept = default;
Input::~Input() = default;

Input Input::open(const std::string& path) {
  // A folder opens like a file, and would fail only once it is read.
  std::error_code ignored;
  if (path != "-" && std::filesystem::is_directory(path, ignored)) {
    throw InputError(subtour::printable(path) + ": cannot read: Is a directory");
  }
  return Input(Data{with_public_errors([&] { return file_source(path); })});
}

Input Input::from_text(std::string text, const std::string& name) {
  return Input(Data{memory_source(name, std::move(text))});
}

std::unique_ptr<ByteSource> source_of(Input input) {
  const auto& data = Access::data_of(input);
  if (!data) reject("the input has been read already");
  return std::move(data->source);
}

ColumnChoices parse_columns(const std::string& text) {
  return with_public_errors([&] { return table::parse_column_choices(text); });
}

LoadedProblem read_problem(Input input, const ReadOptions& options) {
  std::unique_ptr<ByteSource> source = source_of(std::move(input));
  std::string file = source->name();
  LoadedInstance loaded = with_public_errors(
      [&] { return read_instance(std::move(source), internal_options(options)); });
  return {.problem = Access::make<Problem>(std::move(loaded.instance), std::move(loaded.numbering)),
          .file = std::move(file),
          .warnings = std::move(loaded.warnings),
          .reading = std::move(loaded.reading)};
}

LoadedProblem read_problem(const std::string& path, const ReadOptions& options) {
  return read_problem(Input::open(path), options);
}

Tour read_tour(const Problem& problem, Input input, const Shape& shape) {
  const Instance& instance = instance_of(problem);
  const TourShape wanted = checked_shape(instance, shape);
  return with_public_errors([&] {
    Tokenizer text(source_of(std::move(input)));
    if (!text.find_token()) text.fail_expecting("a tour");
    std::vector<CityId> cities =
        facing_forward(instance, wanted, subtour::read_tour(text, instance, numbering_of(problem)));
    const TourVerdict verdict = subtour::verify_tour(instance, wanted, cities);
    if (!verdict.length) throw InputError(text.file() + ": not a valid tour: " + verdict.reason);
    if (!wanted.open) {
      std::rotate(cities.begin(), std::ranges::find(cities, CityId{0}), cities.end());
    }
    return unproved_tour(cities, *verdict.length, shape);
  });
}

std::vector<int> read_degrees(const Problem& problem, Input input) {
  const IdVector<CityId, std::int32_t> degrees = with_public_errors([&] {
    return subtour::read_degrees(source_of(std::move(input)), problem.city_count(),
                                 most_total_degree());
  });
  return {degrees.begin(), degrees.end()};
}

}  // namespace subtour::api
