#include "cli/progress_line.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <ostream>
#include <utility>

#include "cli/report.h"

namespace subtour::cli {
namespace {

std::string_view phase_name(Phase phase) {
  switch (phase) {
    case Phase::graph:
      return "graph";
    case Phase::primal:
      return "primal simplex";
    case Phase::dual:
      return "dual simplex";
    case Phase::separation:
      return "separation";
    case Phase::pricing:
      return "pricing";
    case Phase::heuristic:
      return "heuristic";
    case Phase::search:
      return "search";
    case Phase::exact:
      break;
  }
  return "exact arithmetic";
}

// A line that wraps could not be erased.
std::size_t usable_width() {
  winsize size{};
  const bool is_known = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return is_known ? size.ws_col - 1U : 79U;
}

}  // namespace

std::string progress_text(bool is_read, const std::optional<Progress>& progress, double seconds) {
  if (!progress) return fmt::format("{}, {:.1f} s", is_read ? "solving" : "reading", seconds);
  const double bound = progress->lower_bound;
  std::string text(phase_name(progress->phase));
  if (progress->phase == Phase::search) {
    text += fmt::format(", node {}", progress->nodes);
  } else if (progress->phase != Phase::heuristic) {
    text += fmt::format(", round {}", progress->round);
  }
  if (progress->length) text += ", length " + format_cost(*progress->length);
  text += ", bound " + (std::isfinite(bound) ? format_lower_bound(bound) : "unknown");
  if (const auto gap = gap_of(progress->length, bound)) text += ", gap " + format_gap(*gap);
  return fmt::format("{}, {:.1f} s", text, seconds);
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
