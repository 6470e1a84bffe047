-- count() against searchcount() with no cap.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")
local skipfind = require("skipfind")
local equal, test = support.equal, support.test

-- In the shortest of slices, so that pausing is tested too.
local function check(about, pattern)
  vim.fn.line("w0") -- It brings the view up to date.
  local view = vim.fn.winsaveview()
  local count
  repeat
    count = skipfind.count({ pattern = pattern, timeout = 0.2 })
  until count.incomplete == 0
  equal(vim.fn.winsaveview(), view, "the view")
  equal(count, support.count_by_vim(pattern), about)
end

local ODD_PARTS = vim.list_extend(
  { "a\204\129", "\0", "\255", "👍🏽", "👍", "©", "ſ" },
  support.PLAIN_PARTS
)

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

test("after :s its pattern is counted, and stays the last one", function()
  support.fill({ "foo Bar Bar Bar\204\129 Bar" })
  vim.o.ignorecase, vim.o.smartcase = true, true
  vim.cmd("silent normal! /foo\r")
  vim.cmd([[s/\(B\)\1\=ar/x/]])
  check("the last pattern")
  skipfind.count({ pattern = [[\%#F]], timeout = 0 })
  equal(vim.fn.getreg("/"), [[\(B\)\1\=ar]], "the last pattern")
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

test("a match that starts on a later line than its attempt", function()
  math.randomseed(4)
  support.fill(support.made_up_lines(4100, { "", "", "", "a", " " }))
  vim.fn.append("$", "")
  for _, pattern in ipairs({ [[\n\zs\S]], [[\S\n\zs\S]], [[^\n\+\zsa]], [[a\_s*\zsa]] }) do
    for _, line in ipairs({ 1, 2, 500, 501, 502, 2000, 2001, 4101 }) do
      vim.fn.cursor(line, 1)
      check(pattern .. " on line " .. line, pattern)
    end
  end
end)

test("plain words among odd characters, few and many", function()
  math.randomseed(5)
  local odd_parts =
    { "\204\129", "\226\128\141", "👍", "🏽", "🇩", "\0", "\233", "ſ", "İ", "ل", "ا" }
  for round = 1, 150 do
    local parts = { "a", "s", "i", "é", " ", "A", support.among(odd_parts) }
    local lines = support.made_up_lines(round % 25 == 0 and 2500 or 10, parts)
    support.fill(lines)
    vim.o.ignorecase = math.random(2) == 1
    vim.fn.cursor(math.random(#lines), 3)
    for _, pattern in ipairs({ "a", "s", "i", "é", "a s", "ا", [[\<a]], "a.", "[^a]s" }) do
      check(vim.inspect({ pattern, vim.o.ignorecase, vim.list_slice(lines, 1, 10) }), pattern)
    end
  end
end)

test("an edit does not hide a reload", function()
  local file = vim.fn.tempname()
  vim.fn.writefile(vim.fn["repeat"]({ "word" }, 4001), file)
  vim.cmd.edit(file)
  check("at first", "word")
  vim.fn.writefile(vim.fn["repeat"]({ "nothing" }, 4001), file)
  vim.cmd("silent checktime")
  vim.fn.setline(1, "word")
  equal(skipfind.count({ pattern = "word", timeout = 0 }).total, 1, "the total")
end)

test("counts in one buffer all end, asked for in turn or left to idle time", function()
  support.fill({ ("a b c "):rep(100000) })
  vim.cmd.split()
  vim.fn.cursor(1, 500000)
  local function are_all_done()
    local are_done = true
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      for _, pattern in ipairs({ "a", [[b\=]], [[\<c]] }) do
        vim.api.nvim_win_call(window, function()
          are_done = skipfind.count({ pattern = pattern, timeout = 0.001 }).incomplete == 0
            and are_done
          collectgarbage("step")
        end)
      end
    end
    return are_done
  end
  assert(not are_all_done())
  assert(vim.wait(60000, are_all_done, 50), "they hold one another up")
  equal(skipfind.count({ pattern = "a" }).total, 100000, "the total")
  vim.cmd.only()
end)

test("a buffer's copy goes with the buffer", function()
  support.fill({ "word" })
  skipfind.count({ pattern = "word", timeout = 0 })
  local text = require("skipfind.held").of(vim.api.nvim_get_current_buf()).text
  equal(text:read(0, 5), "word\n", "the copy")
  vim.cmd("bwipeout!")
  assert(not pcall(text.read, text, 0, 5))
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
