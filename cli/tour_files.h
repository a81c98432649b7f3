// The files of `subtour tour`. Those that show a tour get the best one however the run ends.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/session.h"

namespace subtour::cli {

struct TourPaths {
  std::optional<std::string> listing;
  std::optional<std::string> picture;
  std::optional<std::string> certificate;
  std::optional<std::string> checkpoint;
};

class TourFiles {
 public:
  // Requires that the session has the paths that are given as outputs. Lets it rescue the tour.
  TourFiles(Session& session, const api::Problem& problem, const TourPaths& paths);

  // Writes and returns the result of `solve`. If that throws, it writes the best tour that the
  // session has noted. A failure keeps no other file from being written, and the first is rethrown.
  [[nodiscard]] api::Tour write_result_of(const std::function<api::Tour()>& solve) const;

 private:
  struct File {
    std::string path;
    TourContent content;
  };

  // Returns the first failure: the `earlier` one, or else its own. It warns of the others.
  [[nodiscard]] std::exception_ptr write(const std::vector<File>& files, const api::Tour& tour,
                                         std::exception_ptr earlier) const;
  void write_after(const std::exception_ptr& failure) const;
  void skip(const std::vector<File>& files, const std::string& cause) const;

  Session& session_;
  std::vector<File> files_;     // That show a tour.
  std::vector<File> of_solve_;  // That need the result of the solve, with or without a tour.
};

}  // namespace subtour::cli
