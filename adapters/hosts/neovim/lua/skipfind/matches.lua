-- Counts the matches in one block, as searchcount() would.
local by_vim = require("skipfind.by_vim")
local library = require("skipfind.library")
local odd = require("skipfind.odd")
local task = require("skipfind.task")

local M = {}

local MOST_TAIL_LINES = 100

local line_feed = assert(require("skipfind.pattern").compile("\n", 0))

---Line and byte column, both from 0.
---@alias skipfind.Place {line: integer, column: integer}

---A block, and where it lies.
---@class skipfind.Part
---@field block skipfind.Block
---@field text skipfind.Text
---@field first integer Its first line, from 0.
---@field start integer Its offset.
---@field tail string? What `M.tail` gave for it.

---@param text skipfind.Text
---@param offset integer
---@return integer
local function after_character(text, offset)
  local byte = text:read(offset, offset + 1):byte()
  return offset + (byte < 0xC0 and 1 or byte < 0xE0 and 2 or byte < 0xF0 and 3 or 4)
end

-- Where matches can be empty, overlap or span lines, Vim's differ from the library's set. So its steps
-- are taken here: begin afresh on each line, go on from the last match but never from the line's
-- end, and count a match at that end as if it stood on the last character.
---@async
---@param search skipfind.Search
---@param text skipfind.Text
---@param from integer
---@param limit integer No match starts here or later.
---@param reach integer No match ends later.
---@return integer
local function count_by_attempts(search, text, from, limit, reach)
  local count, line_end, last_start = 0, -1, 0
  while from < limit do
    local start, stop = search.pattern:find(text, from, reach)
    if not start or start >= limit then
      break
    end
    if start > line_end then
      count, last_start = count + 1, start
      line_end = line_feed:find(text, start) --[[@as integer]]
    elseif start < line_end or after_character(text, last_start) < line_end then
      count, last_start = count + 1, start
    end
    from = (search.overlaps or stop == start) and after_character(text, start) or stop
    from = from >= line_end and line_end + 1 or from
    task.pause_if_due()
  end
  return count
end

---@async
---@param search skipfind.Search
---@param part skipfind.Part
---@param upto skipfind.Place?
---@return integer? Nil if its matches may reach into odd lines.
local function count_with_library(search, part, upto)
  local text, odd_runs = part.text, odd.runs_for(search, part)
  if not part.tail or (search.lines_ahead > 0 and #odd_runs > 0) then
    return nil
  end
  local block_stop = part.start + part.block.bytes
  local limit = upto and text:start_of(upto.line) + upto.column + 1 or block_stop
  ---@async
  ---@param start integer
  ---@param stop integer
  ---@return integer
  local function in_plain_lines(start, stop)
    if start >= math.min(stop, limit) then
      return 0
    elseif not search.is_match_set then
      return count_by_attempts(search, text, start, math.min(stop, limit), stop + #part.tail)
    end
    return stop <= limit and search.pattern:count_in_lines(text, start, stop)
      or search.pattern:count(text, start, limit)
  end

  local count, start = 0, part.start
  for _, run in ipairs(odd_runs) do
    count = count + in_plain_lines(start, part.start + run.start)
    count = count + by_vim.count(search, part.first + run.first, part.first + run.last, upto)
    start = part.start + run.stop
    task.pause_if_due()
  end
  return count + in_plain_lines(start, block_stop)
end

---The text after a block that its matches can reach.
---@param search skipfind.Search
---@param next_line integer From 0.
---@return string? Nil if only Vim knows what it does there, as at the buffer's end.
function M.tail(search, next_line)
  if search.lines_ahead == 0 then
    return ""
  end
  local tail, lines_left = "", search.lines_ahead
  for number = next_line, next_line + MOST_TAIL_LINES do
    local line = vim.api.nvim_buf_get_lines(0, number, number + 1, false)[1]
    if not line or odd.is_in(line) then
      return nil
    end
    tail = tail .. "\n" .. line
    lines_left = lines_left - (line:find("[^ \t]") and 1 or 0)
    if lines_left == 0 then
      return tail
    end
  end
  return nil
end

---@async
---@param search skipfind.Search
---@param part skipfind.Part
---@param upto skipfind.Place? In the block. Only matches that start there or before it count.
---@return integer
function M.count(search, part, upto)
  return library.attempt(count_with_library, search, part, upto)
    or by_vim.count(search, part.first, part.first + part.block.lines - 1, upto)
end

return M
