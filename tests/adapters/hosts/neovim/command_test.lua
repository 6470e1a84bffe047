-- :Skipfind's options, judged by what :s// then changes.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")
local equal, test = support.equal, support.test

local ACUTE, DIAERESIS = "\204\129", "\204\136"

local said
vim.notify = function(message) ---@diagnostic disable-line: duplicate-set-field
  said = message
end

local function run(arguments, text)
  said = nil
  support.fill(vim.split(text, "\n"))
  vim.fn.setreg("/", ".")
  vim.cmd("Skipfind " .. arguments)
end

-- The matches are marked in the text as <match>.
local function finds(arguments, marked)
  run(arguments, (marked:gsub("[<>]", "")))
  equal(said, nil, arguments)
  vim.cmd([[%s//<&>/g]])
  equal(table.concat(support.lines(), "\n"), marked, arguments)
end

test("a typed accent counts, as a capital does", function()
  finds("été", "<été> <Été> ète ête ete <e" .. ACUTE .. "te" .. ACUTE .. ">")
  finds("e" .. ACUTE .. "te" .. ACUTE, "<été> ète ete")
  finds("ete", "<été> <Été> <ète> <ete>")
  finds("Ete", "été <Été>")
  finds("łódź", "<Łódź> lodz")
  finds("όχι", "<όχι> οχι")
  finds("зеленый", "<зелёный> <зеленый>")
  finds("зелёный", "<зелёный> зеленый")
  finds("--regex ét.", "<été> ète")
  finds([[--escapes \u{E9}]], "<é> e")
  finds("--ignore-accents été", "<été> <ète>")
  finds("--no-ignore-accents cafe", "<cafe> cafe" .. ACUTE .. " café")
end)

test("decomposed text and CRLF give what clean text does", function()
  finds("Tür", "<Tür> <Tu" .. DIAERESIS .. "r> Tur")
  finds([[--regex Tür_\d+]], "<Tür_1> <Tu" .. DIAERESIS .. "r_22>")
  finds("하", "<하> <\225\132\146\225\133\161> \225\132\146\225\133\161\225\134\168")
  finds("--regex a$", "a <a>\r\na <a>\nab")
  finds("--vim a$", "a <a>\r\na <a>\nab")
  run([[--escapes a\nb]], "a\r\nb a\nb")
  vim.cmd([[%s//x/g]])
  equal(support.lines(), { "x x" }, "across line ends")
end)

test("each option", function()
  finds("--whole-word cat", "<cat> cats <Cat>, bobcat «<cat>» 用<cat>写")
  finds("--whole-word cat", "<cat> cat_ cat1 <cat>×2")
  finds("--whole-word run(", "<run(>x) rerun(")
  finds("--ignore-case Cat", "<cat> <CAT>")
  finds("--no-smart-case cat", "<cat> Cat")
  finds("--full-fold strasse", "<Straße>")
  finds("--turkic --no-ignore-accents il", "<İl> IL")
  finds("--ignore-typography we'll", "<we’ll>")
  finds("--any-spacing a b", "<a \t b> <a b> ab")
  finds("--compatibility define", "<deﬁne>")
  finds('--any-term one "two three"', "<one> two <two three>")
  finds("--overlapping aa", "<aa>a")
  finds("--typos receive", "<recieve> <receive> receivership")
  finds("--any-style pageSize", "<page_size> <PAGE-SIZE> <pageSize> page.size")
end)

test("a replacement can keep each match's case and naming style", function()
  run("cafe", "café Café CAFÉ")
  vim.cmd([[s//\=SkipfindKeepCase("thé")/g]])
  equal(support.lines(), { "thé Thé THÉ" }, "the case")
  run("--any-style pageSize", "pageSize page_size page-size PAGE_SIZE")
  vim.cmd([[s//\=SkipfindKeepCase("rowLimit")/g]])
  equal(support.lines(), { "rowLimit row_limit row-limit ROW_LIMIT" }, "the style")
end)

test("a regex keeps its context and its groups", function()
  finds([[--regex \d+(?=px)]], "<10>px 10em <200>px")
  finds([[--regex (?<!\$)\b\w{3}\b]], "$abc <abc> <été> abcd")
  finds([[--regex ^ete]], "<été> été\n<ete>")
  finds([[--regex \p{Lu}\p{Ll}(?=..!)]], "<Ab>cd! Abcd? Ab")
end)

test("a regex's groups serve :s", function()
  run([[--regex (\w+)@(\w+)]], "josé@here x@y")
  vim.cmd([[s//\2 \1/g]])
  equal(support.lines(), { "here josé y x" }, "swapped")
  run([[--vim \(a\+\)\(b\)]], "aab")
  vim.cmd([[s//\2\1/g]])
  equal(support.lines(), { "baa" }, "swapped")
end)

test("what no pattern of Vim's can stand for is listed, and :s// changes nothing", function()
  local spellings = vim.tbl_map(function(bits)
    return (vim.fn.printf("%08b", bits):gsub(".", { ["0"] = "e", ["1"] = "é" }))
  end, vim.fn.range(256))
  for _, case in ipairs({
    { "eeeeeeee", table.concat(spellings, "\n"), 256 },
    { "--regex (ete)s", "étés etes", 2 },
  }) do
    run(case[1], case[2])
    equal(#vim.fn.getqflist(), case[3], case[1])
    assert(said:find("Listed only"), said)
    vim.cmd("cclose")
    assert(not pcall(vim.cmd, [[%s//\1/g]]))
  end
end)

test("a word that is no option is the needle", function()
  finds("--main-colour: red", "<--main-colour: red>")
  finds("-- note", "<-- note> note")
  finds("--regex", "<--regex>")
  finds("--ignore-case -- --regex a", "<--regex a> a")
  finds("a  b ", "<a  b >a b")
end)

test("g:skipfind_loose sets the defaults", function()
  vim.g.skipfind_loose = { whole_word = true, ignore_accents = true, ignore_case = true }
  finds("Été", "<été> étés ete")
  finds("--no-whole-word ete", "<été>s")
  vim.g.skipfind_loose = { colour = true }
  run("a", "a")
  vim.g.skipfind_loose = nil
  equal(said, "skipfind: g:skipfind_loose has no option colour", "the message")
end)

test("a mistake is explained, and changes nothing", function()
  run("--regex a(", "a")
  equal(said, "skipfind: Missing closing parenthesis.", "the message")
  equal(vim.fn.getreg("/"), ".", "the last search")
end)

test("no matches: the near miss is named, and waits in the history", function()
  for needle, text in pairs({
    ["Wiśniewska"] = "Wisniewska",
    Cat = "cat",
    recieve = "receive",
    [ [[\d\+]] ] = "12",
    [ [[--vim \d{2}]] ] = "12",
    ["--regex a+b"] = "a+b",
    page_size = "pageSize",
  }) do
    run(needle, text)
    assert(said:find("No matches. 1 ", 1, true), said)
    equal(vim.fn.getreg("/"), "", "the last search")
    vim.cmd(vim.fn.histget(":"))
    equal(vim.fn.matchstr(text, vim.fn.getreg("/")), text, vim.fn.histget(":"))
  end
  run("zebra", "a")
  equal(said, "skipfind: No matches for zebra", "the message")
end)

test("the quickfix list, of one buffer and of all", function()
  local function entries()
    return vim.tbl_map(function(entry)
      return { vim.fn.bufname(entry.bufnr):sub(-1), entry.lnum, entry.col, entry.end_col }
    end, vim.fn.getqflist())
  end
  local other = vim.fn.tempname() .. "b"
  vim.fn.writefile({ "", "x cafe\r" }, other)
  vim.cmd.edit(vim.fn.tempname() .. "a")
  vim.cmd.badd(other)
  run("--quickfix cafe", "Café café\0\n" .. ("é"):rep(500) .. "cafe" .. ("é"):rep(500))
  local own = { { "a", 1, 1, 6 }, { "a", 1, 7, 12 }, { "a", 2, 1001, 1005 } }
  equal(entries(), own, "one buffer")
  local cut = "…" .. ("é"):rep(40) .. "cafe" .. ("é"):rep(77) .. "…"
  equal(vim.fn.getqflist()[3].text, cut, "a long line")
  vim.cmd("cclose | Skipfind --all-buffers cafe")
  equal(entries(), vim.list_extend(own, { { "b", 2, 3, 7 } }), "all buffers")
  vim.cmd("cclose | silent cfdo %s//tea/g")
  equal(support.lines(), { "", "x tea\r" }, "the other buffer")
end)

test("every flag of the header is an option, and the help names it", function()
  local header = vim.fn.readblob(support.root .. "/plugin_api/include/skipfind/skipfind.h")
  local flags = {}
  for name, place in header:match("SKF_IGNORE_CASE.-};"):gmatch("SKF_([%u_]+) = 1 << (%d+)") do
    flags[name:lower()] = 2 ^ tonumber(place)
  end
  equal(require("skipfind.flags"), flags, "the flags")
  local help = vim.fn.readblob(support.folder .. "/doc/skipfind.txt")
  local options = vim.fn.getcompletion("Skipfind --", "cmdline")
  assert(#options > vim.tbl_count(flags))
  for _, option in ipairs(options) do
    assert(help:find(option, 1, true), option)
  end
end)

support.finish()
