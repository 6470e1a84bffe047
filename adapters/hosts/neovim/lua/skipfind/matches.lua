-- Counts the matches in one block, as searchcount() would.
local copy = require("skipfind.copy")
local library = require("skipfind.library")
local task = require("skipfind.task")

local M = {}

local MOST_TAIL_LINES = 100

---Line and byte column, both from 0.
---@alias skipfind.Place {line: integer, column: integer}

---@param text string
---@param offset integer
---@return integer
local function character_length(text, offset)
  local byte = text:byte(offset + 1) or 0
  return byte < 0xC0 and 1 or byte < 0xE0 and 2 or byte < 0xF0 and 3 or 4
end

-- Where matches can be empty, overlap or span lines, Vim's differ from the library's set. So its steps
-- are taken here: begin afresh on each line, go on from the last match but never from the line's
-- end, and count a match at that end as if it stood on the last character.
---@async
---@param search skipfind.Search
---@param text string
---@param tail string
---@param limit integer
---@return integer
local function count_by_attempts(search, text, tail, limit)
  local count, from, line_end, least_start = 0, 0, -1, 0
  while from <= #text do
    local start, finish = search.pattern:find(text, from, tail)
    if not start or start >= limit then
      break
    end
    local is_first_on_line = start > line_end
    if is_first_on_line then
      line_end = (text:find("\n", start + 1, true) or #text + 1) - 1
    end
    local after_start = start + character_length(text, start)
    if is_first_on_line or math.min(start, line_end - 1) >= least_start then
      count, least_start = count + 1, after_start
    end
    from = (search.overlaps or finish == start) and after_start or finish
    from = from >= line_end and line_end + 1 or from
    task.pause_if_due()
  end
  return count
end

---@async
---@param search skipfind.Search
---@param text string
---@param tail string
---@param upto skipfind.Place?
---@return integer
local function count_by_library(search, text, tail, upto)
  local limit = #text + 1
  if upto then
    local line_start = 0
    for _ = 1, upto.line do
      line_start = assert(text:find("\n", line_start + 1, true))
    end
    limit = math.min(line_start + upto.column + 1, limit)
  end
  if not search.is_match_set then
    return count_by_attempts(search, text, tail, limit)
  end
  if not upto then
    return search.pattern:count(text)
  end
  local count = 0
  search.pattern:each(text, limit, function()
    count = count + 1
  end)
  return count
end

-- searchpos() starts from the cursor, so that is moved, and put back before anything can see it.
---@async
---@param search skipfind.Search
---@param first integer
---@param last skipfind.Place
---@return integer
local function count_by_vim(search, first, last)
  local count, line, column = 0, first + 1, nil ---@type integer, integer, integer?
  local view = vim.fn.winsaveview()
  while line <= last.line + 1 do
    vim.fn.winrestview({ lnum = line, col = column or 0 })
    -- Going forward, Vim never finds a match on an empty line that it starts from.
    local is_empty = vim.fn.col({ line, "$" }) == 1
    local flags = is_empty and "bcnW" or column and "nW" or "cnW"
    local is_valid, found =
      pcall(vim.fn.searchpos, search.for_vim, flags, is_empty and line or last.line + 1)
    local is_found = is_valid
      and found[1] ~= 0
      and (found[1] <= last.line or found[2] <= last.column + 1)
    if not is_found and not is_empty then
      break
    end
    local is_new = is_found and (not column or found[1] > line or found[2] > column + 1)
    if is_new then
      count, line, column = count + 1, math.max(found[1], line), found[2] - 1
    end
    -- The cursor cannot stand on the end of a line, and nothing is found after that.
    if not is_new or found[2] >= vim.fn.col({ line, "$" }) then
      line, column = line + 1, nil
    end
    if task.is_due() then
      vim.fn.winrestview(view)
      coroutine.yield()
      view = vim.fn.winsaveview()
    end
  end
  vim.fn.winrestview(view)
  return count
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
    if not line or copy.find_odd(line, 0) then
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
---@param block skipfind.Block Its `tail` is the one for this search.
---@param first integer The block's first line, from 0.
---@param upto skipfind.Place? Within the block. Only matches that start there or before it count.
---@return integer
function M.count(search, block, first, upto)
  if search.pattern and block.tail and not block.is_odd then
    local went_well, result = pcall(count_by_library, search, block.text, block.tail, upto)
    if went_well then
      return result
    elseif result ~= library.failure then
      error(result, 0)
    end
  end
  upto = upto or { line = block.lines - 1, column = 2 ^ 31 }
  return count_by_vim(search, first, { line = first + upto.line, column = upto.column })
end

return M
