#include "io/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>

#include "io/input_error.h"

namespace subtour {
namespace {

namespace fs = std::filesystem;
using FileStatus = struct stat;

// The helpers throw std::system_error, which OutputFile puts into words.
[[noreturn]] void fail(int error) { throw std::system_error(error, std::generic_category()); }

int checked(int result) {
  if (result < 0) fail(errno);
  return result;
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(checked(number)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  [[nodiscard]] int number() const { return number_; }
  // Some file systems report a failed write only here.
  void close() { checked(::close(std::exchange(number_, -1))); }

 private:
  int number_;
};

void write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = ::write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) fail(errno);
    if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
  }
}

// A new file beside `target`, which is removed unless it replaces the target.
class Replacement {
 public:
  explicit Replacement(fs::path target) : target_(std::move(target)), file_(create()) {}
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    if (!path_.empty()) ::unlink(path_.c_str());
  }

  void replace_target(std::string_view content, const std::optional<FileStatus>& old) {
    // This may fail: not every file system has permissions.
    if (old) ::fchmod(file_.number(), old->st_mode & 0777U);
    write_all(file_.number(), content);
    if (::fsync(file_.number()) < 0 && errno != EINVAL) fail(errno);
    file_.close();
    checked(::rename(path_.c_str(), target_.c_str()));
    path_.clear();
  }

 private:
  int create() {
    for (int attempt = 0;; ++attempt) {
      path_ = temporary_path(target_, attempt);
      const int number = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (number >= 0 || errno != EEXIST) return number;
    }
  }

  fs::path target_;
  fs::path path_;
  Descriptor file_;
};

// Of the file at the end of any links. Empty if there is none yet.
std::optional<FileStatus> status_of(const std::string& path) {
  FileStatus status{};
  if (::stat(path.c_str(), &status) == 0) return status;
  if (errno != ENOENT) fail(errno);
  return std::nullopt;
}

bool is_same_file(const FileStatus& a, const FileStatus& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool is_open_as(const FileStatus& file, int descriptor) {
  FileStatus other{};
  return ::fstat(descriptor, &other) == 0 && is_same_file(file, other);
}

bool is_input(const FileStatus& file, const std::string& input) {
  if (input == "-") return is_open_as(file, STDIN_FILENO);
  FileStatus other{};
  return ::stat(input.c_str(), &other) == 0 && is_same_file(file, other);
}

std::optional<int> standard_stream_of(const std::optional<FileStatus>& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (file && is_open_as(*file, stream)) return stream;
  }
  return std::nullopt;
}

// Also follows a link to a file that does not exist yet.
fs::path behind_links(fs::path path) {
  constexpr int most_links = 40;
  for (int followed = 0; fs::is_symlink(path); ++followed) {
    if (followed == most_links) fail(ELOOP);
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

void check_path(const std::string& path, const std::vector<std::string>& inputs) {
  const std::optional<FileStatus> file = status_of(path);
  for (const std::string& input : inputs) {
    if (file && S_ISREG(file->st_mode) && is_input(*file, input)) {
      throw InputError(path, "is an input of this run, and will not be overwritten");
    }
  }
  if (standard_stream_of(file)) return;
  if (file) {
    if (S_ISDIR(file->st_mode)) fail(EISDIR);
    checked(::access(path.c_str(), W_OK));
    if (!S_ISREG(file->st_mode)) return;  // To open and close a pipe would end its reader.
  }
  const Replacement trial(behind_links(path));
}

}  // namespace

OutputFile::OutputFile(std::string path, const std::vector<std::string>& inputs)
    : path_(std::move(path)) {
  if (path_.empty() || path_ == "-") {
    throw InputError("'" + path_ + "'", "expected a file name; standard output is /dev/stdout");
  }
  try {
    check_path(path_, inputs);
  } catch (const std::system_error& error) {
    const std::string cause = "cannot write: " + error.code().message();
    const int code = error.code().value();
    if (code == ENOSPC || code == EDQUOT) throw OutputError(path_ + ": " + cause);
    throw InputError(path_, cause);
  }
}

void OutputFile::write(std::string_view content) const {
  try {
    const std::optional<FileStatus> file = status_of(path_);
    if (const std::optional<int> stream = standard_stream_of(file)) {
      write_all(*stream, content);
    } else if (file && !S_ISREG(file->st_mode)) {
      Descriptor device(::open(path_.c_str(), O_WRONLY | O_NOCTTY | O_CLOEXEC));
      write_all(device.number(), content);
      device.close();
    } else {
      Replacement(behind_links(path_)).replace_target(content, file);
    }
  } catch (const std::system_error& error) {
    throw OutputError(path_ + ": cannot write: " + error.code().message());
  }
}

std::string temporary_path(const std::string& target, int attempt) {
  return fs::path(target).parent_path() / fmt::format(".subtour-{}-{}.tmp", ::getpid(), attempt);
}

}  // namespace subtour
