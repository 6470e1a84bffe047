-- Keeps the library's copy of a buffer up to date. An edit only marks its blocks of lines as unread,
-- so what is searched always comes from the buffer itself, and no kind of edit can put the copy out
-- of step.
local task = require("skipfind.task")

local M = {}

-- Reading a block takes about half a millisecond.
local MOST_LINES, MOST_BYTES = 2000, 2 ^ 17
local MOST_WAITING_EDITS = 32

---Once read it never changes, so what is counted in it holds for as long as it is there.
---@class skipfind.Block
---@field lines integer
---@field bytes integer In the copy, where those of an unread block are out of date.
---@field is_read boolean?
---@field oddities skipfind.Oddities?

---@class skipfind.Held
---@field buffer integer
---@field text skipfind.Text Each line with an LF. It is there after the first `catch_up`.
---@field blocks skipfind.Block[]
---@field tick integer The buffer's b:changedtick, when it was last heard from.
---@field version integer It changes with the buffer's text.
---@field read_version integer? The last one that was wholly read.
---@field edits {first: integer, last: integer, growth: integer}[] Not yet applied to the blocks.
---@field tallies table<string, skipfind.Tally>
local Held = {}
Held.__index = Held

local all = {} ---@type table<integer, skipfind.Held>

function Held:forget()
  local bytes = self.text and self.text.length or 0
  self.blocks = { { lines = vim.api.nvim_buf_line_count(self.buffer), bytes = bytes } }
  self.edits = {}
  self.tick = vim.api.nvim_buf_get_changedtick(self.buffer)
  self.version = self.version + 1
end

---Lines `first` to `last`, from 0 and without the last, now end at `new_last`.
---@param first integer
---@param last integer
---@param new_last integer
function Held:note_edit(first, last, new_last)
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

function Held:apply_edits()
  for _, edit in ipairs(self.edits) do
    local blocks, line = {}, 0
    local unread ---@type skipfind.Block?
    for _, block in ipairs(self.blocks) do
      if line + block.lines < edit.first or line > edit.last then
        table.insert(blocks, block)
      elseif unread then
        unread.lines, unread.bytes = unread.lines + block.lines, unread.bytes + block.bytes
      else
        unread = { lines = block.lines + edit.growth, bytes = block.bytes }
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

---Reads as much of the unread block at `index` as makes one block.
---@param index integer
---@param first integer Its first line, from 0.
---@param start integer Its offset.
function Held:read_block(index, first, start)
  local unread = self.blocks[index]
  local count = math.min(unread.lines, MOST_LINES)
  local offset_of = vim.api.nvim_buf_get_offset
  local from = offset_of(self.buffer, first)
  while count > 1 and offset_of(self.buffer, first + count) - from > MOST_BYTES do
    count = math.floor(count / 2)
  end
  local lines = vim.api.nvim_buf_get_lines(self.buffer, first, first + count, true)
  local text = table.concat(lines, "\n") .. "\n"
  local oddities = require("skipfind.odd").survey(lines, text)
  -- The old text goes a little at a time too.
  local removed = count == unread.lines and unread.bytes or math.min(unread.bytes, 2 * #text)
  self.text:edit(start, removed, text)
  self.blocks[index] = { lines = count, bytes = #text, is_read = true, oddities = oddities }
  if count < unread.lines then
    local rest = { lines = unread.lines - count, bytes = unread.bytes - removed }
    table.insert(self.blocks, index + 1, rest)
  end
end

---Reads what has changed. Several tasks may be paused in it, but none goes on after an edit.
---@async
function Held:catch_up()
  self.text = self.text or require("skipfind.text").new()
  local index, first, start = 1, 0, 0
  while self.read_version ~= self.version and self.blocks[index] do
    if not self.blocks[index].is_read then
      self:read_block(index, first, start)
      task.pause_if_due()
    end
    local block = self.blocks[index]
    index, first, start = index + 1, first + block.lines, start + block.bytes
  end
  self.read_version = self.version
end

---@param buffer integer
---@return skipfind.Held
local function attach(buffer)
  local held = setmetatable({ buffer = buffer, version = 0, tallies = {} }, Held)
  held:forget()
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, tick, first, last, new_last)
      held:note_edit(first, last, new_last)
      held.tick = type(tick) == "number" and tick or -1
    end,
    on_changedtick = function(_, _, tick)
      held.tick = tick
    end,
    on_reload = function()
      held:forget()
    end,
    on_detach = function()
      all[buffer], held.blocks, held.tallies = nil, {}, {}
      held.version = held.version + 1
      if held.text then
        held.text:free()
      end
    end,
  })
  all[buffer] = held
  return held
end

---It knows of every edit, and has yet to `catch_up` with them.
---@param buffer integer It is loaded.
---@return skipfind.Held? held Nil while the buffer shows a preview, such as that of :s.
function M.of(buffer)
  local held = all[buffer] or attach(buffer)
  if held.tick ~= vim.api.nvim_buf_get_changedtick(buffer) then
    if vim.fn.getcmdtype() == ":" then
      return nil
    end
    held:forget()
  elseif #held.edits > 0 then
    held:apply_edits()
  end
  return held
end

return M
