-- A buffer's text as blocks of whole lines. An edit only marks its blocks as unread, so what is
-- searched always comes from the buffer itself, and no kind of edit can put the copy out of step.
local library = require("skipfind.library")
local task = require("skipfind.task")

local M = {}

-- Reading a block takes about half a millisecond.
local MOST_LINES, MOST_BYTES = 2000, 2 ^ 17
local MOST_ODD_LINES = 8
local MOST_WAITING_EDITS = 32

-- Vim's answer on a line with one of these depends on its version, its engine or 'arabicshape':
-- what joins the character before it, emoji, NULs, stray bytes, and letters whose cases differ in
-- length.
local ODD = [=[[\p{M}\p{Cf}\p{Cn}\p{ExtPict}\x00\x{FFFD}\x{644}\x{D4E}\x{E33}\x{EB3}\x{FF9E}\x{FF9F}]=]
  .. [=[\x{1100}-\x{11FF}\x{A960}-\x{A97F}\x{D7B0}-\x{D7FF}\x{11000}-\x{11FFF}\x{1F000}-\x{1FAFF}]=]
  .. [=[\x{130}\x{131}\x{17F}\x{23A}-\x{2AF}\x{1C80}-\x{1C88}\x{1E9E}\x{1FBE}\x{2126}\x{212A}\x{212B}]=]
  .. [=[\x{2C62}-\x{2C7F}\x{A78D}\x{A7AA}-\x{A7C5}]]=]
local odd ---@type skipfind.Pattern?

---@param text string
---@param from integer
---@return integer?
function M.find_odd(text, from)
  odd = odd or assert(library.pattern(ODD, library.flags.regex))
  return (odd:find(text, from))
end

---@class skipfind.Block
---@field lines integer
---@field text string? The lines, parted by LF. Nil while unread.
---@field is_odd boolean? Only Vim can count its matches.
---@field counted_for table? The search that `count` is for.
---@field count integer?
---@field tail string? What followed it when it was counted.
---@field checked_at integer? The last version of the copy that `count` was right for.

---@class skipfind.Copy
---@field buffer integer
---@field blocks skipfind.Block[]
---@field tick integer The buffer's b:changedtick, when it was last heard from.
---@field version integer It changes with the text.
---@field edits {first: integer, last: integer, growth: integer}[] Not yet applied to the blocks.
---@field tally skipfind.Tally?
local Copy = {}
Copy.__index = Copy

local copies = {} ---@type table<integer, skipfind.Copy>

function Copy:forget()
  self.blocks = { { lines = vim.api.nvim_buf_line_count(self.buffer) } }
  self.edits = {}
  self.tick = vim.api.nvim_buf_get_changedtick(self.buffer)
  self.version = self.version + 1
end

---Lines `first` to `last`, from 0 and without the last, now end at `new_last`.
---@param first integer
---@param last integer
---@param new_last integer
function Copy:note_edit(first, last, new_last)
  self.version = self.version + 1
  local earlier = self.edits[MOST_WAITING_EDITS]
  if not earlier then
    table.insert(self.edits, { first = first, last = last, growth = new_last - last })
    return
  end
  -- :g can make a million, so past a few they become one that covers them all.
  earlier.first = math.min(earlier.first, first)
  earlier.last = math.max(earlier.last, last - earlier.growth)
  earlier.growth = earlier.growth + new_last - last
end

function Copy:apply_edits()
  for _, edit in ipairs(self.edits) do
    local blocks, line = {}, 0
    local unread ---@type skipfind.Block?
    for _, block in ipairs(self.blocks) do
      if line + block.lines < edit.first or line > edit.last then
        table.insert(blocks, block)
      elseif unread then
        unread.lines = unread.lines + block.lines
      else
        unread = { lines = block.lines + edit.growth }
        table.insert(blocks, unread)
      end
      line = line + block.lines
    end
    self.blocks = blocks
  end
  self.edits = {}
  local lines, are_sound = 0, true
  for _, block in ipairs(self.blocks) do
    lines, are_sound = lines + block.lines, are_sound and block.lines > 0
  end
  -- Deleting every line leaves an empty one, and not every edit says so.
  if not are_sound or lines ~= vim.api.nvim_buf_line_count(self.buffer) then
    self:forget()
  end
end

---Each odd line gets a block of its own, unless there are many.
---@param lines string[]
---@return skipfind.Block[]
local function blocks_of(lines)
  local text = table.concat(lines, "\n")
  local blocks, first, line, line_end = {}, 1, 1, #lines[1]
  ---@param last integer
  ---@param is_odd boolean
  local function end_block(last, is_odd)
    if last >= first then
      local part = last - first + 1 == #lines and text or table.concat(lines, "\n", first, last)
      table.insert(blocks, { lines = last - first + 1, text = part, is_odd = is_odd })
      first = last + 1
    end
  end
  local at = M.find_odd(text, 0)
  while at do
    if #blocks >= 2 * MOST_ODD_LINES then
      return { { lines = #lines, text = text, is_odd = true } }
    end
    while line_end <= at do
      line = line + 1
      line_end = line_end + 1 + #lines[line]
    end
    end_block(line - 1, false)
    end_block(line, true)
    at = M.find_odd(text, line_end)
  end
  end_block(#lines, false)
  return blocks
end

---The block at `index`, which starts at the line `first`, from 0. It is cut to size first.
---@param index integer
---@param first integer
---@param needs_text boolean
---@return skipfind.Block
function Copy:block(index, first, needs_text)
  local block = self.blocks[index]
  if block.text or (not needs_text and block.lines <= MOST_LINES) then
    return block
  end
  local count = math.min(block.lines, MOST_LINES)
  local offset_of = vim.api.nvim_buf_get_offset
  local start = offset_of(self.buffer, first)
  while count > 1 and offset_of(self.buffer, first + count) - start > MOST_BYTES do
    count = math.floor(count / 2)
  end
  local parts = needs_text
      and blocks_of(vim.api.nvim_buf_get_lines(self.buffer, first, first + count, true))
    or { { lines = count } }
  if count < block.lines then
    table.insert(parts, { lines = block.lines - count })
  end
  self.blocks[index] = parts[1]
  for place = 2, #parts do
    table.insert(self.blocks, index + place - 1, parts[place])
  end
  return parts[1]
end

---@param buffer integer
---@return skipfind.Copy
local function attach(buffer)
  local copy = setmetatable({ buffer = buffer, version = 0 }, Copy)
  copy:forget()
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, tick, first, last, new_last)
      copy:note_edit(first, last, new_last)
      copy.tick = type(tick) == "number" and tick or -1
    end,
    on_changedtick = function(_, _, tick)
      copy.tick = tick
    end,
    on_reload = function()
      copy.tick = -1
    end,
    on_detach = function()
      copies[buffer], copy.blocks, copy.tally = nil, {}, nil
      copy.version = copy.version + 1
      -- Lua would keep the blocks until as much again had been allocated.
      task.when_idle(function()
        return collectgarbage("step", 256) == true
      end)
    end,
  })
  copies[buffer] = copy
  return copy
end

---Up to date with every edit.
---@param buffer integer
---@return skipfind.Copy? copy Nil while the buffer shows a preview, such as that of :s.
function M.of(buffer)
  local copy = copies[buffer] or attach(buffer)
  if copy.tick ~= vim.api.nvim_buf_get_changedtick(buffer) then
    if vim.fn.getcmdtype() == ":" then
      return nil
    end
    copy:forget()
  elseif #copy.edits > 0 then
    copy:apply_edits()
  end
  return copy
end

return M
