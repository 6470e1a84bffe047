-- Seeded random stories: edits, undo, reloads and other windows, between and during searches. STORIES
-- and SEED in the environment run more of them, or others.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")
local skipfind = require("skipfind")
local among, equal = support.among, support.equal

-- Each character, as its letter, its accent and whether it is a capital.
local CHARACTERS = {
  ["é"] = { "e", "acute" },
  ["e\204\129"] = { "e", "acute" },
  ["É"] = { "e", "acute", true },
  ["è"] = { "e", "grave" },
  ["e\204\128"] = { "e", "grave" },
  E = { "e", nil, true },
  T = { "t", nil, true },
  e = { "e" },
  t = { "t" },
  ["я"] = { "я" },
}
local LETTERS = vim.tbl_keys(CHARACTERS)
table.sort(LETTERS)
local PARTS = vim.list_extend({ " ", " ", " ", "t", "t", "e", ",", "/", "🐍", "×" }, LETTERS)
local PATTERNS =
  { "te", "é", [[\<t]], [[e\>]], [[t\+]], "^$", [[t\ne]], [[\n\zs\S]], [[ \zst]], [[\(t\)\1]] }

local function characters_of(text)
  local characters = {}
  for code_point in text:gmatch("[^\128-\191][\128-\191]*") do
    local is_mark = code_point:byte() == 204
    local index = #characters + (is_mark and 0 or 1)
    characters[index] = (characters[index] or "") .. code_point
  end
  return characters
end

