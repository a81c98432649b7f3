// A file that ends up complete or untouched.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace subtour::api {

// The content goes to a temporary file beside the target, which then takes the target's name. A
// symbolic link is followed, and stays. A device, a pipe or a descriptor such as /dev/fd/3 is
// written through. A file keeps its owner and permissions.
class OutputFile {
 public:
  // Make it before any long work; it leaves nothing behind. Throws InputError if `path` cannot be
  // written, or is one of the files `inputs`, where "-" is standard input, or one of the
  // `other_outputs`. Throws OutputError if the disk is full already.
  explicit OutputFile(const std::string& path, const std::vector<std::string>& inputs = {},
                      const std::vector<std::string>& other_outputs = {});
  OutputFile(const OutputFile&) = default;
  OutputFile& operator=(const OutputFile&) = default;

  // Throws OutputError.
  void write(std::string_view content) const;

  // The temporary files that this process may make for `path`: what to remove before it ends in
  // the middle of a write.
  [[nodiscard]] static std::vector<std::string> temporary_paths(const std::string& path);

 private:
  struct Data;

  std::shared_ptr<const Data> data_;
};

}  // namespace subtour::api
