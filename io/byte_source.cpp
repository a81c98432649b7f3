#include "io/byte_source.h"

#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <new>
#include <system_error>

#include "io/input_error.h"

namespace subtour {
namespace {

// zlib passes content that is not gzipped through unchanged.
class FileSource final : public ByteSource {
 public:
  explicit FileSource(const std::string& path)
      : ByteSource(path == "-" ? "<stdin>" : path),
        file_(path == "-" ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path.c_str(), "rb")) {
    if (file_ == nullptr) fail_with_errno("cannot open");
    gzbuffer(file_, 1U << 15U);
  }
  ~FileSource() override { gzclose(file_); }

  std::size_t read(std::span<char> block) override {
    const int count = gzread(file_, block.data(), static_cast<unsigned>(block.size()));
    int status = Z_OK;
    gzerror(file_, &status);
    if (status == Z_OK) return static_cast<std::size_t>(count);
    if (status == Z_ERRNO) fail_with_errno("cannot read");
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    throw InputError(
        name(), status == Z_BUF_ERROR ? "the gzip data is cut short" : "the gzip data is damaged");
  }

 private:
  [[noreturn]] void fail_with_errno(const char* action) const {
    const std::string reason = std::generic_category().message(errno);
    throw InputError(name(), action + (": " + reason));
  }

  gzFile file_;
};

class MemorySource final : public ByteSource {
 public:
  MemorySource(std::string name, std::string bytes)
      : ByteSource(std::move(name)), bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> block) override {
    const std::size_t count = bytes_.copy(block.data(), block.size(), at_);
    at_ += count;
    return count;
  }

 private:
  std::string bytes_;
  std::size_t at_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> file_source(const std::string& path) {
  return std::make_unique<FileSource>(path);
}

std::unique_ptr<ByteSource> memory_source(std::string name, std::string bytes) {
  return std::make_unique<MemorySource>(std::move(name), std::move(bytes));
}

}  // namespace subtour
