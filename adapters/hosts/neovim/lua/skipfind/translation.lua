-- A likely reading in Vim's dialect of a regex of :Skipfind's. The caller checks it on the text.
local M = {}

-- Each is tried at the start of what is left. Very magic, the rest means the same in both dialects.
local REWRITES = {
  { "%(%?<?[=!]", "%(" },
  { "%(%?[:>]", "%(" },
  { "%(%?P?<[%a_][%w_]*>", "(" },
  { "%*%?", "{-}" },
  { "%+%?", "{-1,}" },
  { "%?%?", "{-,1}" },
  { "\\b", "%(<|>)" },
  { "\\K", [[\zs]] },
  { "\\A", "%^" },
  { "\\R", [[\n]] },
  { "\\h", [[\s]] },
  { "\\x{(%x+)}", "%%(%%U%s)" },
  { "{([%d,]+)}%?", "{-%s}" },
  { "([<>=@%%&~/])", "\\%s" },
  { "(%[%^?%]?.-[^\\]%])", "%s" },
  { "(%[.%])", "%s" },
}
local CLOSINGS =
  { ["(?="] = ")@=", ["(?!"] = ")@!", ["(?<="] = ")@<=", ["(?<!"] = ")@<!", ["(?>"] = ")@>" }

---@param regex string
---@param at integer
---@return string token, string rewritten
local function token_at(regex, at)
  for _, rewrite in ipairs(REWRITES) do
    local _, last, part = regex:find("^" .. rewrite[1], at)
    if last then
      return regex:sub(at, last), part and rewrite[2]:format(part) or rewrite[2]
    end
  end
  local token = regex:match("^\\?.", at)
  return token, token
end

---@param regex string In PCRE2's dialect.
---@param word_class string What stands for \w.
---@return string pattern, boolean has_groups
local function from_pcre(regex, word_class)
  local parts, closings, at, has_groups = { [[\v]] }, {}, 1, false
  while at <= #regex do
    local token, rewritten = token_at(regex, at)
    if token:find("^%(") then
      table.insert(closings, CLOSINGS[token] or ")")
      has_groups = has_groups or rewritten == "(" and regex:sub(at, at + 1) ~= "(?" or #token > 4
    elseif token == ")" then
      rewritten = table.remove(closings) or token
    end
    table.insert(parts, token == [[\w]] and word_class or rewritten)
    at = at + #token
  end
  return table.concat(parts), has_groups
end

---@param query skipfind.Query
---@return string[] readings The plainest first.
---@return boolean has_groups A replacement may name them, so no list of spellings can stand for it.
function M.of(query)
  local needle, options = query.needle, query.options
  local letters = needle:gsub("\\.", "")
  local ignores_case = options.ignore_case and not options.smart_case
    or options.smart_case and vim.fn.tolower(letters) == letters
  local readings, has_groups
  if options.vim then
    readings = { [[\m]] .. needle:gsub("^\\%%#=%d", "") }
    has_groups = needle:find(needle:find("\\v") and "[^%%\\]%(" or "\\%(") ~= nil
    ignores_case = ignores_case and not needle:find("\\C")
  else
    -- Vim's \w is ASCII.
    local plain, has_any = from_pcre(needle, [[\w]])
    local wide = from_pcre(needle, [[\k]])
    readings, has_groups = { plain, wide ~= plain and wide or nil }, has_any
  end
  for index, reading in ipairs(readings) do
    local bounded = options.whole_word and [[\m\<\%(]] .. reading .. [[\m\)\>]] or reading
    readings[index] = (ignores_case and [[\c]] or [[\C]]) .. bounded
  end
  return readings, has_groups
end

return M
