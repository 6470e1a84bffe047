-- Builds the library into this folder of a checkout, against the system's ICU and Highway. It is a
-- plugin manager's build step, and `nvim -l build.lua` runs it too. It writes only in the checkout.
local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
local root = vim.fn.fnamemodify(plugin, ":h:h:h")
local build = root .. "/build/neovim"

local NEEDS = "It needs CMake, a C++20 compiler, ICU and Highway; see :help skipfind-build."

---@async
---@param arguments string[]
local function cmake(arguments)
  assert(vim.fn.executable("cmake") == 1, "skipfind: cmake is missing. " .. NEEDS)
  local result ---@type vim.SystemCompleted?
  vim.system({ "cmake", unpack(arguments) }, { text = true }, function(completed)
    result = completed
  end)
  while not result do
    local _, reason = vim.wait(50, function()
      return result ~= nil
    end)
    assert(reason ~= -2, "skipfind: the build was interrupted")
    -- lazy.nvim runs a build step as a coroutine, and goes on with the editor when it yields.
    if package.loaded.lazy and coroutine.running() then
      coroutine.yield()
    end
  end
  if result.code ~= 0 then
    error(("skipfind: the build failed. %s\n%s"):format(NEEDS, result.stderr), 0)
  end
end

cmake({
  "-S" .. root,
  "-B" .. build,
  "-DBUILD_TESTING=OFF",
  "-DSKIPFIND_CLI=OFF",
  "-DSKIPFIND_HOSTS=OFF",
  "-DSKIPFIND_INSTALL=OFF",
  "-DSKIPFIND_UNITY=ON",
})
local jobs = tostring(vim.env.CMAKE_BUILD_PARALLEL_LEVEL or vim.uv.available_parallelism())
cmake({ "--build", build, "--target", "skipfind", "--parallel", jobs })

-- A running Neovim may have the old file mapped, so it is replaced and not written over.
local library = plugin .. "/lib/libskipfind.so"
vim.fn.mkdir(plugin .. "/lib", "p")
assert(vim.uv.fs_copyfile(build .. "/lib/libskipfind.so", library .. ".new"))
assert(vim.uv.fs_rename(library .. ".new", library))
vim.cmd.helptags(vim.fn.fnameescape(plugin .. "/doc"))
