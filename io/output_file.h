// A file that the user asked for. It ends up complete or untouched.
//
// The content goes to a temporary file beside the target, which then takes the target's name. A
// symbolic link is followed, and stays. What cannot be replaced is written through: a device, a
// pipe, an open descriptor such as /dev/fd/3, the file behind standard output or standard error,
// and a file whose owner a new one could not be given.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace subtour {

// A failure of the run, such as a full disk, and not of the user's choice of path.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class OutputFile {
 public:
  // Make it before any long work. Throws InputError if `path` cannot be written, or is one of the
  // files `inputs`, where "-" is standard input; and OutputError if the disk is full already.
  // Leaves nothing behind.
  OutputFile(std::string path, const std::vector<std::string>& inputs);

  // Throws OutputError.
  void write(std::string_view content) const;

 private:
  std::string path_;
};

// Whether writing to one path would undo what was written to the other.
[[nodiscard]] bool outputs_collide(const std::string& path, const std::string& other);

// The names that the temporary file beside `target` tries in turn, for attempts from 0 on.
[[nodiscard]] std::string temporary_path(const std::string& target, int attempt);

}  // namespace subtour
