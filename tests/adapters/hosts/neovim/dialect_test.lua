-- The library's reading of Vim's patterns, against both of Neovim's engines. Where those differ from
-- each other, either answer passes, and the case is counted.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")
assert(require("skipfind.library").is_ready())
local flags = require("skipfind.flags")
local compile = require("skipfind.pattern").compile

local function first_by_library(pattern, text)
  local start, finish = pattern:find(text, 0)
  return start and { start, finish } or { -1, -1 }
end

local function first_by_vim(engine, source, text)
  local is_valid, found =
    pcall(vim.fn.matchstrpos, text, [[\%#=]] .. engine .. source:gsub("^\\%%#=%d", ""))
  return is_valid and { found[2], found[3] } or nil
end

local function compare(source, texts, tally)
  local pattern = compile(source, flags.regex + flags.vim)
  local is_valid = first_by_vim(1, source, "") or first_by_vim(2, source, "")
  if not pattern then
    tally[is_valid and "refused" or "invalid"] = tally[is_valid and "refused" or "invalid"] + 1
    return is_valid and table.insert(tally.refusals, source)
  end
  if not is_valid then
    return table.insert(tally.wrong, source .. " is an error in Vim")
  end
  for _, text in ipairs(pattern.is_by_lines and texts or {}) do
    local got = first_by_library(pattern, text)
    local new = first_by_vim(2, source, text)
    if not vim.deep_equal(got, new) then
      local old = first_by_vim(1, source, text)
      tally.engines_differ = tally.engines_differ + 1
      -- With neither answer, both ran out of memory.
      if (new or old) and not vim.deep_equal(got, old) then
        local about = source
          .. " "
          .. vim.inspect({ text, got, new, old }, { newline = " ", indent = "" })
        return table.insert(tally[vim.deep_equal(new, old) and "wrong" or "undecided"], about)
      end
    end
    tally.matched = tally.matched + (got[1] >= 0 and 1 or 0)
  end
  tally.compared = tally.compared + 1
end

local function new_tally()
  return {
    compared = 0,
    matched = 0,
    invalid = 0,
    refused = 0,
    engines_differ = 0,
    refusals = {},
    wrong = {},
    undecided = {},
  }
end

local function report(tally)
  local figures =
    "     %d patterns, %d matches; %d invalid, %d refused; the engines differ on %d, and we from both on %d\n"
  io.write(
    figures:format(
      tally.compared,
      tally.matched,
      tally.invalid,
      tally.refused,
      tally.engines_differ,
      #tally.undecided
    )
  )
  if vim.env.VERBOSE then
    io.write(
      table.concat(tally.refusals, "\n", 1, math.min(#tally.refusals, 40)),
      "\n",
      table.concat(tally.undecided, "\n"),
      "\n"
    )
  end
  assert(
    #tally.wrong == 0,
    #tally.wrong .. " differ:\n" .. table.concat(vim.list_slice(tally.wrong, 1, 25), "\n")
  )
end

support.test("seeded random patterns", function()
  math.randomseed(tonumber(vim.env.SEED) or 1)
  local tally = new_tally()
  for _ = 1, 12000 do
    local source = support.made_up_pattern({ [[\1]], [[a\@>]], [[\%(a*\)\@>]], "*", "[", "]", "^" })
    compare(source, support.made_up_lines(8, support.PLAIN_PARTS), tally)
  end
  report(tally)
  assert(tally.compared > 10000 and tally.matched > 25000 and #tally.undecided < 40)
end)

-- Neovim lists what each file defined, and so does the parsing of :syntax for us.
local function patterns_of(file)
  vim.cmd("enew! | syntax clear | unlet! b:current_syntax")
  pcall(vim.cmd, "silent! source " .. vim.fn.fnameescape(file))
  local patterns = {}
  for line in vim.gsplit(vim.fn.execute("syntax list"), "\n") do
    local at = 1
    while true do
      local _, opening, mark = line:find("%f[%w][msek][atnk][%a]*[= ]([^%w%s])", at)
      if not opening then
        break
      end
      local closing = opening
      repeat
        closing = line:find(mark, closing + 1, true)
      until not closing
        or line:sub(closing - 1, closing - 1) ~= "\\"
        or line:sub(closing - 2, closing - 2) == "\\"
      patterns[#patterns + 1] = closing
          and closing > opening + 1
          and line:sub(opening + 1, closing - 1)
        or nil
      at = (closing or #line) + 1
    end
  end
  vim.cmd("bwipeout! | set isident& isfname& isprint& iskeyword& ignorecase& cpoptions&")
  return patterns
end

support.test("the patterns of Neovim's own syntax files, on its own files", function()
  math.randomseed(1)
  local tally, seen = new_tally(), {}
  local prose = vim.fn.readfile(vim.env.VIMRUNTIME .. "/doc/pattern.txt")
  for _, file in ipairs(vim.fn.glob(vim.env.VIMRUNTIME .. "/syntax/*.vim", false, true)) do
    local own = vim.fn.readfile(file)
    for _, source in ipairs(patterns_of(file)) do
      if not seen[source] then
        seen[source] = true
        -- A pattern's own words are the likeliest text to match it.
        local texts = { (source:gsub("\\.", "")), (source:gsub("\\.", " ")) }
        for place = 3, 12 do
          texts[place] =
            support.among(place % 2 == 0 and own or prose):sub(1, 120):gsub("[\128-\255]", "")
        end
        compare(source, texts, tally)
      end
    end
  end
  report(tally)
  assert(tally.compared > 15000 and tally.matched > 15000 and tally.refused < tally.compared / 10)
end)

support.finish()
