-- The library's patterns. Offsets count bytes from 0, and ranges leave out their end.
local describe = require("skipfind.text").describe
local ffi = require("ffi")
local library = require("skipfind.library")
local task = require("skipfind.task")

local c, checked = library.calls, library.checked

local M = {}

local BY_LINES, LINEAR, VIM_MAY_DIFFER = 1, 2, 8
local KEEP_CASE = 2
local BATCH, MOST_BYTES_AT_ONCE = 512, 2 ^ 18

local query = library.sized_struct([[
  uint32_t flags, encoding, algorithm;
  skipfind_nvim_span needle, word_characters;
]])
local traits = library.sized_struct("uint32_t flags; uint64_t behind, ahead;")
local problem = library.sized_struct("uint32_t reserved; uint64_t start, stop; char message[256];")
local replacement = library.sized_struct([[
  uint32_t flags, encoding, reserved;
  skipfind_nvim_span text, line_end;
  uint64_t numbered;
]])
local changes = ffi.new([[struct {
  uint64_t start, stop;
  skipfind_nvim_span text;
  const skipfind_nvim_range* groups;
  size_t group_count;
}*[1]
]])
local handle, range, found = ffi.new("void*[1]"), ffi.new("uint64_t[2]"), ffi.new("uint64_t[2]")
local listed = ffi.new("size_t[1]")

---@class skipfind.Pattern
---@field is_by_lines boolean
---@field is_linear boolean
---@field may_be_empty boolean
---@field package handle any
local Pattern = {}
Pattern.__index = Pattern

---@param needle string
---@param flags number
---@param word_characters string?
---@return skipfind.Pattern? pattern, string? problem
function M.compile(needle, flags, word_characters)
  local words = word_characters or ""
  query.flags, query.encoding = flags, library.UTF8
  query.needle.data, query.needle.length = needle, #needle
  query.word_characters.data, query.word_characters.length = words, #words
  local status = c.pattern_create(query, handle)
  if status ~= library.OK then
    problem.message[0] = 0
    c.query_check(query, problem)
    return nil, ffi.string(problem.message[0] ~= 0 and problem.message or c.status_message(status))
  end
  local compiled = ffi.gc(handle[0], c.pattern_release)
  c.pattern_traits(compiled, library.UTF8, traits)
  local pattern = setmetatable({
    handle = compiled,
    is_by_lines = bit.band(traits.flags, BY_LINES) ~= 0,
    is_linear = bit.band(traits.flags, LINEAR) ~= 0,
    may_be_empty = bit.band(traits.flags, VIM_MAY_DIFFER) ~= 0,
  }, Pattern)
  return pattern, nil
end

---The first match of the attempts from `from` on.
---@param subject skipfind.Subject
---@param from integer
---@param to integer? No match goes further. By default the subject's end.
---@return integer? start, integer stop
function Pattern:find(subject, from, to)
  local text = describe(subject)
  range[0], range[1] = from, to or text.length
  if checked(c.find(self.handle, text, range, 0, found)) ~= library.OK then
    return nil, 0
  end
  return tonumber(found[0]), --[[@as integer]]
    tonumber(found[1]) --[[@as integer]]
end

---@param pattern skipfind.Pattern
---@return any
local function new_finder(pattern)
  checked(c.finder_create(handle))
  local finder = ffi.gc(handle[0], c.finder_destroy)
  checked(c.finder_set_pattern(finder, pattern.handle))
  return finder
end

---Gives each match's index in its batch, from 0, and then nil. The finder lasts until then.
---@param pattern skipfind.Pattern
---@param fetch fun(finder: any): integer Gets the next batch, sets `listed`, and gives the status.
---@return async fun(): integer?
local function in_batches(pattern, fetch)
  local finder, status, given, count = new_finder(pattern), library.PENDING, 0, 0
  return function()
    while given == count and status == library.PENDING do
      task.pause_if_due()
      status = checked(fetch(finder))
      given, count = 0, tonumber(listed[0]) --[[@as integer]]
    end
    if given < count then
      given = given + 1
      return given - 1
    end
    if finder then
      c.finder_destroy(ffi.gc(finder, nil))
      finder = nil
    end
  end
