-- The C ABI, through LuaJIT's FFI. No call takes a callback, which compiled Lua could not serve.
local task = require("skipfind.task")

local M = {}

M.flags = {
  ignore_case = 2 ^ 0,
  smart_case = 2 ^ 1,
  full_fold = 2 ^ 2,
  ignore_accents = 2 ^ 5,
  ignore_width = 2 ^ 6,
  ignore_kana = 2 ^ 7,
  ignore_typography = 2 ^ 8,
  regex = 2 ^ 14,
  vim = 2 ^ 23,
}

local OK, PENDING, UTF8 = 0, 2, 1
local BY_LINES, LINEAR, VIM_MAY_DIFFER = 1, 2, 8
local BATCH = 4096
-- Short enough that a slice ends close to its deadline.
local BUDGET_US, MOST_BYTES_AT_ONCE = 500, 2 ^ 17

-- The FFI's names are shared by all plugins, so ours are renamed, and the structs have none.
local CALLS = {
  gap_text = "int32_t %s(const void*, uint32_t, void*)",
  pattern_create = "int32_t %s(const void*, void**)",
  pattern_release = "void %s(void*)",
  pattern_traits = "int32_t %s(void*, uint32_t, void*)",
  find = "int32_t %s(void*, const void*, const uint64_t*, uint32_t, uint64_t*)",
  count = "int32_t %s(void*, const void*, const uint64_t*, uint64_t*)",
  finder_create = "int32_t %s(void**)",
  finder_destroy = "void %s(void*)",
  finder_set_pattern = "int32_t %s(void*, void*)",
  finder_count = "int32_t %s(void*, const void*, uint32_t, void*)",
  finder_list = "int32_t %s(void*, const void*, uint64_t*, uint32_t, uint64_t*, size_t, size_t*)",
}

local ffi ---@type any
local loaded ---@type any The calls are unloaded once this is collected.
local c = {} ---@type table<string, function>
local scratch = {} ---@type table<string, any>
local outcome ---@type {path: string?, problem: string?}?

---@return string[]
local function places()
  if vim.g.skipfind_library then
    return { vim.g.skipfind_library }
  end
  local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")
  local name = vim.fn.has("win32") == 1 and "skipfind.dll" or "libskipfind.so"
  local built = vim.fn.fnamemodify(plugin, ":h:h:h") .. "/build/package/skipfind.nvim"
  return { plugin .. "/lib/" .. name, built .. "/lib/" .. name }
end

---@param path string
local function bind(path)
  ffi = require("ffi")
  loaded = ffi.load(path)
  for name, declaration in pairs(CALLS) do
    ffi.cdef(declaration:format("skipfind_nvim_" .. name) .. (' asm("skf_%s");'):format(name))
    c[name] = loaded["skipfind_nvim_" .. name]
  end
  local span = "const char* %s; size_t %s_length;"
  scratch = {
    spans = ffi.new("struct { const char* data; size_t length; }[2]"),
    text = ffi.new("struct { uint32_t size, encoding; uint64_t length; void *host, *read; }"),
    query = ffi.new(
      "struct { uint32_t size, flags, encoding, algorithm;"
        .. span:format("needle", "needle")
        .. span:format("words", "words")
        .. "}"
    ),
    traits = ffi.new("struct { uint32_t size, flags; uint64_t behind, ahead; }"),
    progress = ffi.new("struct { uint32_t size, reserved; uint64_t matches, units_left; }"),
    handle = ffi.new("void*[1]"),
    range = ffi.new("uint64_t[2]"),
    matches = ffi.new("uint64_t[?]", 2 * BATCH),
    count = ffi.new("size_t[1]"),
  }
  for _, name in ipairs({ "text", "query", "traits", "progress" }) do
    scratch[name].size = ffi.sizeof(scratch[name])
  end
end

---Loads the library if that has not been tried.
---@return {path: string?, problem: string?}
function M.load()
  if outcome then
    return outcome
  end
  local path = vim.iter(places()):find(vim.uv.fs_stat)
  outcome = { path = path }
  if not path then
    outcome.problem = ("%s is missing; run ./dev package-neovim in skipfind's checkout"):format(
      places()[1]
    )
    return outcome
  end
  local is_bound, reason = pcall(bind, path)
  if not is_bound then
    local cause = tostring(reason):gsub("^.-:%d+: ", "")
    outcome.problem = ("%s is not skipfind 1.3 or later for this system (%s)"):format(path, cause)
  end
  return outcome
end

