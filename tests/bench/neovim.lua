-- nvim --clean -l neovim.lua PLUGIN_FOLDER TEXT: the plugin against searchcount() with no cap, on
-- 1.5 million lines made of that text.
vim.opt.runtimepath:prepend(_G.arg[1])
vim.o.swapfile, vim.o.undolevels = false, -1
local skipfind = require("skipfind")

local function milliseconds(work)
  local start = vim.uv.hrtime()
  local result = work()
  return (vim.uv.hrtime() - start) / 1e6, result
end

local function open_buffer()
  vim.cmd("silent! bwipeout!")
  local lines = vim.fn.readfile(_G.arg[2])
  while vim.fn.line("$") < 1500000 do
    vim.fn.append("$", vim.list_slice(lines, 1, 1500000 - vim.fn.line("$")))
  end
  vim.fn.cursor(750000, 1)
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

io.write(tostring(vim.version()), "\n")
io.write(
  "pattern                  matches   Vim, ms   first    held  edit, ms  longest slice, ms\n"
)
for _, pattern in ipairs({
  "template",
  [[\<\w\+_t\>]],
  [[\cconst\|static]],
  [[\v\d+\.\d+]],
  [[^\s*#\s*\zsinclude]],
  [[\s\+$]],
  [[^$]],
  [[;\n\s*}]],
  [[,\_s*)]],
}) do
  open_buffer()
  local by_vim, count = milliseconds(function()
    return vim.fn.searchcount({ pattern = pattern, maxcount = 0, timeout = 0 })
  end)
  local first, longest, total = count_in_slices(pattern)
  assert(total == count.total, pattern)
  -- Another search, so that no block's count is kept.
  count_in_slices("other")
  local held, longest_held = count_in_slices(pattern)
  vim.cmd("normal! otemplate size_t")
  local edit = count_in_slices(pattern)
  local row = "%-22s %9d %9.0f %6.1fx %6.1fx %9.1f %9.1f\n"
  io.write(
    row:format(
      pattern,
      total,
      by_vim,
      by_vim / first,
      by_vim / held,
      edit,
      math.max(longest, longest_held)
    )
  )
end
