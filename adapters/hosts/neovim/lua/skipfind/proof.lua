-- Checks that :s// with a pattern of Vim's would take a query's matches, with their groups, and no
-- others. Vim itself is asked wherever the library's reading of its dialect could be wrong. That is
-- never done with :s, which would lose the user's last replacement and flags.
local odd = require("skipfind.odd")
local searches = require("skipfind.search")
local task = require("skipfind.task")

local M = {}

-- The newer engine can end a match inside a decomposed letter.
M.ENGINE = [[\%#=1]]

local LINES_AT_ONCE = 100
-- Vim's old engine can take for ever over a regex that is linear to the library.
local MOST_MS = 1000
-- More bytes than any real character has.
local CHARACTER_REACH = 200

---@class skipfind.Candidate
---@field source string Without its engine.
---@field is_literal boolean? It lists spellings, and minds their case.

---@class skipfind.Proof
---@field taken integer How many of the query's matches the pattern has.
---@field left integer How many it lacks, since no pattern of Vim's could have them.
---@field only_deletes boolean? With a replacement that is not empty, :s takes fewer.

---@alias skipfind.VimMatch {lnum: integer, byteidx: integer, text: string, submatches: string[]?}

---Is given each of Vim's matches in turn, and says whether it is right.
---@alias skipfind.Judge async fun(start: integer, stop: integer, groups: string[]?): boolean

---Calls one of Vim's functions under a buffer's options, and leaves the view as it was.
---@param held skipfind.Held
---@param work fun(): any
---@return any result Nil if Vim gave an error, as when it refuses the pattern.
local function ask(held, work)
  local went_well, result
  vim.api.nvim_buf_call(held.buffer, function()
    local view = vim.fn.winsaveview()
    went_well, result = pcall(work)
    vim.fn.winrestview(view)
  end)
  return went_well and result or nil
end

---Whether an offset is inside what is one character to Vim.
---@param text skipfind.Text
---@param offset integer
---@return boolean
local function is_inside_character(text, offset)
  local from = math.max(offset - CHARACTER_REACH, 0)
  local around = text:read(from, math.min(offset + 4, text.length)):gsub("%z", "\n")
  local index = vim.fn.charidx(around, offset - from)
  return offset > from and index == vim.fn.charidx(around, offset - from - 1)
end

---searchpos(), which raises an error if it runs out of time.
---@param pattern string
---@param flags string
---@param last integer The last line to try; 0 is no bound.
---@return integer[]
local function search_in_time(pattern, flags, last)
  local began = vim.uv.hrtime()
  local found = vim.fn.searchpos(pattern, flags, last, MOST_MS)
  assert(vim.uv.hrtime() - began < 0.9e6 * MOST_MS, "too slow")
  return found
end

---What :s//g takes in some lines, for a pattern that stays on its line.
---@param pattern string
---@param first integer From 1, as `last` is.
---@param last integer
---@param with_groups boolean
---@return skipfind.VimMatch[]
local function matches_in_lines(pattern, first, last, with_groups)
  local matches = {}
  local options = { submatches = with_groups }
  local listed = vim.fn.matchbufline("%", pattern, first, last, options) --[[@as table[] ]]
  ---@param match skipfind.VimMatch
  local function add(match)
    local previous = matches[#matches]
    local is_passed_over = match.text == ""
      and previous
      and previous.lnum == match.lnum
      and previous.byteidx + #previous.text == match.byteidx
    matches[#matches + 1] = not is_passed_over and match or nil
  end
  for _, match in ipairs(listed) do
    add(match)
    -- matchbufline() leaves a line at its first empty match, so the rest of :s's steps are here.
    local line, from = match.text == "" and vim.fn.getline(match.lnum) or "", match.byteidx
    while from < #line do
      local text, start, stop = unpack(vim.fn.matchstrpos(line, pattern, from, 1))
      if start < 0 then
        break
      end
      local groups = with_groups and vim.list_slice(vim.fn.matchlist(line, pattern, from, 1), 2)
      add({ lnum = match.lnum, byteidx = start, text = text, submatches = groups or nil })
      from = stop > from and stop
        or from + vim.fn.byteidx(line:sub(from + 1, from + CHARACTER_REACH), 1)
    end
  end
  return matches
end

---@async
---@param held skipfind.Held
---@param source string
---@param lines integer[] The first and the last, from 0.
---@param with_groups boolean
---@param judge skipfind.Judge
---@return boolean
local function judge_by_vim(held, source, lines, with_groups, judge)
  for first = lines[1] + 1, lines[2] + 1, LINES_AT_ONCE do
    local matches = ask(held, function()
      local last = math.min(first + LINES_AT_ONCE - 1, lines[2] + 1)
      -- matchbufline() has no time limit, so each of its attempts is first made under one.
      vim.fn.winrestview({ lnum = first, col = 0 })
      search_in_time(([[%s\%%(%s\m\)\@>\%%<1l]]):format(M.ENGINE, source), "cnW", last)
      return matches_in_lines(M.ENGINE .. source, first, last, with_groups)
    end)
    if not matches then
      return false
    end
    for _, match in ipairs(matches) do
      local start = held.text:start_of(match.lnum - 1) + match.byteidx
      -- Vim's functions give an LF for a NUL.
      local groups = match.submatches
        and vim.tbl_map(function(group)
          return (group:gsub("\n", "\0"))
        end, match.submatches)
      if not judge(start, start + #match.text, groups) then
        return false
      end
    end
    task.pause_if_due()
  end
  return true
end

---@async
---@param dialect skipfind.Pattern
---@param text skipfind.Text
---@param from integer
---@param limit integer
---@param judge skipfind.Judge
---@return boolean
local function judge_by_dialect(dialect, text, from, limit, judge)
  for start, stop, groups in dialect:matches_with_groups(text, from, limit) do
    if not judge(start, stop, groups) then
      return false
    end
  end
  return true
end

---For a pattern that stays on its line, and that only odd characters can lead astray.
---@async
---@param held skipfind.Held
---@param source string
---@param dialect skipfind.Pattern
---@param judge skipfind.Judge
---@return boolean
local function judge_by_both(held, source, dialect, judge)
  local first, start, from = 0, 0, 0
  for _, block in ipairs(held.blocks) do
    for _, run in ipairs(block.oddities and block.oddities.runs or {}) do
      local is_right = judge_by_dialect(dialect, held.text, from, start + run.start, judge)
        and judge_by_vim(held, source, { first + run.first, first + run.last }, false, judge)
      if not is_right then
        return false
      end
      from = start + run.stop
    end
    first, start = first + block.lines, start + block.bytes
  end
  return judge_by_dialect(dialect, held.text, from, held.text.length, judge)
end

---The offsets of the first and last characters of the match that Vim finds from an offset on.
---@param held skipfind.Held
---@param source string
---@param from integer
---@return integer[]? Empty if there is no match, and nil if Vim gave an error.
local function next_by_vim(held, source, from)
  local line, column = held.text:place_of(from)
  -- The cursor cannot stand at a line's end, so the pattern says where to begin.
  local form = [[%s\%%(\%%>%dl\|\%%%dl\%%>%dc\)\%%(%s\m\)]]
  local probe = form:format(M.ENGINE, line + 1, line + 1, column, source)
  return ask(held, function()
    vim.fn.winrestview({ lnum = math.max(line, 1), col = 0 })
    local ends = {}
    for index, flags in ipairs({ "cnW", "cenW" }) do
      local found = search_in_time(probe, flags, 0)
      ends[index] = found[1] > 0 and held.text:start_of(found[1] - 1) + found[2] - 1 or nil
    end
    return ends
  end)
end

---After a match that spans lines, :s joins the rest of its last line to the replacement, and a
---pattern that looks back sees that. After an empty match it goes on in a way of its own.
---@async
---@param text skipfind.Text
---@param candidate skipfind.Candidate
---@param dialect skipfind.Pattern
---@return "any"|"empty"|nil replacement With which :s takes every match. With another it takes fewer.
local function replacement_allowed(text, candidate, dialect)
  local source = candidate.source
  local looks_behind = source:find("@%d*<")
  local minds_start = source:gsub("%[%^", ""):find(candidate.is_literal and "\\[<^]" or "[<>^]")
  local is_anchored = source:find("^\\[cC]\\[vm]%^") and not source:gsub("%(<|>%)", ""):find("|")
  local allowed, count, has_empty, join = "any", 0, false, nil
  for start, stop in dialect:matches(text, 0, text.length) do
    count, has_empty = count + 1, has_empty or start == stop
    local line = text:line_at(start)
    local sees_join = join
      and (minds_start and start == join or looks_behind and line == text:line_at(join))
    if has_empty and count > 1 or sees_join and not is_anchored then
      return nil
    end
    allowed = sees_join and "empty" or allowed
    join = text:line_at(stop) > line and stop or join
  end
  return allowed
end

---Of a match that spans lines Vim tells only the first and last characters. So a regex is refused
---where its groups or the last byte could be other than the dialect has them.
---@async
---@param held skipfind.Held
---@param candidate skipfind.Candidate
---@param dialect skipfind.Pattern
---@param judge skipfind.Judge
---@return boolean
local function judge_across_lines(held, candidate, dialect, judge)
  local text, source, from = held.text, candidate.source, 0
  local is_regex = not candidate.is_literal
  if is_regex and dialect:has_groups() and (source:find("%[[:=]") or source:find("@%d*<")) then
    return false
  end
  local has_odd = vim.iter(held.blocks):any(function(block)
    return block.oddities ~= nil
  end)
  if not has_odd and not (is_regex and searches.engines_may_differ(source)) then
    return judge_by_dialect(dialect, text, 0, text.length, judge)
  end
  for start, stop, groups in dialect:matches_with_groups(text, 0, text.length) do
    local ends = next_by_vim(held, source, from) or {}
    local last = math.max(stop - 1, start)
    while last > start and is_inside_character(text, last) do
      last = last - 1
    end
    local is_sure = ends[1] == start and ends[2] == last
    if
      not is_sure
      or is_regex and odd.is_in(text:read(start, stop))
      or not judge(start, stop, groups)
    then
      return false
    end
    from = stop
    task.pause_if_due()
  end
  return from == text.length or vim.deep_equal(next_by_vim(held, source, from), {})
end

---The pattern may leave only what no pattern of Vim's could take: a match that overlaps the last, an
---empty one at a line's end, and one with an edge inside what is one character to Vim.
---@async
---@param pattern skipfind.Pattern The query's.
---@param held skipfind.Held
---@param candidate skipfind.Candidate
---@return skipfind.Proof? Nil if it is wrong, or cannot be shown to be right.
function M.check(pattern, held, candidate)
  local text, source = held.text, candidate.source
  local dialect = ask(held, function()
    return vim.regex(M.ENGINE .. source) and searches.in_dialect(M.ENGINE .. source, 0)
  end)
  if not dialect then
    return nil
  end
  local next_match = pattern:matches_with_groups(text, 0, text.length)
  local start, stop, groups = next_match()
  local counts, covered = { taken = 0, left = 0 }, -1

  ---@async
  ---@param limit number
  ---@return boolean
  local function leave_until(limit)
    while start and start < limit do
      -- An empty match at the end of another, as .* has, is no text left behind.
      if stop > start or start ~= covered then
        local is_beyond_vim = start < covered
          or stop == start and text:read(start, start + 1) == "\n" and counts.taken > 0
          or is_inside_character(text, start)
          or is_inside_character(text, stop)
        if not is_beyond_vim then
          return false
        end
        counts.left = counts.left + 1
      end
      start, stop, groups = next_match()
    end
    return true
  end

  ---@async
  ---@type skipfind.Judge
  local function judge(vim_start, vim_stop, vim_groups)
    if not leave_until(vim_start) or start ~= vim_start or stop ~= vim_stop then
      return false
    end
    for number, group in ipairs(groups or {}) do
      if group ~= (vim_groups or {})[number] then
        return false
      end
    end
    counts.taken, covered = counts.taken + 1, stop
    start, stop, groups = next_match()
    return true
  end

  local is_plain_regex = not (
    pattern:has_groups()
    or dialect.may_be_empty
    or searches.engines_may_differ(source)
  )
  local is_right
  if not dialect.is_by_lines then
    local allowed = replacement_allowed(text, candidate, dialect)
    counts.only_deletes = allowed == "empty"
    is_right = allowed and judge_across_lines(held, candidate, dialect, judge)
  elseif candidate.is_literal or is_plain_regex then
    is_right = judge_by_both(held, source, dialect, judge)
  else
    local lines = { 0, text:line_at(text.length) - 1 }
    is_right = judge_by_vim(held, source, lines, pattern:has_groups(), judge)
  end
  return is_right and leave_until(math.huge) and counts or nil
end

return M
