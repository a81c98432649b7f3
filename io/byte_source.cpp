#include "io/byte_source.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "io/encoding.h"
#include "io/gzip.h"
#include "io/input_error.h"

namespace subtour {
namespace {

using FileStatus = struct stat;

class FileSource final : public ByteSource {
 public:
  explicit FileSource(const std::string& path)
      : ByteSource(path == "-" ? "<stdin>" : path),
        descriptor_(path == "-" ? ::dup(STDIN_FILENO)
                                : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail_with_errno("cannot open");
    FileStatus status{};
    if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  }
  ~FileSource() override { ::close(descriptor_); }

  std::size_t read(std::span<char> block) override {
    std::size_t filled = 0;
    while (filled < block.size() && !has_ended_) {
      const ssize_t count = ::read(descriptor_, block.data() + filled, block.size() - filled);
      if (count < 0 && errno != EINTR) fail_with_errno("cannot read");
      if (count > 0) filled += static_cast<std::size_t>(count);
      has_ended_ = count == 0;
    }
    return filled;
  }

  [[nodiscard]] std::optional<std::int64_t> most_bytes() const override { return size_; }

 private:
  [[noreturn]] void fail_with_errno(const char* action) const {
    const std::string reason = std::generic_category().message(errno);
    throw InputError(name(), action + (": " + reason));
  }

  int descriptor_;
  std::optional<std::int64_t> size_;
  bool has_ended_ = false;  // A terminal would wait for a second end.
};

class MemorySource final : public ByteSource {
 public:
  MemorySource(std::string_view name, std::string bytes)
      : ByteSource(name), bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> block) override {
    const std::size_t count = bytes_.copy(block.data(), block.size(), at_);
    at_ += count;
    return count;
  }

  [[nodiscard]] std::optional<std::int64_t> most_bytes() const override {
    return std::ssize(bytes_);
  }

 private:
  std::string bytes_;
  std::size_t at_ = 0;
};

}  // namespace

ByteSource::ByteSource(std::string_view name) : name_(printable(name)) {}

std::unique_ptr<ByteSource> file_source(const std::string& path) {
  return gunzipped(std::make_unique<FileSource>(path));
}

std::unique_ptr<ByteSource> memory_source(std::string_view name, std::string bytes) {
  return std::make_unique<MemorySource>(name, std::move(bytes));
}

}  // namespace subtour
