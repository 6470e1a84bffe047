-- The library's held text, skf_buffer. Offsets count bytes, and lines count from 0.
local ffi = require("ffi")
local library = require("skipfind.library")

local c, checked = library.calls, library.checked

local M = {}

local UNITS, LINES = 1, 3

local described = library.sized_struct("uint32_t encoding; uint64_t length; void *host, *read;")
local span = ffi.new("skipfind_nvim_span") ---@type any
local handle, converted = ffi.new("void*[1]"), ffi.new("uint64_t[1]")
local small_room = ffi.new("char[1024]")

---@class skipfind.Text
---@field length integer
---@field package handle any
local Text = {}
Text.__index = Text

---@return skipfind.Text
function M.new()
  checked(c.buffer_create(library.UTF8, handle))
  return setmetatable({ handle = ffi.gc(handle[0], c.buffer_destroy), length = 0 }, Text)
end

---Lua's collector does not know how much memory it has, and would be in no hurry.
function Text:free()
  c.buffer_destroy(ffi.gc(self.handle, nil))
  self.handle = nil
end

---@param offset integer
---@param removed integer
---@param inserted string
function Text:edit(offset, removed, inserted)
  checked(c.buffer_edit(self.handle, offset, removed, { inserted, #inserted }))
  self.length = self.length - removed + #inserted
end

---@param start integer
---@param stop integer
---@return string
function Text:read(start, stop)
  local room = stop - start <= 1024 and small_room or ffi.new("char[?]", stop - start)
  checked(c.buffer_read(self.handle, { start, stop }, room))
  return ffi.string(room, stop - start)
end

---@param offset integer
---@return integer
function Text:line_at(offset)
  checked(c.buffer_convert(self.handle, offset, UNITS, LINES, converted))
  return tonumber(converted[0]) --[[@as integer]]
end

---@param line integer
---@return integer
function Text:start_of(line)
  checked(c.buffer_convert(self.handle, line, LINES, UNITS, converted))
  return tonumber(converted[0]) --[[@as integer]]
end

---@param offset integer
---@return integer line, integer column
function Text:place_of(offset)
  local line = self:line_at(offset)
  return line, offset - self:start_of(line)
end

---@alias skipfind.Subject string|skipfind.Text

---As an skf_text, which is good until the next call, and while the caller holds the subject.
---@param subject skipfind.Subject
---@return any
function M.describe(subject)
  if type(subject) == "string" then
    span.data, span.length = subject, #subject
    checked(c.flat_text(span, library.UTF8, described))
  else
    checked(c.buffer_text(subject.handle, described))
  end
  return described
end

return M