-- The model: the line with each match of the needle in <>.
local function marked(line, needle, way)
  local text, wanted = characters_of(line), characters_of(needle)
  local counts = {}
  for _, character in ipairs(wanted) do
    counts[2], counts[3] =
      counts[2] or CHARACTERS[character][2], counts[3] or CHARACTERS[character][3]
  end
  local function is_match_at(at)
    for index, character in ipairs(wanted) do
      local typed, found = CHARACTERS[character], CHARACTERS[text[at + index - 1]] or {}
      for trait = 1, 3 do
        if (trait == 1 or counts[trait]) and typed[trait] ~= found[trait] then
          return false
        end
      end
    end
    return way.allows(text[at - 1], text[at + #wanted])
  end
  local parts, at = {}, 1
  while text[at] do
    local length = is_match_at(at) and #wanted
    table.insert(
      parts,
      length and "<" .. table.concat(text, "", at, at + length - 1) .. ">" or text[at]
    )
    at = at + (length or 1)
  end
  return table.concat(parts)
end

local WAYS = {
  {
    form = "%s",
    allows = function()
      return true
    end,
  },
  {
    form = "--whole-word %s",
    allows = function(before, after)
      return not CHARACTERS[before] and not CHARACTERS[after]
    end,
  },
  {
    form = "--regex (?<! )%s(?!,)",
    allows = function(before, after)
      return before ~= " " and after ~= ","
    end,
  },
}

local function made_up_text(count)
  local lines = support.made_up_lines(count, PARTS)
  -- A long text has stretches with nothing odd in them, which the library counts alone.
  for number = 1, count > 100 and count or 0 do
    lines[number] = number % 2100 < 30 and lines[number] or among({ "", ", ,", "я", "t t" })
  end
  return lines
end

local function keys(typed)
  vim.cmd("silent! normal! " .. typed:gsub("<[%a-]+>", vim.keycode))
end

local function end_undo_step()
  vim.o.undolevels = vim.o.undolevels
end

local done = { replaced = 0, listed = 0, reloads = 0 }

local function find_and_replace()
  local way, needle = among(WAYS), among(LETTERS) .. among({ "", "t", among(LETTERS) })
  local arguments, before = way.form:format(needle), support.lines()
  local expected = vim.tbl_map(function(line)
    return marked(line, needle, way)
  end, before)
  local matches = (#table.concat(expected) - #table.concat(before)) / #"<>"
  local is_listed, lists = math.random(4) == 1, vim.fn.getqflist({ nr = "$", id = 0 }).id
  vim.cmd("Skipfind " .. (is_listed and "--quickfix " or "") .. arguments)
  if vim.fn.getqflist({ nr = "$", id = 0 }).id ~= lists then
    equal(#vim.fn.getqflist(), matches, "the list for " .. arguments)
    vim.cmd("wincmd p | cclose")
  end
  equal(support.lines(), before, "the text after " .. arguments)
  if vim.fn.getreg("/") == "" then
    done.listed = done.listed + math.min(matches, 1)
    return
  end
  equal(skipfind.count({ timeout = 0 }).total, matches, "the count for " .. arguments)
  end_undo_step()
  vim.cmd("%s//<&>/g")
  for number, line in ipairs(support.lines()) do
    equal(line, expected[number], arguments .. " as " .. vim.fn.getreg("/"))
  end
  vim.cmd("silent undo")
  equal(support.lines(), before, "the text after undo")
  done.replaced = done.replaced + 1
end

local writes = 0

local function write_file(file, count)
  vim.fn.writefile(made_up_text(count), file)
  -- Neovim sees a change by the file's time.
  writes = writes + 1
  vim.uv.fs_utime(file, writes * 10, writes * 10)
end

local STEPS = {
  typing = function()
    keys(among({ "i", "A", "o", "cw" }) .. among(PARTS) .. among({ "", "<CR>" }) .. among(PARTS))
  end,
  editing = function()
    keys(among({ "x", "dd", "3J", "yyp", "v9jd", "<C-V>3jIt<Esc>", "y2100jP", "2100dd", "ggdG" }))
  end,
  undo = function()
    keys(among({ "u", "u", "<C-R>" }))
  end,
  another_program_edits = function()
    local first = math.random(0, vim.fn.line("$"))
    vim.api.nvim_buf_set_lines(0, first, first + math.random(0, 3), false, made_up_text(2))
  end,
  reload = function()
    local file = vim.api.nvim_buf_get_name(0)
    vim.cmd("silent write!")
    skipfind.count({ pattern = "t", timeout = 0 })
    write_file(file, among({ vim.fn.line("$"), 20 }))
    vim.cmd(among({ "silent checktime", "silent edit!" }))
    -- Neovim can leave the other window past the end of a shorter text, and then fails itself.
    vim.fn.win_execute(vim.fn.win_getid(3 - vim.fn.winnr()), "normal! gg")
    done.reloads = done.reloads + 1
  end,
  another_window = function()
    vim.cmd(among({ "wincmd w", "silent bnext" }))
  end,
  search = function()
    vim.o.ignorecase = math.random(2) == 1
    vim.fn.setreg("/", among(PATTERNS))
    keys(among({ "n", "N", "3n" }))
  end,
  half_a_count = function()
    skipfind.count({ pattern = among(PATTERNS), timeout = 0.001 })
  end,
  idle_time = function()
    vim.wait(2)
  end,
  find_and_replace = find_and_replace,
}
local NAMES = vim.tbl_keys(STEPS)
table.sort(NAMES)

local function check_count(pattern)
  vim.fn.line("w0") -- It brings the view up to date.
  local view, tick = vim.fn.winsaveview(), vim.b.changedtick
  local last_search = vim.fn.getreg("/")
  local count
  repeat
    count = skipfind.count({ pattern = pattern, timeout = 0.3 })
  until count.incomplete == 0
  equal({ vim.fn.winsaveview(), vim.b.changedtick }, { view, tick }, "the view and the text")
  equal(vim.fn.getreg("/"), last_search, "the last search")
  equal(count, support.count_by_vim(pattern), "the count of " .. (pattern or last_search))
end

local function story(seed, told)
  math.randomseed(seed)
  vim.cmd("silent only | silent! %bwipeout! | set noignorecase")
  vim.fn.setreg("/", "t")
  for index = 1, 2 do
    local file = vim.fn.tempname()
    write_file(file, index == 2 and seed % 3 == 0 and 4300 or 25)
    vim.cmd((index == 1 and "silent edit " or "silent split ") .. file)
  end
  for _ = 1, 30 do
    -- Several steps at a time, since a check in between could hide what the first has spoilt.
    for _ = 1, math.random(3) do
      vim.fn.cursor(math.random(vim.fn.line("$")), math.random(6))
      end_undo_step()
      table.insert(told, among(NAMES))
      STEPS[told[#told]]()
    end
    check_count(math.random(2) == 1 and among(PATTERNS) or nil)
  end
end

support.test("random stories", function()
  vim.notify = function() end ---@diagnostic disable-line: duplicate-set-field
  local first, count = tonumber(vim.env.SEED) or 1, tonumber(vim.env.STORIES) or 24
  for seed = first, first + count - 1 do
    local told = {}
    local passed, problem = pcall(story, seed, told)
    assert(passed, ("seed %d, after %s: %s"):format(seed, table.concat(told, " "), problem))
    assert(not vim.fn.execute("messages"):find("stack traceback"), vim.fn.execute("messages"))
  end
  io.write(
    ("     %d replaces, %d only listed, %d reloads\n"):format(
      done.replaced,
      done.listed,
      done.reloads
    )
  )
  assert(done.replaced > count and done.listed <= done.replaced / 10)
end)

support.finish()
