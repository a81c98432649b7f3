// Runs the real program, which is built beside the tests, as a child process.
#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"

#ifdef __APPLE__
extern char** environ;
#endif

namespace subtour {

class ChildProgram {
 public:
  // `setup` is a line of shell that runs first, in the same process. Standard input is a pipe that
  // stays open until `close_input`.
  explicit ChildProgram(const std::vector<std::string>& arguments, const std::string& setup = ":") {
    std::vector<std::string> words = {"sh", "-c",
                                      "exec >'" + folder_.path("out") + "' 2>'" +
                                          folder_.path("err") + "'; " + setup +
                                          R"(; exec "$0" "$@")",
                                      SUBTOUR_BINARY_DIR "/subtour"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t at = 0; at < words.size(); ++at) pointers[at] = words[at].data();

    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0) throw std::runtime_error("cannot make a pipe");
    for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
    input_ = ends[1];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    const int error = ::posix_spawnp(&id_, "sh", &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    ::close(ends[0]);
    if (error != 0) throw std::runtime_error("cannot start the program");
  }
  ChildProgram(const ChildProgram&) = delete;
  ChildProgram& operator=(const ChildProgram&) = delete;
  ~ChildProgram() {
    close_input();
    if (id_ <= 0) return;
    signal(SIGKILL);
    ::waitpid(id_, nullptr, 0);
  }

  // Sends more blanks than a pipe's 16 pages, so it returns only once the program is reading.
  void wait_until_reading() const {
    const std::string blanks(32 * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE)), ' ');
    if (::write(input_, blanks.data(), blanks.size()) < 0) throw std::runtime_error("cannot write");
  }
  void signal(int number) const { ::kill(id_, number); }
  void close_input() {
    if (input_ >= 0) ::close(std::exchange(input_, -1));
  }

  // The status is -1 if a signal killed it.
  ProgramRun wait() {
    int status = 0;
    ::waitpid(std::exchange(id_, 0), &status, 0);
    return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1,
            .out = content_of(folder_.path("out")),
            .err = content_of(folder_.path("err"))};
  }

 private:
  ScratchFolder folder_;
  pid_t id_ = 0;
  int input_ = -1;
};

}  // namespace subtour
