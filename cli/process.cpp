#include "cli/process.h"

#include <fcntl.h>
#include <gmp.h>
#include <subtour/output_file.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <new>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace subtour::cli {
namespace {

std::atomic<bool> defers_interrupts = false;
std::atomic<bool> interrupted = false;
std::atomic<Clock::time_point> interrupted_at;

std::recursive_mutex exit_mutex;  // Also guards `temporary_files`.
std::vector<std::string> temporary_files;

void on_interrupt(int /*signal*/) {
  if (!defers_interrupts) ::_exit(static_cast<int>(ExitStatus::interrupted));
  if (interrupted) return;
  interrupted_at = Clock::now();
  interrupted = true;
}

// Allocates nothing.
[[noreturn]] void fail_now(const char* cause, const char* detail = "") {
  exit_mutex.lock();
  std::fprintf(stderr, "%ssubtour: %s%s\n", ::isatty(STDERR_FILENO) != 0 ? "\r\x1B[K" : "", cause,
               detail);
  exit_now(ExitStatus::failure);
}

// The pool's threads start one another, and nobody can catch their failure to.
[[noreturn]] void on_terminate() {
  try {
    if (const std::exception_ptr error = std::current_exception()) std::rethrow_exception(error);
  } catch (const std::bad_alloc&) {
    fail_now("out of memory");
  } catch (const std::exception& error) {
    fail_now("the run failed: ", error.what());
  }
  fail_now("the run failed, perhaps for lack of memory");
}

// GMP would abort, and cannot pass an exception on.
void* allocated(void* memory) {
  if (memory == nullptr) fail_now("out of memory");
  return memory;
}

// Keeps a file that is opened later from taking the number of a closed stream.
void check_standard_streams() {
  const auto is_closed = [](int stream) { return ::fcntl(stream, F_GETFD) < 0; };
  if (is_closed(STDOUT_FILENO)) fail_now("cannot write to standard output: it is closed");
  for (const int stream : {STDIN_FILENO, STDERR_FILENO}) {
    if (is_closed(stream)) ::open("/dev/null", O_WRONLY);
  }
}

}  // namespace

void prepare_process() {
  std::signal(SIGPIPE, SIG_IGN);  // A closed pipe is then a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);  // So is a file that outgrows its limit.
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) ::sigaction(signal, &action, nullptr);

  std::set_terminate(on_terminate);
  mp_set_memory_functions(
      [](std::size_t size) { return allocated(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return allocated(std::realloc(old, size)); },
      nullptr);
#ifdef __GLIBC__
  // Otherwise each thread keeps the large blocks that it has freed, which raises the peak.
  constexpr int large_block = 1 << 22;
  ::mallopt(M_MMAP_THRESHOLD, large_block);
  ::mallopt(M_TRIM_THRESHOLD, large_block);
#endif
  check_standard_streams();
}

const std::atomic<bool>& defer_interrupts() {
  defers_interrupts = true;
  return interrupted;
}

std::optional<Clock::time_point> interrupt_time() {
  return interrupted ? std::optional(interrupted_at.load()) : std::nullopt;
}

void clean_up_beside(const std::string& output_path) {
  const std::vector<std::string> paths = api::OutputFile::temporary_paths(output_path);
  const std::scoped_lock lock(exit_mutex);
  temporary_files.insert(temporary_files.end(), paths.begin(), paths.end());
}

void exit_now(ExitStatus status) {
  exit_mutex.lock();
  const rlimit no_files{};  // So that no other thread opens one between here and the end.
  ::setrlimit(RLIMIT_NOFILE, &no_files);
  for (const std::string& path : temporary_files) ::unlink(path.c_str());
  ::_exit(static_cast<int>(status));
}

}  // namespace subtour::cli
