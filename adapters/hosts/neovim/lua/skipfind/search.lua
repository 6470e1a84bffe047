-- What a pattern means under the present options, and whether the library is sure to agree with Vim.
local FLAGS = require("skipfind.flags")
local by_vim = require("skipfind.by_vim")
local library = require("skipfind.library")

local M = {}

---@class skipfind.Search
---@field key string Searches with the same key count alike.
---@field given string? The caller's pattern; nil for the last search.
---@field for_vim string For searchpos().
---@field pattern skipfind.Pattern? Nil if Vim has to count.
---@field case number? The flags for case.
---@field word string? The pattern, if it is plain text.
---@field minds_emoji boolean It asks for a class of characters that emoji may be in.
---@field in_each_case string[] For vim.regex(). If none matches a line, the search does not.
---@field lines_ahead integer How many lines after its own a match can reach, but for blank ones.
---@field is_match_set boolean Vim's matches are just the library's, and need no steps of their own.
---@field overlaps boolean 'cpoptions' lacks c.
---@field follows_cursor boolean Its matches depend on more than the text, so none can be kept.
---@field kept table What has been counted, by block or held text.
---@field joined_word (skipfind.Pattern|false)? The word beside an odd character, once it is needed.
---@field line_tests (vim.regex|false)[]? `in_each_case` compiled, likewise.

-- After * the last search ignores 'smartcase', which no variable tells. But searchcount() reads any
-- pattern in the last search's way, so it is asked for a letter of the buffer in the other case.
---@return boolean? Nil if there is no letter to try it on.
local function smartcase_applies()
  for number = 1, math.min(vim.fn.line("$"), 100) do
    local start = vim.api.nvim_buf_get_text(0, number - 1, 0, number - 1, 200, {})[1]
    local column = start:find("[A-Za-z]")
    if column then
      local letter = start:sub(column, column)
      local other = letter:lower() == letter and letter:upper() or letter:lower()
      -- The later lines all match, so that it stops at once.
      local probe = ([[\m\%%%dl\%%%dc[%s]\|\%%>%dlA\=]]):format(number, column, other, number)
      local pos = { number, column, 0 }
      return by_vim.searchcount({ pattern = probe, pos = pos, maxcount = 1, timeout = 2 }).current
        == 0
    end
  end
  return nil
end

---@param text string
---@return number? flags Nil if it cannot be told.
local function case_flags(text)
  if not vim.o.ignorecase then
    return 0
  end
  if not vim.o.smartcase or vim.fn.tolower(text) == text then
    return FLAGS.ignore_case
  end
  local applies = smartcase_applies()
  return applies and FLAGS.smart_case or applies == false and FLAGS.ignore_case or nil
end

local keywords_by_option = {} ---@type table<string, {more: string, lacks_some: boolean}>

---What the current buffer's 'iskeyword' adds to its default, and whether it takes any away.
---@return {more: string, lacks_some: boolean}
function M.keywords()
  local option = vim.bo.iskeyword .. (vim.bo.lisp and ",-" or "")
  if not keywords_by_option[option] then
    local more, lacks_some = {}, false
    for code = 1, 255 do
      local character = vim.fn.nr2char(code)
      local is_usual = code >= 192 or code == 181 or (code < 128 and character:find("[%w_]") ~= nil)
      local is_keyword = vim.fn.match(character, [[\k]]) == 0
      lacks_some = lacks_some or (is_usual and not is_keyword) or (is_keyword and code == 10)
      more[code] = is_keyword and not is_usual and code ~= 10 and character or ""
    end
    keywords_by_option[option] = { more = table.concat(more), lacks_some = lacks_some }
  end
  return keywords_by_option[option]
end

---@param text string
---@param shapes string[] Lua patterns.
---@return boolean
local function has_any(text, shapes)
  return vim.iter(shapes):any(function(shape)
    return text:find(shape) ~= nil
  end)
end

---@param text string
---@return boolean
local function needs_a_changed_option(text)
  for name, shapes in pairs({
    isident = { "\\_?[iI]", ":ident:" },
    isfname = { "\\_?[fF]", ":fname:" },
    isprint = { "\\_?[pP]", ":print:" },
  }) do
    local is_usual = vim.o[name] == vim.api.nvim_get_option_info2(name, {}).default
    if has_any(text, shapes) and (not is_usual or vim.fn.has("win32") == 1) then
      return true
    end
  end
  return vim.o.cpoptions:find("l") ~= nil and text:find("%[.*\\") ~= nil
end

-- On these, Vim's two engines differ from each other, so only the one in use can tell.
local ENGINES_DIFFER = {
  "@>",
  "@%d+<",
  "\\[1-9]",
  ":lower:",
  ":upper:",
  "%[=",
  "&.*%)", -- \& in a group.
  "\\z[se].*%)[\\*+{]", -- \zs or \ze in a repeat.
  -- A branch that may end in a test, before one that can go further.
  "[<>=!^$][\\)cCmMvV]*|.*[*+{=?[]",
  "@[=!].*|.*[*+{=?[]",
  "%(.*\\[vmMV].*%)\\?{", -- A change of mode in a counted group, which one engine parses twice.
  -- A repeat of what may take nothing before it tries to take more.
  "{%-.*%)\\?[*+{]",
  "[(|*=?}][\\)]*|.*%)\\?[*+{]",
  "%%%[.*[%])]\\?[*+{]",
}

