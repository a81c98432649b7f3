#include "cli/progress_line.h"

#include <subtour/text.h>
#include <subtour/tour.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <ostream>
#include <utility>

#include "cli/report.h"

namespace subtour::cli {
namespace {

std::string phase_words(const std::string& phase) {
  if (phase == "primal" || phase == "dual") return phase + " simplex";
  return phase == "exact" ? "exact arithmetic" : phase;
}

// A line that wraps could not be erased.
std::size_t usable_width() {
  winsize size{};
  const bool is_known = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return is_known ? size.ws_col - 1U : 79U;
}

}  // namespace

std::string progress_text(bool is_read, const std::optional<api::Progress>& progress,
                          double seconds) {
  const std::string time = ", " + format_fixed(seconds, 1) + " s";
  if (!progress) return (is_read ? "solving" : "reading") + time;
  std::string text = phase_words(progress->phase);
  if (progress->phase == "search") {
    text += ", node " + std::to_string(progress->nodes);
  } else if (progress->phase != "heuristic") {
    text += ", round " + std::to_string(progress->round);
  }
  if (progress->length) text += ", length " + api::format_cost(*progress->length);
  text += ", bound " + bound_words(progress->lower_bound);
  if (const auto gap = api::gap_of(progress->length, progress->lower_bound)) {
    text += ", gap " + format_gap(*gap);
  }
  return text + time;
}

void ProgressLine::show(const std::string& text) {
  const pid_t foreground = ::tcgetpgrp(STDERR_FILENO);
  if (foreground > 0 && foreground != ::getpgrp()) return;
  terminal_ << '\r' + text.substr(0, usable_width()) + "\x1B[K" << std::flush;
  is_shown_ = true;
}

void ProgressLine::erase() {
  if (std::exchange(is_shown_, false)) terminal_ << "\r\x1B[K" << std::flush;
}

}  // namespace subtour::cli
