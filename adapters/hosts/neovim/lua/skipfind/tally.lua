-- The count of one search in one buffer. Each block keeps its own, so starting again after an edit
-- or a move of the cursor costs only the blocks that changed.
local copy_of = require("skipfind.copy").of
local matches = require("skipfind.matches")
local task = require("skipfind.task")

local M = {}

local REDRAW_EVERY_NS = 1e8

---@class skipfind.Tally
---@field search skipfind.Search
---@field version integer The copy's.
---@field cursor skipfind.Place
---@field window integer
---@field current integer
---@field total integer
---@field work thread
---@field is_going_on boolean? It is being resumed when idle.

---@async
---@param copy skipfind.Copy
---@param tally skipfind.Tally
local function count_blocks(copy, tally)
  local search, cursor = tally.search, tally.cursor
  local index, first = 1, 0
  while copy.blocks[index] do
    local block = copy.blocks[index]
    local is_kept = block.counted_for == search
    if is_kept and search.lines_ahead > 0 and block.checked_at ~= copy.version then
      task.pause_if_due()
      is_kept = block.tail ~= nil and block.tail == matches.tail(search, first + block.lines)
    end
    if not is_kept then
      task.pause_if_due()
      block = copy:block(index, first, search.pattern ~= nil)
      -- The count may be dropped at a pause, and the old one must not then pass with the new tail.
      block.counted_for, block.tail = nil, matches.tail(search, first + block.lines)
      block.count = matches.count(search, block, first)
      block.counted_for = search
    end
    block.checked_at = copy.version
    if cursor.line >= first + block.lines then
      tally.current = tally.total + block.count
    elseif cursor.line >= first and block.count > 0 then
      local upto = { line = cursor.line - first, column = cursor.column }
      tally.current = tally.total + matches.count(search, block, first, upto)
    end
    tally.total = tally.total + block.count
    index, first = index + 1, first + block.lines
  end
end

local function redraw()
  vim.api.nvim_exec_autocmds("User", { pattern = "SkipfindCount", modeline = false })
  vim.cmd("redrawstatus!")
end

---@param copy skipfind.Copy
---@param tally skipfind.Tally
local function go_on_when_idle(copy, tally)
  local drawn_at = vim.uv.hrtime()
  tally.is_going_on = true
  task.when_idle(function()
    if copy.tally ~= tally then
      return true
    end
    local is_over = not vim.api.nvim_win_is_valid(tally.window)
      or vim.api.nvim_win_get_buf(tally.window) ~= copy.buffer
      or vim.api.nvim_win_call(tally.window, function()
        local search = require("skipfind.search").of(tally.search.given)
        return not search or M.count(search, task.SLICE_MS).incomplete == 0
      end)
    tally.is_going_on = not is_over
    if is_over or vim.uv.hrtime() - drawn_at > REDRAW_EVERY_NS then
      drawn_at = vim.uv.hrtime()
      redraw()
    end
    return is_over
  end)
end

---@param copy skipfind.Copy
---@param search skipfind.Search
---@return skipfind.Tally
local function tally_for(copy, search)
  local position = vim.api.nvim_win_get_cursor(0)
  local cursor = { line = position[1] - 1, column = position[2] }
  local last = copy.tally
  if
    last
    and last.search == search
    and last.version == copy.version
    and vim.deep_equal(last.cursor, cursor)
  then
    return last
  end
  -- What Vim counts may span lines, and so depend on other blocks than its own.
  if last and last.version ~= copy.version then
    for _, block in ipairs(copy.blocks) do
      local counted_for = block.counted_for
      block.counted_for = counted_for and counted_for.pattern and counted_for or nil
    end
  end
  local window = vim.api.nvim_get_current_win()
  local tally = {
    search = search,
    version = copy.version,
    cursor = cursor,
    window = window,
    current = 0,
    total = 0,
  }
  tally.work = coroutine.create(function()
    count_blocks(copy, tally)
  end)
  copy.tally = tally
  return tally
end

---@param search skipfind.Search
---@param timeout number
---@return skipfind.Count
local function count_at_once_by_vim(search, timeout)
  local options =
    { pattern = search.given, maxcount = 0, timeout = math.ceil(timeout), recompute = 1 }
  local is_valid, count = pcall(vim.fn.searchcount, options)
  count = is_valid and count or {}
  return {
    current = count.current or 0,
    total = count.total or 0,
    incomplete = count.incomplete or 0,
  }
end

---In the current window.
---@param search skipfind.Search
---@param timeout number In milliseconds; 0 is no bound.
---@return skipfind.Count
function M.count(search, timeout)
  if not search.pattern and (timeout == 0 or search.follows_cursor) then
    return count_at_once_by_vim(search, timeout)
  end
  local copy = copy_of(vim.api.nvim_get_current_buf())
  if not copy then
    return { current = 0, total = 0, incomplete = 1 }
  end
  local tally = tally_for(copy, search)
  local is_done = task.resume(tally.work, timeout)
  if not is_done and not tally.is_going_on then
    go_on_when_idle(copy, tally)
  end
  return { current = tally.current, total = tally.total, incomplete = is_done and 0 or 1 }
end

return M