end

---For a loop over the matches that start from `from` up to `limit`. It may pause the task.
---@param subject skipfind.Subject
---@param from integer
---@param limit integer
---@return async fun(): integer?, integer
function Pattern:matches(subject, from, limit)
  local starts, batch = ffi.new("uint64_t[2]", from, limit), ffi.new("uint64_t[?]", 2 * BATCH)
  local next_index = in_batches(self, function(finder)
    return c.finder_list(finder, describe(subject), starts, library.BUDGET_US, batch, BATCH, listed)
  end)
  return function()
    local index = next_index()
    if not index then
      return nil, 0
    end
    return tonumber(batch[2 * index]), --[[@as integer]]
      tonumber(batch[2 * index + 1]) --[[@as integer]]
  end
end

---@return boolean
function Pattern:has_groups()
  return c.pattern_group(self.handle, 1, ffi.new("const char*[1]")) == library.OK
end

---As `matches`, with the text of each group if there are any. One that took no part is empty.
---@param text skipfind.Text
---@param from integer
---@param limit integer
---@return async fun(): integer?, integer, string[]?
function Pattern:matches_with_groups(text, from, limit)
  if not self:has_groups() then
    return self:matches(text, from, limit)
  end
  local starts, batch = ffi.new("uint64_t[2]", from, limit), nil
  local next_index = in_batches(self, function(finder)
    local status =
      c.finder_changes(finder, describe(text), nil, starts, library.BUDGET_US, changes, listed)
    batch = changes[0]
    return status
  end)
  return function()
    local index = next_index()
    if not index then
      return nil, 0
    end
    local change, groups = assert(batch)[index], {}
    for number = 1, tonumber(change.group_count) do
      local group = change.groups[number - 1]
      groups[number] = group.start < group.stop and text:read(group.start, group.stop) or ""
    end
    local start = tonumber(change.start) --[[@as integer]]
    local stop = tonumber(change.stop) --[[@as integer]]
    return start, stop, groups
  end
end

---Counts the matches that start from `from` up to `limit`.
---@async
---@param subject skipfind.Subject
---@param from integer
---@param limit integer
---@return integer
function Pattern:count(subject, from, limit)
  local count = 0
  for _ in self:matches(subject, from, limit) do
    count = count + 1
  end
  return count
end

---The same but quicker, for whole lines with their LFs and a pattern that goes by lines.
---@async
---@param subject skipfind.Subject
---@param from integer
---@param limit integer
---@return integer
function Pattern:count_in_lines(subject, from, limit)
  local text = describe(subject)
  -- The library would count an empty match after the last LF.
  if not self.is_linear or limit - from > MOST_BYTES_AT_ONCE or limit == text.length then
    return self:count(subject, from, limit)
  end
  range[0], range[1] = from, limit
  checked(c.count(self.handle, text, range, found))
  return tonumber(found[0]) --[[@as integer]]
end

---@param match string
---@param new_text string
---@return string? That text in the match's case and naming style. Nil if it is no match of this.
function Pattern:in_case_of(match, new_text)
  local finder = new_finder(self)
  replacement.flags, replacement.encoding = KEEP_CASE, library.UTF8
  replacement.text.data, replacement.text.length = new_text, #new_text
  range[0], range[1] = 0, 1
  local status = c.finder_changes(finder, describe(match), replacement, range, 0, changes, listed)
  local change = status >= 0 and listed[0] == 1 and changes[0][0].stop == #match and changes[0][0]
  local cased = change and ffi.string(change.text.data, change.text.length) or nil
  c.finder_destroy(ffi.gc(finder, nil))
  return cased
end

return M
