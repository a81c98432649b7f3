#include "cli/tour_files.h"

#include <subtour/write.h>

namespace subtour::cli {
namespace {

// A picture of more takes longer than a run that is cut short may.
constexpr int most_cities_drawn_at_last_resort = 200'000;

}  // namespace

TourFiles::TourFiles(Session& session, const api::Problem& problem, const TourPaths& paths)
    : session_(session) {
  const auto& [listing, picture, certificate, checkpoint] = paths;
  if (checkpoint)
    of_solve_.push_back({*checkpoint, [](const api::Tour& tour) { return tour.state->bytes(); }});
  if (certificate) {
    of_solve_.push_back({*certificate, [](const api::Tour& tour) {
                           return api::certificate_text(*tour.certificate);
                         }});
  }
  if (!of_solve_.empty()) session.allow_late_end();
  if (listing) {
    const api::TourFormat format = api::tour_format_of(*listing);
    api::check_tour_format(problem, format);
    const auto list = [problem, format](const api::Tour& tour) {
      return api::tour_text(problem, tour, format);
    };
    files_.push_back({*listing, list});
    session.allow_rescue(*listing, list);
  }
  if (picture) {
    const auto draw = [problem](const api::Tour& tour) { return api::tour_svg(problem, tour); };
    files_.push_back({*picture, draw});
    if (problem.city_count() <= most_cities_drawn_at_last_resort) {
      session.allow_rescue(*picture, draw);
    }
  }
}

api::Tour TourFiles::write_result_of(const std::function<api::Tour()>& solve) const {
  api::Tour tour;
  try {
    tour = solve();
  } catch (const std::exception&) {
    write_after(std::current_exception());
    throw;
  }
  if (!tour.length) {
    skip(files_,
         tour.status == api::Status::infeasible ? "there is no tour" : "no tour was found in time");
  }
  const std::exception_ptr of_tour = tour.length ? write(files_, tour, nullptr) : nullptr;
  if (const std::exception_ptr failure = write(of_solve_, tour, of_tour))
    std::rethrow_exception(failure);
  return tour;
}

std::exception_ptr TourFiles::write(const std::vector<File>& files, const api::Tour& tour,
                                    std::exception_ptr earlier) const {
  for (const auto& [path, content] : files) {
    try {
      session_.write(path, content(tour));
    } catch (const std::exception& error) {
      if (earlier) {
        session_.warn(error.what());
      } else {
        earlier = std::current_exception();
        session_.note_failure(earlier);
      }
    }
  }
  return earlier;
}

void TourFiles::write_after(const std::exception_ptr& failure) const {
  session_.note_failure(failure);
  const api::Tour* best = nullptr;
  try {
    if (!files_.empty()) best = session_.verified_tour();
  } catch (const std::exception& error) {
    session_.warn(error.what());
  }
  if (best == nullptr) {
    skip(files_, "the run failed");
  } else {
    static_cast<void>(write(files_, *best, failure));
  }
  skip(of_solve_, "the run failed");
}

void TourFiles::skip(const std::vector<File>& files, const std::string& cause) const {
  for (const File& file : files) session_.warn(file.path + " was not written, as " + cause);
}

}  // namespace subtour::cli
