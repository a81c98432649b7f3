// Reading problems, tours and degrees. A fault in a file throws InputError.
#pragma once

#include <subtour/problem.h>
#include <subtour/shape.h>
#include <subtour/tour.h>

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace subtour::api {

// Something to read, once. Open it before any long work, so that a wrong path is found early.
class Input {
 public:
  // A file, plain or gzipped. "-" is standard input.
  [[nodiscard]] static Input open(const std::string& path);
  // Text that is not compressed. Messages call it `name`.
  [[nodiscard]] static Input from_text(std::string text, const std::string& name = "<text>");

  Input(Input&& other) noexcept;
  Input& operator=(Input&& other) noexcept;
  ~Input();

 private:
  struct Data;
  friend struct Access;
  explicit Input(Data data);

  std::unique_ptr<Data> data_;
};

enum class Format { tsplib, points, matrix, edges };

// Whatever is not set, the content decides.
struct ReadOptions {
  std::optional<Format> format{};
  std::optional<Metric> metric{};
  std::optional<Direction> direction{};  // Whether a listed edge goes one way or both.
  // Roles, each with its column: a heading, or a number from 1. The roles are "x", "y", "z", "lat",
  // "lon", "name", "from", "to" and "cost".
  std::vector<std::pair<std::string, std::string>> columns{};
  std::optional<std::string> missing{};  // The cost that marks a missing edge, as the file has it.
  std::optional<std::string> sheet{};    // Of a workbook.
  bool are_roads = false;  // For roads.h: of two edges between the same cities, take the cheaper.
};

// The `columns` in a text such as "x=east,y=3".
[[nodiscard]] std::vector<std::pair<std::string, std::string>> parse_columns(
    const std::string& text);

struct LoadedProblem {
  Problem problem;
  std::string file;                   // As messages name it.
  std::vector<std::string> warnings;  // Each starts with that name.
  // What was read, such as "columns lat and lon; ignored: phone". Empty for TSPLIB.
  std::string reading{};
};

// A TSPLIB file; a table of points, strokes, costs or edges, as text, JSON or xlsx; or the places
// of GeoJSON, GPX or KML.
[[nodiscard]] LoadedProblem read_problem(Input input, const ReadOptions& options = {});
[[nodiscard]] LoadedProblem read_problem(const std::string& path, const ReadOptions& options = {});

// A TSPLIB tour, a list of city numbers from 1 or from 0, or a table with a column `city`. It must
// be a valid tour of that shape. The result is `feasible` with the bound -infinity. A round trip is
// rotated to start at city 0, and an undirected path is turned to suit its ends.
[[nodiscard]] Tour read_tour(const Problem& problem, Input input, const Shape& shape = {});

// A checkpoint: the bytes of a state.
[[nodiscard]] SearchState read_state(Input input);

// The state in the file `path`, or nothing if there is no such file. Throws InputError unless it is
// an ordinary file, with a whole state that a solve of this problem and shape can resume.
[[nodiscard]] std::optional<SearchState> read_checkpoint(const Problem& problem,
                                                         const std::string& path,
                                                         const Shape& shape = {});

// For a matching: a whole number for each city.
[[nodiscard]] std::vector<int> read_degrees(const Problem& problem, Input input);

}  // namespace subtour::api