---Says once why it is not.
---@return boolean
function M.is_ready()
  local is_first_try = outcome == nil
  local problem = M.load().problem
  if problem and is_first_try then
    -- A message would be lost while a status line is drawn.
    vim.schedule(function()
      vim.notify("skipfind: " .. problem .. ". Until then Vim counts.", vim.log.levels.WARN)
    end)
  end
  return problem == nil
end

---Good until the next call, and for as long as the caller holds the strings. As the two sides of a
---gap buffer, they need not be joined.
---@param text string
---@param tail string?
---@return any
local function as_text(text, tail)
  local spans = scratch.spans
  spans[0].data, spans[0].length = text, #text
  spans[1].data, spans[1].length = tail, tail and #tail or 0
  c.gap_text(spans, UTF8, scratch.text)
  return scratch.text
end

---Offsets count bytes from 0. A search that fails, as when it is too costly, raises `M.failure`.
---@class skipfind.Pattern
---@field is_by_lines boolean
---@field is_linear boolean
---@field may_be_empty boolean
---@field package handle any
local Pattern = {}
Pattern.__index = Pattern

M.failure = {}

---@param status integer
---@return integer
local function checked(status)
  return status >= 0 and status or error(M.failure)
end

---@param needle string
---@param flags number
---@param word_characters string?
---@return skipfind.Pattern? pattern Nil if it is refused.
function M.pattern(needle, flags, word_characters)
  local query, words = scratch.query, word_characters or ""
  query.flags, query.encoding = flags, UTF8
  query.needle, query.needle_length, query.words, query.words_length =
    needle, #needle, words, #words
  if c.pattern_create(query, scratch.handle) ~= OK then
    return nil
  end
  local handle = ffi.gc(scratch.handle[0], c.pattern_release)
  c.pattern_traits(handle, UTF8, scratch.traits)
  return setmetatable({
    handle = handle,
    is_by_lines = bit.band(scratch.traits.flags, BY_LINES) ~= 0,
    is_linear = bit.band(scratch.traits.flags, LINEAR) ~= 0,
    may_be_empty = bit.band(scratch.traits.flags, VIM_MAY_DIFFER) ~= 0,
  }, Pattern)
end

---The first match of the attempts from `from` on.
---@param text string
---@param from integer
---@param tail string? It follows the text.
---@return integer? start, integer end
function Pattern:find(text, from, tail)
  local whole, within, match = as_text(text, tail), scratch.range, scratch.matches
  within[0], within[1] = from, whole.length
  if checked(c.find(self.handle, whole, within, 0, match)) ~= OK then
    return nil, 0
  end
  return tonumber(match[0]), --[[@as integer]]
    tonumber(match[1]) --[[@as integer]]
end

---One for each piece of work, since several tasks may be paused in the same pattern.
---@param pattern skipfind.Pattern
---@return any
local function new_finder(pattern)
  checked(c.finder_create(scratch.handle))
  local finder = ffi.gc(scratch.handle[0], c.finder_destroy)
  checked(c.finder_set_pattern(finder, pattern.handle))
  return finder
end

---@param finder any
local function free(finder)
  c.finder_destroy(ffi.gc(finder, nil))
end

---@async
---@param text string
---@return integer
function Pattern:count(text)
  if self.is_linear and #text <= MOST_BYTES_AT_ONCE then
    checked(c.count(self.handle, as_text(text), nil, scratch.range))
    return tonumber(scratch.range[0]) --[[@as integer]]
  end
  local finder = new_finder(self)
  while checked(c.finder_count(finder, as_text(text), BUDGET_US, scratch.progress)) == PENDING do
    task.pause_if_due()
  end
  free(finder)
  return tonumber(scratch.progress.matches) --[[@as integer]]
end

---Visits the matches that start before `limit`, until `visit` returns true. It must not search.
---@async
---@param text string
---@param limit integer
---@param visit fun(start: integer, end: integer): boolean?
function Pattern:each(text, limit, visit)
  local finder, from, status = new_finder(self), 0, PENDING
  local starts, matches, count = scratch.range, scratch.matches, scratch.count
  while status == PENDING do
    task.pause_if_due()
    starts[0], starts[1] = from, limit
    status = checked(c.finder_list(finder, as_text(text), starts, BUDGET_US, matches, BATCH, count))
    from = starts[0]
    for at = 0, 2 * tonumber(count[0]) - 1, 2 do
      if
        visit(tonumber(matches[at]) --[[@as integer]], tonumber(matches[at + 1]) --[[@as integer]])
      then
        status = OK
        break
      end
    end
  end
  free(finder)
end

return M
