#include "io/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <limits>
#include <optional>
#include <system_error>
#include <utility>

#include "io/encoding.h"
#include "io/input_error.h"
#include "io/text.h"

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

  // False if the owner or the group cannot be given.
  bool take_rights_of(const FileStatus& old) {
    FileStatus own{};
    checked(::fstat(file_.number(), &own));
    const bool differs = own.st_uid != old.st_uid || own.st_gid != old.st_gid;
    if (differs && ::fchown(file_.number(), old.st_uid, old.st_gid) < 0) return false;
    // This may fail: not every file system has permissions.
    ::fchmod(file_.number(), old.st_mode & 0777U);
    return true;
  }

  void replace_target(std::string_view content) {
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

// The number in a path such as /dev/fd/3.
std::optional<int> descriptor_named(const fs::path& path) {
  const std::optional<std::int64_t> number = parse_integer(path.filename().string());
  std::error_code unknown;
  if (!number || *number < 0 || *number > std::numeric_limits<int>::max()) return std::nullopt;
  if (!fs::equivalent(fs::absolute(path).parent_path(), "/dev/fd", unknown)) return std::nullopt;
  return static_cast<int>(*number);
}

// Also follows a link to a file that does not exist yet, but stops at a descriptor.
fs::path behind_links(fs::path path) {
  constexpr int most_links = 40;
  for (int followed = 0; fs::is_symlink(path) && !descriptor_named(path); ++followed) {
    if (followed == most_links) fail(ELOOP);
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

// The descriptor of this process that the path stands for. It knows where to go on in its file.
std::optional<int> stream_of(const std::string& path, const std::optional<FileStatus>& file) {
  if (const std::optional<int> named = descriptor_named(behind_links(path))) return named;
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (file && is_open_as(*file, stream)) return stream;
  }
  return std::nullopt;
}

void write_through(const std::string& path, std::string_view content) {
  Descriptor target(::open(path.c_str(), O_WRONLY | O_TRUNC | O_NOCTTY | O_CLOEXEC));
  write_all(target.number(), content);
  target.close();
}

// False if the file has to stay, to keep its owner.
bool replace(const std::string& path, const std::optional<FileStatus>& old,
             std::string_view content) {
  Replacement replacement(behind_links(path));
  if (old && !replacement.take_rights_of(*old)) return false;
  replacement.replace_target(content);
  return true;
}

void check_path(const std::string& path, const std::vector<std::string>& inputs) {
  const std::optional<FileStatus> file = status_of(path);
  for (const std::string& input : inputs) {
    if (file && S_ISREG(file->st_mode) && is_input(*file, input)) {
      throw InputError(path, "is an input of this run, and will not be overwritten");
    }
  }
  if (const std::optional<int> stream = stream_of(path, file)) {
    if ((checked(::fcntl(*stream, F_GETFL)) & O_ACCMODE) == O_RDONLY) fail(EBADF);
    return;
  }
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
    if (code == ENOSPC || code == EDQUOT) throw OutputError(printable(path_) + ": " + cause);
    throw InputError(path_, cause);
  }
}

void OutputFile::write(std::string_view content) const {
  try {
    const std::optional<FileStatus> file = status_of(path_);
    if (const std::optional<int> stream = stream_of(path_, file)) {
      write_all(*stream, content);
    } else if ((file && !S_ISREG(file->st_mode)) || !replace(path_, file, content)) {
      write_through(path_, content);
    }
  } catch (const std::system_error& error) {
    throw OutputError(printable(path_) + ": cannot write: " + error.code().message());
  }
}

bool outputs_collide(const std::string& path, const std::string& other) {
  try {
    const std::optional<FileStatus> file = status_of(path);
    const std::optional<FileStatus> other_file = status_of(other);
    if (file && other_file) {
      const bool both_go_on = stream_of(path, file) && stream_of(other, other_file);
      return S_ISREG(file->st_mode) && is_same_file(*file, *other_file) && !both_go_on;
    }
    return fs::weakly_canonical(fs::absolute(behind_links(path))) ==
           fs::weakly_canonical(fs::absolute(behind_links(other)));
  } catch (const std::system_error&) {
    return false;  // Writing will say what is wrong.
  }
}

std::string temporary_path(const std::string& target, int attempt) {
  return fs::path(target).parent_path() / fmt::format(".subtour-{}-{}.tmp", ::getpid(), attempt);
}

}  // namespace subtour
