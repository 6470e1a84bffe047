-- What a pattern means under the present options, and whether the library is sure to agree with Vim.
local copy = require("skipfind.copy")
local library = require("skipfind.library")

local M = {}

---@class skipfind.Search
---@field key string Searches with the same key count alike.
---@field given string? The caller's pattern; nil for the last search.
---@field for_vim string For searchpos().
---@field pattern skipfind.Pattern? Nil if Vim has to count.
---@field lines_ahead integer How many lines after its own a match can reach, but for blank ones.
---@field is_match_set boolean Vim's matches are just the library's, and need no steps of their own.
---@field overlaps boolean 'cpoptions' lacks c.
---@field follows_cursor boolean Its matches depend on more than the text, so none can be kept.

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
      return vim.fn.searchcount({ pattern = probe, pos = pos, maxcount = 1, timeout = 2 }).current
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
    return library.flags.ignore_case
  end
  local applies = smartcase_applies()
  return applies and library.flags.smart_case
    or applies == false and library.flags.ignore_case
    or nil
end

---What 'iskeyword' adds to its default.
---@return string? Nil if it takes any away.
local function more_keywords()
  local more = {}
  for code = 1, 255 do
    local character = vim.fn.nr2char(code)
    local is_usual = code >= 192 or code == 181 or (code < 128 and character:find("[%w_]") ~= nil)
    local is_keyword = vim.fn.match(character, [[\k]]) == 0
    if is_usual and not is_keyword or (is_keyword and code == 10) then
      return nil
    end
    more[code] = is_keyword and not is_usual and character or ""
  end
  return table.concat(more)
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
---@param flags number?
---@return skipfind.Pattern?
local function compile(text, flags)
  if not flags or not library.is_ready() or copy.find_odd(text, 0) then
    return nil
  end
  if needs_a_changed_option(text) or has_any(text, ENGINES_DIFFER) then
    return nil
  end
  -- Where it is used, the text has no composing character for the dialect to look out for.
  if not text:find("[\\^$.*[~\n]") then
    return library.pattern(text, flags)
  end
  -- Vim then goes on from where the attempt began, which the library does not tell.
  if text:find("\\zs") and not vim.o.cpoptions:find("c") then
    return nil
  end
  local keywords = "" ---@type string?
  if has_any(text, { "[<>]", "\\_?[kK]", ":keyword:" }) then
    keywords = more_keywords()
  end
  local all_flags = flags + library.flags.regex + library.flags.vim
  local pattern = keywords and library.pattern(text, all_flags, keywords)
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
    local is_caseless = flags == library.flags.ignore_case and not text:find("\\C")
    local overlaps = not vim.o.cpoptions:find("c")
    local is_by_lines = pattern ~= nil and pattern.is_by_lines
    local is_plain = pattern ~= nil and not overlaps and not pattern.may_be_empty
    search = {
      key = key,
      given = given,
      for_vim = given and (engine or "") .. (is_caseless and [[\m\c]] or [[\m]]) .. (rest or text)
        or "",
      pattern = pattern,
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
