-- Finds and loads the library, through LuaJIT's FFI. No call takes a callback, which compiled Lua
-- could not serve.
local M = { OK = 0, PENDING = 2, UTF8 = 1 }

-- Short enough that a slice ends close to its deadline.
M.BUDGET_US = 500

local API_VERSION = 2
local SYSTEM_LIBRARY = "libskipfind.so.2"

-- The FFI's names are shared by all plugins, so ours have a prefix.
local TYPES = [[
  typedef struct { const char* data; size_t length; } skipfind_nvim_span;
  typedef struct { uint64_t start, stop; } skipfind_nvim_range;
]]

local CALLS = {
  get_api = "const void* %s(uint32_t)",
  status_message = "const char* %s(int32_t)",
  flat_text = "int32_t %s(const void*, uint32_t, void*)",
  buffer_create = "int32_t %s(uint32_t, void**)",
  buffer_destroy = "void %s(void*)",
  buffer_edit = "int32_t %s(void*, uint64_t, uint64_t, skipfind_nvim_span)",
  buffer_text = "int32_t %s(void*, void*)",
  buffer_read = "int32_t %s(void*, skipfind_nvim_range, void*)",
  buffer_convert = "int32_t %s(void*, uint64_t, uint32_t, uint32_t, uint64_t*)",
  query_check = "int32_t %s(const void*, void*)",
  pattern_create = "int32_t %s(const void*, void**)",
  pattern_release = "void %s(void*)",
  pattern_traits = "int32_t %s(void*, uint32_t, void*)",
  pattern_group = "int32_t %s(void*, uint32_t, const char**)",
  find = "int32_t %s(void*, const void*, const uint64_t*, uint32_t, uint64_t*)",
  count = "int32_t %s(void*, const void*, const uint64_t*, uint64_t*)",
  finder_create = "int32_t %s(void**)",
  finder_destroy = "void %s(void*)",
  finder_set_pattern = "int32_t %s(void*, void*)",
  finder_list = "int32_t %s(void*, const void*, uint64_t*, uint32_t, uint64_t*, size_t, size_t*)",
  finder_changes = "int32_t %s(void*, const void*, const void*, uint64_t*, uint32_t, void*, size_t*)",
  bar_create = "int32_t %s(uint32_t, void**)",
  bar_destroy = "void %s(void*)",
  bar_option_at = "const uint32_t* %s(size_t)",
  bar_set_document = "int32_t %s(void*, const void*)",
  bar_viewed = "int32_t %s(void*, const void*, size_t)",
  bar_open = "int32_t %s(void*, uint32_t)",
  bar_set_option = "int32_t %s(void*, uint32_t, uint32_t, uint32_t)",
  bar_set_text = "int32_t %s(void*, uint32_t, skipfind_nvim_span, uint32_t)",
  bar_work = "int32_t %s(void*, const void*, uint32_t)",
  bar_take = "int32_t %s(void*, void*)",
  bar_accept_near_miss = "int32_t %s(void*)",
  bar_get_state = "const void* %s(void*)",
}

---Each call, by its name without skf_. They are there once the library is loaded.
---@type table<string, function>
M.calls = {}

local loaded ---@type any The calls are unloaded once this is collected.
local outcome ---@type {path: string?, problem: string?}?
local awaited ---@type string? A plugin manager may still be building it.

---@param path string
local function bind(path)
  local ffi = require("ffi")
  loaded = ffi.load(path)
  if not pcall(ffi.typeof, "skipfind_nvim_span") then
    ffi.cdef(TYPES)
  end
  for name, declaration in pairs(CALLS) do
    ffi.cdef(declaration:format("skipfind_nvim_" .. name) .. (' asm("skf_%s");'):format(name))
    M.calls[name] = loaded["skipfind_nvim_" .. name]
  end
  assert(M.calls.get_api(API_VERSION) ~= nil, "it is another version")
end

---Loads the library if that has not been tried: the plugin's own, or else the system's.
---@return {path: string?, problem: string?}
function M.load()
  if outcome and not (awaited and vim.uv.fs_stat(awaited)) then
    return outcome
  end
  local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")
  local file = "/lib/" .. (vim.fn.has("win32") == 1 and "skipfind.dll" or "libskipfind.so")
  local packaged = vim.fn.fnamemodify(plugin, ":h:h:h") .. "/build/package/skipfind.nvim"
  local chosen = vim.g.skipfind_library
  local places = chosen and { chosen } or { plugin .. file, packaged .. file }
  local path = vim.iter(places):find(vim.uv.fs_stat)
  local is_bound, reason = pcall(bind, path or chosen or SYSTEM_LIBRARY)
  outcome = { path = path or chosen or SYSTEM_LIBRARY }
  awaited = not is_bound and not path and places[1] or nil
  if awaited then
    outcome.problem = ("%s is missing; see :help skipfind-build"):format(awaited)
  elseif not is_bound then
    local cause = tostring(reason):gsub("^.-:%d+: ", "")
    outcome.problem = ("%s is not skipfind 2 for this system (%s)"):format(path, cause)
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

---A struct that starts with its own size.
---@param members string Those after it, in C.
---@return any
function M.sized_struct(members)
  local ffi = require("ffi")
  local struct = ffi.new("struct { uint32_t size; " .. members .. " }") ---@type any
  struct.size = ffi.sizeof(struct)
  return struct
end

---An error, as when a search is too costly, is raised for `attempt` to catch.
---@param status integer
---@return integer
function M.checked(status)
  if status < 0 then
    error({ failure = require("ffi").string(M.calls.status_message(status)) })
  end
  return status
end

---Calls `work`, and catches the library's errors but no others.
---@param work function
---@param ... any
---@return any result, string? failure
function M.attempt(work, ...)
  local went_well, result = pcall(work, ...)
  if went_well then
    return result, nil
  end
  return nil, type(result) == "table" and result.failure or error(result, 0)
end

return M