---@param text string
---@return boolean
function M.engines_may_differ(text)
  return has_any(text, ENGINES_DIFFER)
end

local CLASSES_WITH_EMOJI = { "[<>]", "\\_?[kKiIfFpP]", "%[:" }

-- With one of these, a match may look back, or reach any number of lines.
local REACHES_FAR = {
  "%%[$^]",
  "@<",
  "\\zs",
  "\n",
  "\\_%[",
  "%[.*\\n",
  "\\_[^s]\\?[*+{]", -- A repeat of what takes line ends and more than white space.
  "\\[n_].*%)\\?[*+{]", -- A repeated group that takes line ends.
}

---For a pattern that spans lines. However often \n or \_s is repeated, it passes only blank lines,
---so each reaches one more that is not blank.
---@param text string
---@return integer? Nil if there may be no bound.
local function lines_ahead(text)
  return not has_any(text, REACHES_FAR) and select(2, text:gsub("\\[n_]", "")) or nil
end

---Whether it can match only at the start of a line, and so once on each.
---@param text string
---@return boolean
local function is_anchored(text)
  return has_any(text, { "^%^", "^\\[vcCm]%^" }) and not has_any(text, { "|", "%^\\?[{=?@+]" })
end

---@param text string
---@return boolean
local function is_plain_text(text)
  return not text:find("[\\^$.*[~\n]")
end

---A pattern of Vim's as the library reads it, for the current buffer.
---@param text string
---@param flags number
---@return skipfind.Pattern? pattern Nil if it is refused, or needs options that the library lacks.
function M.in_dialect(text, flags)
  local keywords = has_any(text, { "[<>]", "\\_?[kK]", ":keyword:" }) and M.keywords() or {}
  if keywords.lacks_some or needs_a_changed_option(text) then
    return nil
  end
  return (require("skipfind.pattern").compile(text, flags + FLAGS.regex + FLAGS.vim, keywords.more))
end

---@param text string
---@param flags number?
---@return skipfind.Pattern?
local function compile(text, flags)
  if not flags or not library.is_ready() or require("skipfind.odd").is_in(text) then
    return nil
  end
  -- Where it is used, no match has a composing character for the dialect to look out for.
  if is_plain_text(text) then
    return (require("skipfind.pattern").compile(text, flags))
  end
  -- Without the c, Vim goes on from where the attempt began, which the library does not tell.
  if M.engines_may_differ(text) or (text:find("\\zs") and not vim.o.cpoptions:find("c")) then
    return nil
  end
  local pattern = M.in_dialect(text, flags)
  return pattern and (pattern.is_by_lines or lines_ahead(text)) and pattern or nil
end

-- Each window's status line may ask for another.
local known = setmetatable({}, { __mode = "v" }) ---@type table<string, skipfind.Search>

---For the current buffer.
---@param given string?
---@return skipfind.Search? search Nil if there is no pattern.
function M.of(given)
  local text = given or vim.fn.getreg("/")
  if text == "" then
    return nil
  end
  -- The last search keeps the 'magic' that it was made with, which may be either.
  local flags = vim.o.magic and case_flags(text) or nil
  local key = table.concat({
    text,
    tostring(given ~= nil),
    tostring(flags),
    vim.o.ignorecase and vim.o.smartcase and "smart" or tostring(vim.o.ignorecase),
    vim.o.cpoptions,
    vim.o.regexpengine,
    vim.bo.iskeyword .. (vim.bo.lisp and ",-" or ""),
    vim.o.isident,
    vim.o.isfname,
    vim.o.isprint,
  }, "\n")
  local search = known[key]
  if not search then
    local pattern = compile(text, flags)
    local engine, rest = text:match("^(\\%%#=%d)(.*)")
    local as_typed = (engine or "") .. [[\m]] .. (rest or text)
    local caseless = (engine or "") .. [[\m\c]] .. (rest or text)
    local is_caseless = flags == FLAGS.ignore_case and not text:find("\\C")
    local overlaps = not vim.o.cpoptions:find("c")
    local is_by_lines = pattern ~= nil and pattern.is_by_lines
    local is_plain = pattern ~= nil and not overlaps and not pattern.may_be_empty
    search = {
      key = key,
      given = given,
      -- To searchpos(), an empty pattern is the last one of / and not that of a later :s.
      for_vim = (given or flags) and (is_caseless and caseless or as_typed) or "",
      pattern = pattern,
      case = flags,
      word = is_plain_text(text) and text or nil,
      minds_emoji = not is_plain_text(text) and has_any(text, CLASSES_WITH_EMOJI),
      in_each_case = { as_typed, flags ~= 0 and caseless or nil },
      kept = setmetatable({}, { __mode = "k" }),
      lines_ahead = not is_by_lines and pattern and lines_ahead(text) or 0,
      is_match_set = is_by_lines and (is_plain or is_anchored(text)),
      overlaps = overlaps,
      follows_cursor = not pattern
        and has_any(rest or text, { "%%[<>]?[#.'V]", "%%[<>]?%d+v", "~" }),
    }
    known[key] = search
  end
  return search
end

return M
