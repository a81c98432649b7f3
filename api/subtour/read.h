// Reading problems, tours and degrees. A fault in a file throws InputError.
#pragma once

#include <subtour/problem.h>
#include <subtour/shape.h>
#include <subtour/tour.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

// Something to read, once. Open it before any long work, so that a wrong path is found early.
class Input {
 public:
  // A file, plain or gzipped. "-" is standard input.
  [[nodiscard]] static Input open(const std::string& path);
  // Text that is not compressed. Messages call it `name`.
  [[nodiscard]] static Input from_text(std::string text, std::string name = "<text>");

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
};

struct LoadedProblem {
  Problem problem;
  std::string file;                   // As messages name it.
  std::vector<std::string> warnings;  // Each starts with that name.
};

// A TSPLIB file, or a table of points, costs or edges.
[[nodiscard]] LoadedProblem read_problem(Input input, const ReadOptions& options = {});
[[nodiscard]] LoadedProblem read_problem(const std::string& path, const ReadOptions& options = {});

// A TSPLIB tour, a list of city numbers, or a table with a column `city`. It must be a valid tour
// of that shape. The result is `feasible` with the bound -infinity. A round trip is rotated to
// start at city 0, and an undirected path is turned to suit its ends.
[[nodiscard]] Tour read_tour(const Problem& problem, Input input, const Shape& shape = {});

// For a matching: a whole number for each city.
[[nodiscard]] std::vector<int> read_degrees(const Problem& problem, Input input);

}  // namespace subtour::api
