#include "io/formats/archive.h"

#include <fmt/format.h>
#include <zip.h>

#include <new>

#include "io/gzip.h"
#include "io/input_error.h"
#include "io/limits.h"

namespace subtour::formats {
namespace {

class MemberSource final : public ByteSource {
 public:
  MemberSource(const std::string& file, zip_file_t* member, std::int64_t size)
      : ByteSource(file), member_(member, &zip_fclose), size_(size) {}

  std::size_t read(std::span<char> block) override {
    std::size_t filled = 0;
    while (filled < block.size()) {
      const zip_int64_t count =
          zip_fread(member_.get(), block.data() + filled, block.size() - filled);
      if (count < 0)
        throw InputError(
            name(), fmt::format("the archive is damaged: {}", zip_file_strerror(member_.get())));
      if (count == 0) break;
      filled += static_cast<std::size_t>(count);
    }
    // The size that the archive states may be false.
    unpacked_ += static_cast<std::int64_t>(filled);
    if (unpacked_ > size_)
      throw InputError(name(), "the archive is damaged: a part is larger than it says");
    return filled;
  }

  [[nodiscard]] std::optional<std::int64_t> most_bytes() const override { return size_; }

 private:
  std::unique_ptr<zip_file_t, decltype(&zip_fclose)> member_;
  std::int64_t size_;
  std::int64_t unpacked_ = 0;
};

}  // namespace

Archive::Archive(Tokenizer& text) : file_(text.file()) {
  for (std::string_view block; !(block = text.take_block()).empty(); bytes_ += block) {
    if (size() + std::ssize(block) > input_limit::archive_bytes) {
      throw InputError(
          file_,
          fmt::format("the limit for a workbook or an archive is {} bytes; save the table as CSV",
                      input_limit::archive_bytes));
    }
  }
  zip_source_t* const source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_ = zip_open_from_source(source, ZIP_RDONLY, nullptr);
  if (zip_ != nullptr) return;
  zip_source_free(source);
  throw InputError(file_, "this workbook or archive is damaged or cut short");
}

Archive::~Archive() { zip_discard(zip_); }

bool Archive::has(const std::string& member) const {
  return zip_name_locate(zip_, member.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::optional<std::string> Archive::find_ending(std::string_view ending) const {
  for (zip_int64_t at = 0; at < zip_get_num_entries(zip_, 0); ++at) {
    const char* const name = zip_get_name(zip_, static_cast<zip_uint64_t>(at), 0);
    if (name != nullptr && std::string_view(name).ends_with(ending)) return name;
  }
  return std::nullopt;
}

std::unique_ptr<ByteSource> Archive::open(const std::string& member) const {
  zip_stat_t status{};
  zip_file_t* opened = nullptr;
  if (zip_stat(zip_, member.c_str(), ZIP_FL_NOCASE, &status) == 0)
    opened = zip_fopen_index(zip_, status.index, 0);
  if (opened == nullptr)
    throw InputError(file_, fmt::format("cannot open {} in the archive: {}", in_quotes(member),
                                        zip_strerror(zip_)));
  const auto packed =
      static_cast<std::int64_t>(std::min<zip_uint64_t>(status.comp_size, bytes_.size()));
  const auto size =
      static_cast<std::int64_t>(std::min<zip_uint64_t>(status.size, ZIP_INT64_MAX / 2));
  auto source = std::make_unique<MemberSource>(file_, opened, size);
  check_unpacked_size(file_, packed, size);
  return source;
}

bool looks_like_archive(std::string_view head) { return head.starts_with("PK\x03\x04"); }

}  // namespace subtour::formats
