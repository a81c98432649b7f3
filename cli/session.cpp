#include "cli/session.h"

#include <subtour/verify.h>
#include <unistd.h>

#include <filesystem>
#include <ostream>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "cli/failure.h"
#include "cli/process.h"
#include "cli/report.h"

namespace subtour::cli {

Session::Session(const CommonOptions& options, const Console& console, LastResort last_resort)
    : options_(options),
      console_(console),
      cancel_(console.owns_process ? &defer_interrupts() : nullptr),
      shows_progress_(console.owns_process && !options.quiet && ::isatty(STDERR_FILENO) != 0),
      last_resort_(std::move(last_resort)),
      line_(console.err),
      watchdog_(console, options.time_limit,
                {.tick = [this] { show_progress(); },
                 .overrun = [this](api::Status status) { cut_short(status); }}) {}

RunState Session::state(api::Status status) const {
  const std::scoped_lock lock(mutex_);
  return known_state(status);
}

RunState Session::known_state(api::Status status) const {
  return {.status = status,
          .problem = loaded_ ? &loaded_->problem : nullptr,
          .shape = shape_,
          .progress = progress_,
          .seconds = {.read = read_seconds_, .total = console_.elapsed()},
          .reading = loaded_ ? loaded_->reading : ""};
}

const api::Tour* Session::verified_tour() const {
  if (!tour_) return nullptr;
  const api::Verdict verdict = api::verify_tour(loaded_->problem, tour_->cities, tour_->shape);
  if (verdict.valid && verdict.length == tour_->length) return &*tour_;
  throw std::logic_error("internal error: the best tour is not valid: " +
                         (verdict.valid ? "its length is wrong" : verdict.reason));
}

void Session::read(const std::function<std::vector<std::string>()>& load) {
  // Ctrl-C also ends a program that feeds this one, so what came may be a part of the problem.
  const auto distrust_broken_pipe = [&] {
    std::error_code ignored;
    const std::string path = options_.file == "-" ? "/dev/stdin" : options_.file;
    if (cancel_ == nullptr || !*cancel_ || std::filesystem::is_regular_file(path, ignored)) return;
    cut_short(api::Status::cancelled);
  };
  std::vector<std::string> warnings;
  try {
    warnings = load();
  } catch (const api::InputError&) {
    distrust_broken_pipe();
    throw;
  }
  distrust_broken_pipe();
  for (const std::string& warning : warnings) warn(warning);
  const std::scoped_lock lock(mutex_);
  read_seconds_ = console_.elapsed();
}

const api::LoadedProblem& Session::load() {
  std::optional<api::LoadedProblem> loaded;
  read([&] { return loaded.emplace(load_problem(options_)).warnings; });
  const std::scoped_lock lock(mutex_);
  return loaded_.emplace(std::move(*loaded));
}

void Session::note(const api::Shape& shape) {
  const std::scoped_lock lock(mutex_);
  shape_ = shape;
}

void Session::note(const api::Progress& progress) {
  const std::scoped_lock lock(mutex_);
  progress_ = progress;
}

void Session::note(api::Tour tour) {
  const std::scoped_lock lock(mutex_);
  tour_ = std::move(tour);
}

void Session::note(std::string standing) {
  const std::scoped_lock lock(mutex_);
  standing_ = std::move(standing);
}

void Session::note_failure(const std::exception_ptr& failure) {
  const std::scoped_lock lock(mutex_);
  failure_ = failure;
}

void Session::set_last_resort(LastResort last_resort) {
  const std::scoped_lock lock(mutex_);
  last_resort_ = std::move(last_resort);
}

void Session::warn(const std::string& warning) {
  const std::scoped_lock lock(mutex_);
  line_.erase();
  print_warning(options_, console_, warning);
}

void Session::allow_late_end() {
  constexpr double seconds = 120;
  watchdog_.be_patient(seconds);
}

void Session::add_output(const std::string& path, const std::vector<std::string>& inputs) {
  if (console_.owns_process) clean_up_beside(path);
  outputs_.add(path, inputs);
}

void Session::allow_rescue(const std::string& path, const TourContent& content) {
  outputs_.allow_rescue(path, content);
}

void Session::write(const std::string& path, std::string_view content) {
  erase_progress();  // The file may be the terminal.
  outputs_.write(path, content);
}

ExitStatus Session::finish(std::string_view result, api::Status status) {
  watchdog_.stand_down();
  erase_progress();
  return console_.finish(result, exit_status_of(status));
}

void Session::show_progress() {
  if (!shows_progress_) return;
  const std::scoped_lock lock(mutex_);
  line_.show(standing_.empty()
                 ? progress_text(read_seconds_.has_value(), progress_, console_.elapsed())
                 : standing_ + ", " + format_fixed(console_.elapsed(), 1) + " s");
}

void Session::erase_progress() {
  const std::scoped_lock lock(mutex_);
  line_.erase();
}

void Session::cut_short(api::Status status) {
  const std::scoped_lock lock(mutex_);
  line_.erase();
  try {
    exit_now(console_.flush(save_and_print(status)));
  } catch (const std::exception&) {
    exit_now(report_failure(std::current_exception(), console_));
  }
}

ExitStatus Session::save_and_print(api::Status status) {
  const api::Tour* const tour = verified_tour();
  ExitStatus exit_status = exit_status_of(status);
  for (const auto& [path, failure] : outputs_.rescue(tour)) {
    if (failure) {
      exit_status = report_failure(failure, console_);
    } else {
      print_warning(options_, console_, path + " was not written, as the run was stopped");
    }
  }
  if (failure_) return report_failure(failure_, console_);
  RunState state = known_state(status);
  state.tour = tour;
  console_.out << last_resort_(state);
  return exit_status;
}

}  // namespace subtour::cli
