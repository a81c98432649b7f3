// What the program tells the shell.
#pragma once

#include <cstdint>

namespace subtour::cli {

enum class ExitStatus : std::uint8_t {
  success = 0,    // A result, also at a time limit.
  answer_no = 1,  // The instance is infeasible, or the proof is rejected.
  bad_input = 2,  // Bad usage, or a bad file.
  failure = 3,    // The run itself failed: no memory, a full disk.
  interrupted = 130,
};

}  // namespace subtour::cli
