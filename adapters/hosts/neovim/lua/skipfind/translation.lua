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
-- Vim's \w is ASCII.
local WIDE_CLASSES = { ["\\w"] = [[\k]], ["\\W"] = [[%(\k@!.)]] }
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
---@param classes table<string, string> What stands for each.
---@return string
local function from_pcre(regex, classes)
  local parts, closings, at = { [[\v]] }, {}, 1
  while at <= #regex do
    local token, rewritten = token_at(regex, at)
    if token:find("^%(") then
      table.insert(closings, CLOSINGS[token] or ")")
    elseif token == ")" then
      rewritten = table.remove(closings) or token
    end
    table.insert(parts, classes[token] or rewritten)
    at = at + #token
  end
  return table.concat(parts)
end

---@param query skipfind.Query
---@return string[] readings The plainest first.
function M.of(query)
  local needle, options = query.needle, query.options
  local letters = needle:gsub("\\.", "")
  local ignores_case = options.ignore_case and not options.smart_case
    or options.smart_case and vim.fn.tolower(letters) == letters
  local bodies
  if options.vim then
    bodies = { [[\m]] .. needle:gsub("^\\%%#=%d", "") }
    ignores_case = ignores_case and not needle:find("\\C")
  else
    local plain, wide = from_pcre(needle, {}), from_pcre(needle, WIDE_CLASSES)
    bodies = { plain, wide ~= plain and wide or nil }
  end
  -- Under \c Vim's old engine folds these classes too, which the library does not.
  local has_case_class = needle:find(":upper:") or needle:find(":lower:")
  local cases = not ignores_case and { [[\C]] } or { [[\c]], has_case_class and [[\C]] or nil }
  local readings = {}
  for _, case in ipairs(cases) do
    for _, body in ipairs(bodies) do
      table.insert(
        readings,
        case .. (options.whole_word and [[\m\<\%(]] .. body .. [[\m\)\>]] or body)
      )
    end
  end
  return readings
end

return M
