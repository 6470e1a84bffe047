#include "plugin.hpp"

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>

namespace cli {
namespace {

namespace fs = std::filesystem;

fs::path own_plugin() {
  constexpr const char* kName = SKIPFIND_LIBRARY_NAME;
  std::error_code ignored;
  const fs::path directory = fs::read_symlink("/proc/self/exe", ignored).parent_path();
  // Where it is installed, then where it is built.
  for (const char* relative : {SKIPFIND_LIBRARY_FROM_COMMAND, "../lib"}) {
    fs::path path = directory / relative / kName;
    if (!directory.empty() && fs::exists(path, ignored)) return path;
  }
  return kName;
}

}  // namespace

const skf_api& load_plugin(const std::string& path) {
  // Given a bare name, dlopen would search the system's folders and not this one.
  const fs::path library = path.empty() ? own_plugin() : fs::path(".") / path;
  void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr)
    throw std::runtime_error(std::string("cannot load the plugin: ") + dlerror());
  const auto get_api = reinterpret_cast<decltype(&skf_get_api)>(dlsym(handle, "skf_get_api"));
  const skf_api* api = get_api != nullptr ? get_api(SKF_API_VERSION) : nullptr;
  if (api == nullptr || api->size < sizeof(skf_api)) {
    throw std::runtime_error(library.string() + " is not a skipfind plugin of this version");
  }
  return *api;
}

}  // namespace cli
