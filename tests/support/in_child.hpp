#pragma once

#include <sys/wait.h>
#include <unistd.h>

namespace test {

// The wait status of a child process that runs `work` and exits with its result.
template <class Work>
int in_child(Work work) {
  constexpr unsigned kSecondsToHang = 120;
  const pid_t child = fork();
  if (child == 0) {
    alarm(kSecondsToHang);
    _exit(work());
  }
  int status = -1;
  waitpid(child, &status, 0);
  return status;
}

}  // namespace test
