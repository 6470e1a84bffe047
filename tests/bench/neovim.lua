-- nvim --clean -l neovim.lua PLUGIN_FOLDER TEXT: the plugin against searchcount() with no cap, on
-- 500,000 lines made of that text, and again with an emoji on one line in a hundred.
vim.opt.runtimepath:prepend(_G.arg[1])
vim.o.swapfile, vim.o.undolevels = false, -1
local skipfind = require("skipfind")

local LINES = 500000
local KINDS = {
  { name = "plain words", goal = 10, "template", "int", "return nullptr", "zebra" },
  {
    name = "regexes",
    goal = 80,
    [[\<\w\+_t\>]],
    [[\cconst\|static]],
    [[\v\d+\.\d+]],
    [[^\s*#\s*\zsinclude]],
    [[\s\+$]],
  },
  { name = "line ends", [[^$]], [[;\n\s*}]], [[,\_s*)]] },
}

-- Of the processor's time.
local function milliseconds(work)
  local start = os.clock()
  local result = work()
  return (os.clock() - start) * 1e3, result
end

local function open_buffer(has_emoji)
  vim.cmd("silent! bwipeout!")
  local lines = vim.fn.readfile(_G.arg[2])
  for number = 100, has_emoji and #lines or 0, 100 do
    lines[number] = lines[number] .. (number % 200 == 0 and " // 👍" or " // ❤️")
  end
  while vim.fn.line("$") < LINES do
    vim.fn.append("$", vim.list_slice(lines, 1, LINES - vim.fn.line("$")))
  end
  vim.fn.cursor(LINES / 2, 1)
  lines = nil -- luacheck: ignore
  collectgarbage()
end

-- Returns the time of all slices, that of the longest, and the total.
local function count_in_slices(pattern)
  local sum, longest = 0, 0
  while true do
    local time, count = milliseconds(function()
      return skipfind.count({ pattern = pattern })
    end)
    sum, longest = sum + time, math.max(longest, time)
    if count.incomplete == 0 then
      return sum, longest, count.total
    end
  end
end

local function measure(pattern)
  local by_vim, count = milliseconds(function()
    return vim.fn.searchcount({ pattern = pattern, maxcount = 0, timeout = 0 })
  end)
  local held, longest, total = count_in_slices(pattern)
  assert(total == count.total, pattern)
  vim.cmd("normal! otemplate size_t")
  local edit = count_in_slices(pattern)
  local row = "%-22s %9d %9.0f %7.1fx %9.1f %9.1f\n"
  io.write(row:format(pattern, total, by_vim, by_vim / held, edit, longest))
  return by_vim / held
end

io.write(tostring(vim.version()), "\n")
for _, has_emoji in ipairs({ false, true }) do
  open_buffer(has_emoji)
  local copying = count_in_slices([[\<other\>]])
  local title = "\n%s: the first count, which copies the buffer, takes %.0f ms\n"
  io.write(title:format(has_emoji and "With emoji" or "Plain", copying))
  io.write("pattern                  matches   Vim, ms     held  edit, ms  longest slice, ms\n")
  for _, kind in ipairs(KINDS) do
    local product = 1
    for _, pattern in ipairs(kind) do
      product = product * measure(pattern)
    end
    local goal = kind.goal and (", with a goal of %d"):format(kind.goal) or ""
    io.write(("  %s: a mean of %.1fx%s\n"):format(kind.name, product ^ (1 / #kind), goal))
  end
end
