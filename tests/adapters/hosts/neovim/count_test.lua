-- count() against searchcount() with no cap.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")
local skipfind = require("skipfind")
local equal, test = support.equal, support.test

local function by_vim(pattern)
  local is_valid, count =
    pcall(vim.fn.searchcount, { pattern = pattern, maxcount = 0, timeout = 0 })
  count = is_valid and count or {}
  return { current = count.current or 0, total = count.total or 0, incomplete = 0 }
end

-- In the shortest of slices, so that pausing is tested too.
local function check(about, pattern)
  vim.fn.line("w0") -- It brings the view up to date.
  local view = vim.fn.winsaveview()
  local count
  repeat
    count = skipfind.count({ pattern = pattern, timeout = 0.2 })
  until count.incomplete == 0
  equal(vim.fn.winsaveview(), view, "the view")
  equal(count, by_vim(pattern), about)
end

local ODD_PARTS =
  vim.list_extend({ "a\204\129", "\0", "\255", "👍🏽", "ſ" }, support.PLAIN_PARTS)

test("random patterns, texts, options and cursors", function()
  math.randomseed(tonumber(vim.env.SEED) or 1)
  local wrong, by_library = {}, 0
  for round = 1, 6000 do
    local lines = support.made_up_lines(12, round % 4 == 0 and ODD_PARTS or support.PLAIN_PARTS)
    support.fill(lines)
    vim.o.ignorecase, vim.o.smartcase = math.random(2) == 1, math.random(2) == 1
    vim.o.magic = math.random(20) > 1
    vim.o.cpoptions = support.among({ "aABceFs", "aABceFs", "aABeFs", "cl" })
    vim.bo.iskeyword = support.among({ "@,48-57,_,192-255", "@,48-57,_,192-255,-,.", "a-z" })
    vim.fn.cursor(math.random(#lines), math.random(9))
    local pattern = support.made_up_pattern({ [[\1]], "a", "b", [[\n]], [[\_s]], [[\f]] })
    -- Vim's own count never ends where a match can start past the last line.
    if not (pattern:find("\\zs") and pattern:find("\\[n_]")) then
      vim.fn.setreg("/", pattern)
      local search = require("skipfind.search").of()
      by_library = by_library + (search.pattern and 1 or 0)
      local passed, problem = pcall(
        check,
        vim.inspect({ pattern, vim.o.cpoptions, vim.bo.iskeyword, search.pattern ~= nil, lines }),
        round % 2 == 0 and pattern or nil
      )
      wrong[#wrong + 1] = not passed and problem:gsub("%s*\n%s*", " ") or nil
    end
  end
  assert(#wrong == 0, #wrong .. " differ:\n" .. table.concat(wrong, "\n", 1, math.min(#wrong, 15)))
  assert(by_library > 2000, by_library)
end)

test("patterns that span lines, over several blocks", function()
  math.randomseed(3)
  support.fill(support.made_up_lines(4100, { "a", "b", " ", "é" }))
  local parts = {
    "a",
    "b",
    [[\n]],
    [[\n]],
    [[\s*]],
    "^",
    "$",
    ".",
    ".*",
    [[a\=]],
    [[\|]],
    [[\ze]],
    [[\<]],
    [[\n\=]],
    [[\_s*]],
    [[\_.]],
  }
  local crossings = { [[\n]], [[\n]], [[\n\+]], [[\_s\+]], [[\_s\{-}]], [[\_s\{2,}]] }
  local by_library = 0
  for _ = 1, 150 do
    local pattern = support.made_up_lines(1, parts)[1]
      .. support.among(crossings)
      .. support.among(parts)
    by_library = by_library + (require("skipfind.search").of(pattern).pattern and 1 or 0)
    vim.fn.cursor(math.random(4100), 2)
    check(pattern, pattern)
  end
  assert(by_library > 100, by_library)
end)

test("a match that leaves its block through blank lines", function()
  for _, blanks in ipairs({ 0, 1, 5, 150 }) do
    -- A block has 2,000 lines.
    local lines = vim.fn["repeat"]({ "x" }, 4100)
    for line = 2001, 2001 + 2 * blanks do
      lines[line] = line % 2 == 0 and "" or " \t"
    end
    lines[2000], lines[2001 + blanks], lines[2002 + 2 * blanks] = "a", "b", "c"
    support.fill(lines)
    for _, pattern in ipairs({ [[a\_s*b\_s*c]], [[a\_.\{-}c]], [[a\(\_s*[bc]\)\{2}]] }) do
      equal(skipfind.count({ pattern = pattern, timeout = 0 }).total, 1, pattern)
      vim.fn.setline(2002 + 2 * blanks, "d")
      equal(skipfind.count({ pattern = pattern, timeout = 0 }).total, 0, pattern .. ", edited")
      vim.fn.setline(2002 + 2 * blanks, "c")
    end
  end
end)

test("patterns that Vim's engines read differently", function()
  support.fill({ "aaaa", "bab abb", "ab ab" })
  for engine = 0, 2 do
    vim.o.regexpengine = engine
    for _, pattern in ipairs({
      [[\%(b\@!a\{-}\)*a]],
      [[\%(\|a\)*a]],
      [[\v(x=|a)*a]],
      [[\%(\%[xy]\|a\)*a]],
      [[\%(\.\M\)\{1,2}]],
      [[.\s\@=\h*\|.\{1,2}]],
      [[\>\c\|\s*\|\k]],
    }) do
      check(engine .. " " .. pattern, pattern)
    end
  end
  vim.o.regexpengine = 0
end)

test("* ignores 'smartcase', and / does not", function()
  support.fill({ "Foo foo FOO" })
  vim.o.ignorecase, vim.o.smartcase = true, true
  vim.cmd("silent normal! gg*")
  equal(skipfind.count().total, 3, "after *")
  vim.cmd([[silent normal! /\<Foo\>]] .. "\r")
  equal(skipfind.count().total, 1, "after /")
end)

test("every kind of edit, in several large buffers", function()
  math.randomseed(2)
  local buffers = {}
  for index = 1, 2 do
    vim.cmd.edit(vim.fn.tempname())
    support.fill(
      support.made_up_lines(7000, index == 1 and support.PLAIN_PARTS or { "ab", " ", "a", "b" })
    )
    vim.fn.setline(3000, "ab\204\129 ab")
    vim.cmd("silent write")
    buffers[index] = vim.api.nvim_get_current_buf()
  end
  local edits = {
    "normal! J",
    "normal! 900J",
    "normal! gq300j",
    ".,+2500sort",
    "g/ba/d",
    "undo",
    "redo",
    "edit!",
    "normal! \22" .. "40jIab\27",
    "normal! dd",
    "normal! yyp",
    "normal! oab\27",
    ".,+9move 0",
    "%s/ab/a\\rb/",
    "%d",
    "undo",
    "normal! Gdd",
    "normal! 3000dd",
    "%!cat",
    "normal! >50j",
    "earlier 2",
    "$put ='ab'",
  }
  for round = 1, 150 do
    vim.cmd.buffer(support.among(buffers))
    local done = {}
    for place = 1, math.random(3) do
      done[place] = vim.fn.line("$") < 50 and "edit!" or support.among(edits)
      vim.fn.cursor(math.random(vim.fn.line("$")), 1)
      vim.cmd("silent! " .. done[place])
    end
    check(table.concat(done, " | "), round > 100 and [[b\na]] or [[\<ab]])
  end
end)

test("what depends on the editor's state is left to Vim", function()
  support.fill({ "a a", "a a", "a a" })
  vim.cmd("normal! 2GV\27")
  for _, pattern in ipairs({ [[\%Va]], [[\%>1la]], [[\%#a]], [[\(]] }) do
    check(pattern, pattern)
  end
end)

test("a buffer's copy goes with the buffer", function()
  vim.cmd.enew()
  support.fill(vim.fn["repeat"]({ ("word "):rep(20) }, 100000))
  local function megabytes()
    collectgarbage()
    collectgarbage()
    return collectgarbage("count") / 1024
  end
  for line = 1, 100000, 500 do
    vim.fn.setline(line, "line " .. line)
  end
  local before = megabytes()
  skipfind.count({ pattern = "word", timeout = 0 })
  assert(megabytes() - before > 8)
  vim.cmd("bwipeout!")
  assert(megabytes() - before < 1)
end)

test("status()", function()
  vim.fn.setreg("/", "")
  equal(skipfind.status(), "", "with no search")
  support.fill({ ("a"):rep(1234) })
  vim.cmd("silent normal! gg0l/a\r")
  skipfind.count({ timeout = 0 })
  equal(skipfind.status(), "3 of 1,234", "after a search")
end)

support.finish()
