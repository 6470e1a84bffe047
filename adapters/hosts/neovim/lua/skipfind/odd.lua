-- The characters on which Vim's matches depend on its version, its engine or 'arabicshape'. Only
-- Vim can count on a line that has one.
local flags = require("skipfind.flags")
local patterns = require("skipfind.pattern")

local M = {}

-- What may join its neighbour, and NULs.
local JOINING = [[\p{M}\p{Cf}\p{Cn}\x00\x{644}\x{D4E}\x{E33}\x{EB3}\x{FF9E}\x{FF9F}\x{1100}-\x{11FF}]]
  .. [[\x{A960}-\x{A97F}\x{D7B0}-\x{D7FF}\x{11000}-\x{11FFF}\x{1F1E6}-\x{1F1FF}\x{1F3FB}-\x{1F3FF}]]
-- Each version has its own list of these, which matters only to a pattern that minds their class.
local EMOJI = [[\p{ExtPict}\x{1F000}-\x{1FAFF}]]
-- Vim reads a stray byte as the Latin-1 letter.
local STRAY = [[\x{FFFD}]]
-- Letters whose cases differ in length.
local UNEVEN = [[\x{130}\x{131}\x{17F}\x{23A}-\x{2AF}\x{1C80}-\x{1C88}\x{1E9E}\x{1FBE}\x{2126}]]
  .. [[\x{212A}\x{212B}\x{2C62}-\x{2C7F}\x{A78D}\x{A7AA}-\x{A7C5}]]

-- Past this many in a block, asking Vim about all its lines is quicker.
local MOST_RUNS = 400

---@param characters string
---@return skipfind.Pattern
local function any_of(characters)
  return (assert(patterns.compile("[" .. characters .. "]", flags.regex)))
end

local odd, stray = any_of(JOINING .. STRAY .. UNEVEN .. EMOJI), any_of(STRAY)
local odd_to_all, uneven = any_of(JOINING .. STRAY .. UNEVEN), any_of(UNEVEN)

---@param text string
---@return boolean
function M.is_in(text)
  return odd:find(text, 0) ~= nil
end

---Odd lines in a row: their numbers and their bytes, counted from the block's start.
---@alias skipfind.Run {first: integer, last: integer, start: integer, stop: integer}

---@class skipfind.Oddities
---@field runs skipfind.Run[]
---@field runs_but_for_emoji skipfind.Run[]
---@field has_stray boolean
---@field has_uneven boolean

---@param characters skipfind.Pattern
---@param lines string[]
---@param text string
---@return skipfind.Run[]
local function runs_with(characters, lines, text)
  local runs, line, start = {}, 0, 0
  local at = characters:find(text, 0)
  while at and #runs <= MOST_RUNS do
    while start + #lines[line + 1] < at do
      line, start = line + 1, start + #lines[line + 1] + 1
    end
    local stop = start + #lines[line + 1] + 1
    if #runs == 0 or runs[#runs].stop < start then
      table.insert(runs, { first = line, start = start })
    end
    runs[#runs].last, runs[#runs].stop = line, stop
    at = characters:find(text, stop)
  end
  return at and { { first = 0, last = #lines - 1, start = 0, stop = #text } } or runs
end

---@param lines string[]
---@param text string Those lines, each with its LF.
---@return skipfind.Oddities? Nil if there are none.
function M.survey(lines, text)
  local runs = runs_with(odd, lines, text)
  if #runs == 0 then
    return nil
  end
  local others = runs_with(odd_to_all, lines, text)
  return {
    runs = runs,
    runs_but_for_emoji = others,
    has_stray = #others > 0 and stray:find(text, 0) ~= nil,
    has_uneven = #others > 0 and uneven:find(text, 0) ~= nil,
  }
end

---Whether a plain word stands beside a character that may join it.
---@param search skipfind.Search
---@param text skipfind.Text
---@param start integer
---@param stop integer
---@return boolean
local function may_be_joined(search, text, start, stop)
  local first = search.pattern:find(text, start, stop)
  if first and search.joined_word == nil then
    local word = search.word:gsub("%p", "\\%0")
    local joined = ("%s(?:(?=[%s])|(?<=[%s]%s))"):format(word, JOINING, JOINING, word)
    local case = search.case ~= 0 and flags.ignore_case or 0
    search.joined_word = patterns.compile(joined, flags.regex + case) or false
  end
  return first ~= nil
    and (not search.joined_word or search.joined_word:find(text, first, stop) ~= nil)
end

---The lines of a block on which only Vim can count that search.
---@param search skipfind.Search
---@param part skipfind.Part
---@return skipfind.Run[]
function M.runs_for(search, part)
  local oddities = part.block.oddities
  if not oddities then
    return {}
  end
  local runs = search.minds_emoji and oddities.runs or oddities.runs_but_for_emoji
  if not search.word or oddities.has_stray or (oddities.has_uneven and search.case ~= 0) then
    return runs
  end
  return vim.tbl_filter(function(run)
    return may_be_joined(search, part.text, part.start + run.start, part.start + run.stop)
  end, runs)
end

return M
