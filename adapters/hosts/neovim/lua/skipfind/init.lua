local M = {}

---@class skipfind.Count
---@field current integer How many matches start at the cursor or before it.
---@field total integer
---@field incomplete 0|1 1 while the count goes on.

---As searchcount() with no cap. What is left after `timeout` ms is done when Neovim is idle.
---@param opts {pattern: string?, timeout: number?}?
---@return skipfind.Count
function M.count(opts)
  opts = opts or {}
  local timeout = opts.timeout or 5
  if type(timeout) ~= "number" or timeout < 0 or type(opts.pattern or "") ~= "string" then
    error("skipfind.count: `pattern` is a string, and `timeout` a number from 0 up", 2)
  end
  local search = require("skipfind.search").of(opts.pattern ~= "" and opts.pattern or nil)
  if not search then
    return { current = 0, total = 0, incomplete = 0 }
  end
  return require("skipfind.tally").count(search, timeout)
end

---@param number integer
---@return string
local function with_commas(number)
  return (("%d"):format(number):reverse():gsub("(%d%d%d)", "%1,"):gsub(",$", ""):reverse())
end

---Such as "3 of 1,204,551". It is empty with no search, and after :nohlsearch.
---@return string
function M.status()
  if vim.fn.getreg("/") == "" or (vim.o.hlsearch and vim.v.hlsearch == 0) then
    return ""
  end
  local count = M.count()
  local is_done = count.incomplete == 0
  -- Until the count has passed the cursor, every match so far lies before it.
  local current = (is_done or count.current < count.total) and with_commas(count.current) or "?"
  return ("%s of %s%s"):format(current, with_commas(count.total), is_done and "" or "…")
end

return M
