#include <subtour/output_file.h>

#include <filesystem>
#include <system_error>

#include "api/refusal.h"

namespace subtour::api {

namespace fs = std::filesystem;

struct OutputFile::Data {
  subtour::OutputFile file;
};

OutputFile::OutputFile(const std::string& path, const std::vector<std::string>& inputs,
                       const std::vector<std::string>& other_outputs)
    : data_(with_public_errors([&] {
        return std::make_shared<const Data>(Data{{path, inputs}});
      })) {
  for (const std::string& other : other_outputs) {
    if (outputs_collide(path, other))
      throw InputError(subtour::printable(path) + ": is named for two outputs");
  }
}

void OutputFile::write(std::string_view content) const {
  with_public_errors([&] { data_->file.write(content); });
}

std::vector<std::string> OutputFile::temporary_paths(const std::string& path) {
  constexpr int most_links = 40;
  constexpr int most_attempts = 8;
  fs::path target = path;
  std::error_code ignored;
  for (int link = 0; link < most_links && fs::is_symlink(target, ignored); ++link) {
    target = target.parent_path() / fs::read_symlink(target, ignored);
  }
  std::vector<std::string> paths(most_attempts);
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    paths[attempt] = temporary_path(target, attempt);
  }
  return paths;
}

}  // namespace subtour::api
