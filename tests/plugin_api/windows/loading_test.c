/* A plain C host on Windows, which loads and unloads the library while threads of its own live on.
 *
 *   loading_test LIBRARY COPY_OF_LIBRARY */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <malloc.h>

#include "../one_search.h"

enum { kThreads = 4, kSmallStackBytes = 128 << 10 };

static const skf_api* api_of(HMODULE library) {
  expect(library != NULL, "the library loads");
  const FARPROC get_api = GetProcAddress(library, "skf_get_api");
  return ((const skf_api* (*)(uint32_t))(void (*)(void))get_api)(SKF_API_VERSION);
}

static size_t heap_bytes(void) {
  size_t bytes = 0;
  for (_HEAPINFO block = {0}; _heapwalk(&block) == _HEAPOK;) {
    if (block._useflag == _USEDENTRY) bytes += block._size;
  }
  return bytes;
}

static void load_many_times(const char* path) {
  size_t heap = 0;
  /* More often than a process has slots of thread-local storage, of which each load takes some. */
  for (int round = 0; round < 1120; ++round) {
    if (round == 20) heap = heap_bytes();
    const HMODULE library = LoadLibraryA(path);
    search(api_of(library), round % 20 == 0 ? SKF_WHOLE_WORD | SKF_IGNORE_WIDTH : 0);
    if (round % 20 == 0) search(api_of(library), SKF_REGEX | SKF_WHOLE_WORD);
    FreeLibrary(library);
    expect(GetModuleHandleA(path) == NULL, "the library unloads");
  }
  printf("Each load left %d bytes behind.\n", (int)((heap_bytes() - heap) / 1100));
  /* MinGW's threads library keeps 1.4 KB of each load. A table or a cache is far larger. */
  expect(heap_bytes() < heap + 1100 * 2048, "no table or cache is left behind");
}

struct Shared {
  const skf_api* api;
  HANDLE searched, unloaded;
};

static DWORD WINAPI search_and_wait(void* argument) {
  const struct Shared* shared = argument;
  search(shared->api, SKF_REGEX | SKF_WHOLE_WORD | SKF_IGNORE_CASE);
  search(shared->api, SKF_WHOLE_WORD | SKF_IGNORE_ACCENTS);
  ReleaseSemaphore(shared->searched, 1, NULL);
  return WaitForSingleObject(shared->unloaded, INFINITE);
}

/* A thread that ends must not call into a library that is gone. */
static void unload_before_threads_end(const char* path) {
  const HMODULE library = LoadLibraryA(path);
  struct Shared shared = {api_of(library), CreateSemaphoreA(NULL, 0, kThreads, NULL),
                          CreateEventA(NULL, TRUE, FALSE, NULL)};
  HANDLE threads[kThreads];
  for (int index = 0; index < kThreads; ++index) {
    threads[index] = CreateThread(NULL, kSmallStackBytes, search_and_wait, &shared,
                                  STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  }
  for (int index = 0; index < kThreads; ++index)
    expect(WaitForSingleObject(shared.searched, 60000) == WAIT_OBJECT_0, "a thread searches");
  FreeLibrary(library);
  expect(GetModuleHandleA(path) == NULL, "the library unloads under its threads");
  SetEvent(shared.unloaded);
  expect(WaitForMultipleObjects(kThreads, threads, TRUE, 60000) == WAIT_OBJECT_0, "threads end");
}

static void load_two_copies(char** paths) {
  const skf_api* first = api_of(LoadLibraryA(paths[0]));
  const skf_api* second = api_of(LoadLibraryA(paths[1]));
  expect(first->find != second->find, "each copy's table holds its own code");
  search(first, SKF_WHOLE_WORD);
  search(second, SKF_WHOLE_WORD);
}

int main(int argc, char** argv) {
  expect(argc == 3, "two libraries are named");
  unload_before_threads_end(argv[1]);
  load_many_times(argv[1]);
  load_two_copies(argv + 1);
  return 0;
}
