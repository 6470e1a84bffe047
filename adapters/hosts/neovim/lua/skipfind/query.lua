-- What :Skipfind was asked: its options and its needle.
local FLAGS = require("skipfind.flags")

local M = {}

local DEFAULTS = {
  smart_case = true,
  ignore_accents = true,
  smart_accents = true,
  smart_canonical = true,
  any_newline = true,
  quickfix = false,
  all_buffers = false,
}

-- What is left of each letter that has its accent built in, once that is taken off.
local BARE_LETTERS = {
  { 0x61, 0x7A }, -- Latin
  { 0xE6 },
  { 0x292 },
  { 0x3B1, 0x3C9 }, -- Greek
  { 0x3D2 },
  { 0x430, 0x44F }, -- Cyrillic
  { 0x456 },
  { 0x475 },
  { 0x4D9 },
  { 0x4E9 },
  { 0x5D0, 0x5F2 }, -- Hebrew
  { 0x627, 0x64A }, -- Arabic
  { 0x6C1 },
  { 0x6D2 },
  { 0x6D5 },
  { 0x915, 0x928 }, -- Devanagari
  { 0x92A, 0x930 },
  { 0x933 },
  { 0x9A1, 0x9AF }, -- Bengali
  { 0xA16, 0xA32 }, -- Gurmukhi
  { 0xA38 },
  { 0xB21, 0xB22 }, -- Oriya
  { 0x11099 }, -- Kaithi
  { 0x1109B },
  { 0x110A5 },
}

-- The escapes that give a character by its number, as Lua patterns.
local NUMBERED = { "\\[xuUo]", "\\N{U", "\\%d%d" }
local NUMBERED_IN_VIM = { "%%[dxouU]%x", "%[.*\\[dxouU]%x" }

---@class skipfind.Query
---@field needle string As it was typed.
---@field typed_options string The part of the command line before it.
---@field options table<string, boolean>
---@field flags number
---@field word_characters string
---@field pattern skipfind.Pattern For the current buffer.
---@field pattern_in fun(buffer: integer): skipfind.Pattern With that buffer's 'iskeyword'.

---@param name any
---@return boolean
local function is_option(name)
  return FLAGS[name] ~= nil or DEFAULTS[name] ~= nil
end

---@param name string
---@param is_on boolean
---@return string
function M.as_typed(name, is_on)
  return (is_on and "--" or "--no-") .. name:gsub("_", "-")
end

---Any other word starts the needle, so that one such as --colour needs no escape.
---@param arguments string
---@return table<string, boolean> options, string needle
local function split(arguments)
  local options, needle = {}, arguments
  while true do
    local word, rest = needle:match("^%-%-([%l-]*) (.*)")
    local name = word and word:gsub("^no%-", ""):gsub("%-", "_")
    if word == "" and next(options) then
      return options, rest
    elseif word and is_option((word:gsub("%-", "_"))) then
      options[word:gsub("%-", "_")] = true
    elseif is_option(name) then
      options[name] = false
    else
      return options, needle
    end
    needle = rest
  end
end

---@param letters string[]
---@return skipfind.Pattern[] Any of them, with accents and then without.
local function strict_and_loose(letters)
  local compile, terms = require("skipfind.pattern").compile, table.concat(letters, "\n")
  local flags = FLAGS.any_term + FLAGS.ignore_case + FLAGS.canonical
  return { (compile(terms, flags)), (compile(terms, flags + FLAGS.ignore_accents)) }
end

local bare_letters ---@type skipfind.Pattern[]?

---The library says what an accent is: with one, more bare letters are found if accents are ignored.
---@param needle string
---@return boolean
local function has_accent(needle)
  if not needle:find("[\128-\255]") then
    return false
  end
  if not bare_letters then
    local letters = {}
    for _, range in ipairs(BARE_LETTERS) do
      for code = range[1], range[#range] do
        table.insert(letters, vim.fn.nr2char(code))
      end
    end
    bare_letters = strict_and_loose(letters)
  end
  -- Any letter at all can have its accent typed after it.
  local own_letters = strict_and_loose(vim.iter(needle:gmatch("[\194-\244][\128-\191]+")):totable())
  return vim.iter({ bare_letters, own_letters }):any(function(patterns)
    return #patterns == 2
      and patterns[1]:count(needle, 0, #needle) < patterns[2]:count(needle, 0, #needle)
  end)
end

---@param needle string
---@param options table<string, boolean>
---@return boolean
local function names_code_point(needle, options)
  local escapes = needle:gsub("\\\\", "")
  local shapes = options.regex and options.vim and NUMBERED_IN_VIM or NUMBERED
  return (options.regex or options.escapes or false)
    and vim.iter(shapes):any(function(shape)
      return escapes:find(shape) ~= nil
    end)
end

---@param typed table<string, boolean>
---@param needle string
---@return table<string, boolean>? options, string? problem
local function options_for(typed, needle)
  local settings = vim.g.skipfind_loose or {}
  if type(settings) ~= "table" then
    return nil, "g:skipfind_loose is not a table"
  end
  local options = vim.deepcopy(DEFAULTS)
  for name, value in pairs(settings) do
    if not is_option(name) then
      return nil, "g:skipfind_loose has no option " .. tostring(name)
    end
    options[name] = value == true or value == 1
  end
  options = vim.tbl_extend("force", options, typed)
  options.smart_case = options.smart_case and (typed.smart_case or not options.ignore_case)
  options.regex = options.regex or options.vim and typed.regex ~= false
  options.quickfix = options.quickfix or options.all_buffers
  if options.smart_accents and options.ignore_accents and not typed.ignore_accents then
    options.ignore_accents = not names_code_point(needle, options) and not has_accent(needle)
  end
  return options
end

---@param arguments string
---@return skipfind.Query? query, string? problem
function M.read(arguments)
  local typed, needle = split(arguments)
  local problem = require("skipfind.library").load().problem
  if problem then
    return nil, problem
  end
  local options, mistake = options_for(typed, needle)
  if not options then
    return nil, mistake
  end
  local flags = 0
  for name, flag in pairs(FLAGS) do
    flags = flags + (options[name] and flag or 0)
  end
  local keywords = require("skipfind.search").keywords
  local compile, words = require("skipfind.pattern").compile, keywords().more
  local searched = options.any_term and require("skipfind.bar").terms_of(needle) or needle
  local pattern, refusal = compile(searched, flags, words)
  local by_words = { [words] = pattern }
  return pattern and {
    needle = needle,
    typed_options = arguments:sub(1, #arguments - #needle),
    options = options,
    flags = flags,
    word_characters = words,
    pattern = pattern,
    pattern_in = function(buffer)
      local more = vim.api.nvim_buf_call(buffer, keywords).more
      by_words[more] = by_words[more] or assert(compile(searched, flags, more))
      return by_words[more]
    end,
  },
    refusal
end

---@param start string
---@return string[] The options that start so.
function M.complete(start)
  local words = {}
  for name in pairs(vim.tbl_extend("keep", DEFAULTS, FLAGS)) do
    local word = M.as_typed(name, not vim.startswith(start, "--no-") or name == "no_work_limit")
    words[#words + 1] = vim.startswith(word, start) and word or nil
  end
  table.sort(words)
  return words
end

return M
