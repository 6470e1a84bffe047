-- The recipes of docs/vim.md, from a git URL on this machine, in a Neovim with folders of its own.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")

local home = vim.fn.tempname()
local repository = home .. "/skipfind"

local function run(command)
  local environment = {
    XDG_CONFIG_HOME = home .. "/config",
    XDG_DATA_HOME = home .. "/data",
    XDG_STATE_HOME = home .. "/state",
    -- Unoptimised, for one processor, and with paths that a compiler cache has seen before.
    CMAKE_BUILD_TYPE = "None",
    CXXFLAGS = "-O0 -DHWY_COMPILE_ONLY_STATIC",
    CMAKE_CXX_COMPILER_LAUNCHER = vim.fn.exepath("ccache"),
    CCACHE_BASEDIR = home,
  }
  local result = vim.system(command, { cwd = home, env = environment, text = true }):wait()
  assert(result.code == 0, result.stderr)
  return result.stdout
end

local function recipe_with(word)
  for code in vim.fn.readblob(support.root .. "/docs/vim.md"):gmatch("```lua\n(.-)```") do
    if code:find(word, 1, true) then
      return (code:gsub('"URL"', ("%q"):format("file://" .. repository)))
    end
  end
  error("no recipe has " .. word)
end

local function check_installed(configuration)
  local trial = [[
    vim.fn.setline(1, "un Café")
    vim.cmd("Skipfind cafe")
    local status = require("skipfind").status()
    vim.cmd.help("Skipfind")
    io.write(status, " ", vim.fn.expand("%:t"), " ", require("skipfind.library").load().path)
  ]]
  vim.fn.writefile(vim.split(configuration, "\n"), home .. "/init.lua")
  vim.fn.writefile(vim.split(trial, "\n"), home .. "/trial.lua")
  local said =
    run({ vim.v.progpath, "--headless", "-n", "-u", "init.lua", "-S", "trial.lua", "+qall!" })
  assert(vim.startswith(said, "1 of 1 skipfind.txt " .. home .. "/data/"), said)
end

if vim.pack then
  vim.fn.mkdir(repository, "p")
  local git = { "git", "-C", support.root, "--git-dir", repository, "--work-tree", "." }
  run({ "git", "init", "--quiet", "--bare", repository })
  for _, words in ipairs({
    "add CMakeLists.txt .gitignore lib plugin_api adapters",
    "-c user.name=test -c user.email=test@localhost commit --quiet --message test",
  }) do
    run(vim.list_extend(vim.list_slice(git), vim.split(words, " ")))
  end

  support.test("vim.pack installs it, and leaves the checkout clean", function()
    check_installed(recipe_with("vim.pack.add"))
    local checkout = home .. "/data/nvim/site/pack/core/opt/skipfind"
    support.equal(run({ "git", "-C", checkout, "status", "--short" }), "", "git status")
  end)

  -- A stand-in for lazy.nvim, which loads a build file and runs it in a coroutine, under pcall. Its
  -- first versions to do so call `config` before that, when there is no library yet.
  support.test("the spec for lazy.nvim loads and builds that checkout", function()
    check_installed("local spec = " .. recipe_with("config =") .. [[
      package.loaded.lazy = {}
      spec.dir = vim.fn.stdpath("data") .. "/site/pack/core/opt/skipfind"
      assert(os.remove(spec.dir .. "/adapters/hosts/neovim/lib/libskipfind.so"))
      spec.config(spec)
      local chunk = assert(loadfile(spec.dir .. "/" .. spec.build))
      local build = coroutine.create(function() assert(pcall(chunk)) end)
      repeat assert(coroutine.resume(build)) until coroutine.status(build) == "dead"
    ]])
  end)
end

support.finish()
