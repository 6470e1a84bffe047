-- The count of one search in one window. Each block's count is kept, so starting again after an edit
-- or a move of the cursor costs only the blocks that changed.
local by_vim = require("skipfind.by_vim")
local held_of = require("skipfind.held").of
local task = require("skipfind.task")

local M = {}

local REDRAW_EVERY_NS = 1e8
local MOST_FINISHED = 32

---@class skipfind.Tally
---@field search skipfind.Search
---@field version integer The held text's.
---@field cursor skipfind.Place
---@field current integer
---@field total integer
---@field walk skipfind.Walk? If Vim counts it all.
---@field work thread
---@field is_going_on boolean? It is being resumed when idle.

---@async
---@param held skipfind.Held
---@param search skipfind.Search
---@param part skipfind.Part Its `tail` is filled in.
---@return integer
local function count_of(held, search, part)
  local matches = require("skipfind.matches")
  local kept = search.kept[part.block]
  if not kept or (search.lines_ahead > 0 and kept.version ~= held.version) then
    task.pause_if_due()
    part.tail = matches.tail(search, part.first + part.block.lines)
    if not kept or not part.tail or part.tail ~= kept.tail then
      kept = { tail = part.tail, count = matches.count(search, part) }
      search.kept[part.block] = kept
    end
    kept.version = held.version
  end
  part.tail = kept.tail
  return kept.count
end

---@async
---@param held skipfind.Held
---@param tally skipfind.Tally
local function count_blocks(held, tally)
  held:catch_up()
  local search, cursor = tally.search, tally.cursor
  local first, start = 0, 0
  for _, block in ipairs(held.blocks) do
    local part = { block = block, text = held.text, first = first, start = start }
    local count = count_of(held, search, part)
    if cursor.line >= first + block.lines then
      tally.current = tally.total + count
    elseif cursor.line >= first and count > 0 then
      tally.current = tally.total + require("skipfind.matches").count(search, part, cursor)
    end
    tally.total = tally.total + count
    first, start = first + block.lines, start + block.bytes
  end
end

---What Vim counts may depend on any line, so one walk goes through them all, again after each edit.
---@param held skipfind.Held
---@param search skipfind.Search
---@return skipfind.Walk
local function whole_walk(held, search)
  local kept = search.kept[held]
  if not kept or kept.version ~= held.version then
    kept = { version = held.version, walk = { line = 1, places = {} } }
    search.kept[held] = kept
  end
  return kept.walk
end

---@param held skipfind.Held
local function drop_finished(held)
  if vim.tbl_count(held.tallies) > MOST_FINISHED then
    for name, tally in pairs(held.tallies) do
      held.tallies[name] = tally.is_going_on and tally or nil
    end
  end
end

---Each pattern that is asked for has its own in each window, so that none holds up another.
---@param held skipfind.Held
---@param search skipfind.Search
---@return skipfind.Tally tally, string name
local function tally_for(held, search)
  local position = vim.api.nvim_win_get_cursor(0)
  local cursor = { line = position[1] - 1, column = position[2] }
  local name = vim.api.nvim_get_current_win() .. " " .. (search.given or "")
  local last = held.tallies[name]
  if
    last
    and last.search == search
    and last.version == held.version
    and vim.deep_equal(last.cursor, cursor)
  then
    return last, name
  end
  local tally = { search = search, version = held.version, cursor = cursor, current = 0, total = 0 }
  tally.walk = not search.pattern and whole_walk(held, search) or nil
  tally.work = coroutine.create(function()
    if tally.walk then
      by_vim.go_on(search, tally.walk, vim.fn.line("$"))
    else
      count_blocks(held, tally)
    end
  end)
  drop_finished(held)
  held.tallies[name] = tally
  return tally, name
end

local function redraw()
  vim.api.nvim_exec_autocmds("User", { pattern = "SkipfindCount", modeline = false })
  vim.cmd("redrawstatus!")
end

---@param held skipfind.Held
---@param name string
local function go_on_when_idle(held, name)
  local tally, window = held.tallies[name], vim.api.nvim_get_current_win()
  local drawn_at = vim.uv.hrtime()
  tally.is_going_on = true
  task.when_idle(function()
    if held.tallies[name] ~= tally then
      return true
    end
    local is_over = not vim.api.nvim_win_is_valid(window)
      or vim.api.nvim_win_get_buf(window) ~= held.buffer
      or vim.api.nvim_win_call(window, function()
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

---@param search skipfind.Search
---@param timeout number
---@return skipfind.Count
local function count_at_once_by_vim(search, timeout)
  local options =
    { pattern = search.given, maxcount = 0, timeout = math.ceil(timeout), recompute = 1 }
  local count = by_vim.searchcount(options)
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
  local held = held_of(vim.api.nvim_get_current_buf())
  if not held then
    return { current = 0, total = 0, incomplete = 1 }
  end
  local tally, name = tally_for(held, search)
  local is_done = task.resume(tally.work, timeout)
  if tally.walk then
    tally.current, tally.total = by_vim.count_up_to(tally.walk, tally.cursor), #tally.walk.places
  end
  if not is_done and not tally.is_going_on then
    go_on_when_idle(held, name)
  end
  return { current = tally.current, total = tally.total, incomplete = is_done and 0 or 1 }
end

return M
