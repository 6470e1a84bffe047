-- Asks Vim itself for the matches that searchcount() would count, a few at a time.
local task = require("skipfind.task")

local M = {}

local LINES_AT_ONCE, MOST_FILTERED_LINES = 500, 8
-- A place is one number, so that a million take little room.
local LINE = 2 ^ 31

---Where it has got to, and what it has found.
---@class skipfind.Walk
---@field line integer From 1.
---@field column integer? That of the last match, from 0; nil on a line that it has just come to.
---@field places number[] Where the matches start, in order.

---searchcount(), which after :s would leave the pattern that it is given as the last search.
---@param options table
---@return {current: integer?, total: integer?, incomplete: integer?} Empty for a bad pattern.
function M.searchcount(options)
  local last = vim.fn.getreg("/")
  local is_valid, count = pcall(vim.fn.searchcount, options)
  if vim.fn.getreg("/") ~= last then
    pcall(vim.fn.searchcount, { pattern = last, maxcount = 1, timeout = 1 })
  end
  return is_valid and count or {}
end

---@param search skipfind.Search
---@param flags string
---@param last integer The last line on which an attempt may begin. With \zs its match can be later.
---@return integer? line, integer column
local function search_from_cursor(search, flags, last)
  local is_valid, found = pcall(vim.fn.searchpos, search.for_vim, flags, last)
  if not is_valid or found[1] == 0 then
    return nil, 0
  end
  return found[1], found[2] - 1
end

---@param search skipfind.Search
---@param walk skipfind.Walk
---@param last integer
local function step(search, walk, last)
  local line, column = walk.line, walk.column
  vim.fn.winrestview({ lnum = line, col = column or 0 })
  -- Going forward, Vim never finds a match on an empty line that it starts from.
  if not column and vim.fn.col({ line, "$" }) == 1 then
    walk.column = 0
    if search_from_cursor(search, "bcnW", line) == line then
      table.insert(walk.places, line * LINE)
    end
    return
  end
  last = math.min(last, line + LINES_AT_ONCE)
  local found_line, found_column = search_from_cursor(search, column and "nW" or "cnW", last)
  if not found_line then
    walk.line, walk.column = last + 1, nil
  elseif found_line * LINE + found_column > line * LINE + (column or -1) then
    walk.line, walk.column = found_line, found_column
    table.insert(walk.places, found_line * LINE + found_column)
  else
    -- Vim's own count would never end.
    walk.line, walk.column = line + 1, nil
  end
end

---searchpos() starts from the cursor, so that is moved, and put back before anything can see it.
---@async
---@param search skipfind.Search
---@param walk skipfind.Walk
---@param last integer A line, from 1.
function M.go_on(search, walk, last)
  while walk.line <= last do
    local view = vim.fn.winsaveview()
    repeat
      step(search, walk, last)
    until walk.line > last or task.is_due()
    vim.fn.winrestview(view)
    task.pause_if_due()
  end
end

---How many of its matches start at that place or before it.
---@param walk skipfind.Walk
---@param place skipfind.Place
---@return integer
function M.count_up_to(walk, place)
  local low, high = 0, #walk.places
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if walk.places[middle] <= (place.line + 1) * LINE + place.column then
      low = middle
    else
      high = middle - 1
    end
  end
  return low
end

---A test of a few lines that costs far less than a walk.
---@param search skipfind.Search
---@param first integer
---@param last integer
---@return boolean
local function may_match(search, first, last)
  if not search.pattern.is_by_lines or last - first >= MOST_FILTERED_LINES then
    return true
  end
  if not search.line_tests then
    search.line_tests = {}
    for index, source in ipairs(search.in_each_case) do
      local is_valid, test = pcall(vim.regex, source)
      search.line_tests[index] = is_valid and test
    end
  end
  for _, test in ipairs(search.line_tests) do
    for line = first, last do
      if not test or test:match_line(0, line) then
        return true
      end
    end
  end
  return false
end

---Counts in some lines of a search that the library does for the rest.
---@async
---@param search skipfind.Search
---@param first integer From 0, as `last` is.
---@param last integer
---@param upto skipfind.Place? Only matches that start there or before it count.
---@return integer
function M.count(search, first, last, upto)
  if not may_match(search, first, last) then
    return 0
  end
  local walk = { line = first + 1, places = {} }
  M.go_on(search, walk, math.min(last, upto and upto.line or last) + 1)
  return upto and M.count_up_to(walk, upto) or #walk.places
end

return M
