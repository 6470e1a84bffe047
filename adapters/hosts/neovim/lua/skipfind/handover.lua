-- Makes a pattern of Vim's that finds just what a query does, so that n, cgn and :s// can be Vim's
-- own. Several are tried, the plainest first, and each is checked against the query on all the text.
local library = require("skipfind.library")
local proof = require("skipfind.proof")

local M = {}

-- Vim tries each spelling at each place, and its old engine takes no longer a pattern than this.
local MOST_SPELLINGS, MOST_BYTES = 200, 20000
-- How many characters on each side tell a match from the same text that is none.
local CONTEXTS = { 1, 4, 16, 200 }

---@param text string
---@return string
local function escaped(text)
  local codes = { ["\\"] = [[\\]], ["/"] = [[\/]], ["\n"] = [[\n]], ["\r"] = [[\r]] }
  return (text:gsub("[\\/\n\r]", codes):gsub("%z", [[\%%x00]]))
end

---For each spelling of a match, the set of what `describe` says of its places.
---@async
---@param query skipfind.Query
---@param helds skipfind.Held[]
---@param describe (fun(text: skipfind.Text, start: integer, stop: integer): string)?
---@return table<string, table<string, true>>? Nil if there are too many, or one is empty.
local function gather(query, helds, describe)
  local found, count, bytes = {}, 0, 0
  for _, held in ipairs(helds) do
    for start, stop in query.pattern_in(held.buffer):matches(held.text, 0, held.text.length) do
      if stop == start or stop - start > MOST_BYTES then
        return nil
      end
      local spelling = held.text:read(start, stop)
      if not found[spelling] then
        found[spelling], count, bytes = {}, count + 1, bytes + #spelling
      end
      local context = describe and describe(held.text, start, stop)
      if context and not found[spelling][context] then
        found[spelling][context], bytes = true, bytes + #context
      end
      if count > MOST_SPELLINGS or bytes > MOST_BYTES then
        return nil
      end
    end
  end
  return found
end

---@param found table<string, table<string, true>>
---@param branch_for fun(spelling: string, contexts: table<string, true>): string
---@return skipfind.Candidate
local function any_spelling(found, branch_for)
  local spellings = vim.tbl_keys(found)
  table.sort(spellings, function(one, other)
    return #one > #other or (#one == #other and one < other)
  end)
  local branches = vim.tbl_map(function(spelling)
    return branch_for(spelling, found[spelling])
  end, spellings)
  return { source = [[\C\V]] .. table.concat(branches, [[\|]]), is_literal = true }
end

---Vim's functions take an LF for a NUL.
---@param line string
---@param first integer Below 0, from the end.
---@param count integer
---@return string
local function characters(line, first, count)
  local text = line:gsub("%z", "\n")
  first = first < 0 and math.max(vim.fn.strchars(text, true) + first, 0) or first
  return (vim.fn.strcharpart(text, first, count, true):gsub("\n", "\0"))
end

---@param spelling string
---@return string
local function as_word(spelling)
  ---@param index integer
  ---@return boolean
  local function is_keyword(index)
    return vim.fn.charclass((characters(spelling, index, 1):gsub("%z", " "))) >= 2
  end
  return (is_keyword(0) and [[\<]] or "") .. escaped(spelling) .. (is_keyword(-1) and [[\>]] or "")
end

---@param width integer
---@return fun(text: skipfind.Text, start: integer, stop: integer): string
local function context_test(width)
  -- Room for that many characters with their marks, and for one that is cut.
  local reach = 16 * (width + 1)
  return function(text, start, stop)
    local line_start = text:start_of(text:line_at(start))
    local line_before = text:read(math.max(start - reach, line_start), start)
    local line_after = text:read(stop, math.min(stop + reach, text.length)):match("^[^\n]*")
    local before, after = characters(line_before, -width, width), characters(line_after, 0, width)
    local behind = (start - #before == line_start and [[\^]] or "") .. escaped(before)
    local ahead = escaped(text:read(start, stop) .. after) .. (after == line_after and [[\$]] or "")
    return ([[\%%(%s\)\@%d<=\%%(%s\)\@=]]):format(behind, #before + 1, ahead)
  end
end

---@param spelling string
---@param contexts table<string, true>
---@return string
local function in_contexts(spelling, contexts)
  local tests = vim.tbl_keys(contexts)
  table.sort(tests)
  local text = escaped(spelling)
  return ([[\%%(%s\)\@=\%%(%s\)%s]]):format(text, table.concat(tests, [[\|]]), text)
end

---@class skipfind.Handover: skipfind.Proof
---@field pattern string

---@async
---@param query skipfind.Query It has a match.
---@param helds skipfind.Held[]
---@return skipfind.Handover? Nil if no pattern will do.
function M.of(query, helds)
  ---@async
  ---@param candidate skipfind.Candidate
  ---@return skipfind.Handover?
  local function if_right(candidate)
    local all = { pattern = proof.ENGINE .. candidate.source, taken = 0, left = 0 }
    for _, held in ipairs(helds) do
      local one = library.attempt(proof.check, query.pattern_in(held.buffer), held, candidate)
      if not one then
        return nil
      end
      all.taken, all.left = all.taken + one.taken, all.left + one.left
      all.only_deletes = all.only_deletes or one.only_deletes
    end
    return all.taken > 0 and all or nil
  end

  local options = query.options
  for _, reading in ipairs(options.regex and require("skipfind.translation").of(query) or {}) do
    local handover = if_right({ source = reading })
    if handover then
      return handover
    end
  end
  -- A replacement may name the groups, so no list of spellings can stand for them.
  if query.pattern:has_groups() then
    return nil
  end
  local spellings = gather(query, helds)
  if not spellings then
    return nil
  end
  -- A word keeps its edges even if the text does not need them yet.
  local handover = not (options.whole_word or options.typos)
      and if_right(any_spelling(spellings, escaped))
    or if_right(any_spelling(spellings, as_word))
  for _, width in ipairs(CONTEXTS) do
    local placed = not handover and gather(query, helds, context_test(width))
    if not placed then
      break
    end
    handover = if_right(any_spelling(placed, in_contexts))
  end
  return handover
end

return M
