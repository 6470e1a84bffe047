-- :Skipfind's options, judged by what :s// then changes.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")
local equal, test = support.equal, support.test

local ACUTE, DIAERESIS = "\204\129", "\204\136"
local OHM, KELVIN = "\226\132\166", "\226\132\170"
local LISTED = "skipfind: Listed only: no Vim pattern has just these matches"
local ONLY_DELETES =
  "skipfind: Unless it deletes, :s// leaves out a match that starts where another ends"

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

test("an accent counts however it is typed, in any script", function()
  for _, escape in ipairs({ [[\N{U+E9}]], [[\351]], [[\o{351}]], "[\\351]", [[\xE9]] }) do
    finds("--regex " .. escape, "<é> e è")
  end
  for _, escape in ipairs({ [[\%d233]], [[\%o351]], [[\v%d233]], [[\v%xe9]], "[\\d233]" }) do
    finds("--vim " .. escape, "<é> e è")
  end
  finds([[--regex e\\x]], [[<é\x>]])
  finds([[--vim e\d]], "<é1>")
  finds("ज़", "<ज़> ज")
  finds("\224\165\155", "<\224\165\155> ज")
  finds("ज", "<ज़> <ज>")
  finds("ۀ", "<ۀ> ە")
  finds("ɛ" .. ACUTE, "<ɛ" .. ACUTE .. "> ɛ")
  finds("ɛ", "<ɛ" .. ACUTE .. "> <ɛ>")
end)

test("of two letters that differ only by an accent, one counts as having it", function()
  local compile, flags = require("skipfind.pattern").compile, require("skipfind.flags")
  local characters = vim.tbl_map(vim.fn.nr2char, vim.fn.range(0x41, 0x1FFF))
  vim.list_extend(characters, vim.tbl_map(vim.fn.nr2char, vim.fn.range(0xFB1D, 0xFB4F)))
  local all, letter = table.concat(characters, "\n"), assert(compile([[\p{L}]], flags.regex))
  local strict, first_of = flags.ignore_case + flags.canonical, {}
  for _, character in ipairs(characters) do
    local query = letter:find(character, 0) and require("skipfind.query").read(character)
    if query and query.options.ignore_accents then
      local class = assert(compile(character, strict + flags.ignore_accents)):find(all, 0) or 0
      first_of[class] = first_of[class] or character
      assert(
        assert(compile(first_of[class], strict)):find(character, 0),
        first_of[class] .. character
      )
    end
  end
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

test("a regex's groups are the library's, or the matches are only listed", function()
  for _, case in ipairs({
    { [[^(\w+)\W*(.*)$]], "André Dupont\nZoé Émile", "Dupont, André\nÉmile, Zoé" },
    { [[(\w+) ?(.*)]], "Zoë Smith", "Smith, Zoë" },
    { [[(\w+)\n(\w*).*]], "a\nZoë", "Zoë, a" },
    { [[^(cafe )?(.*)]], "café noir" },
    { [[(.*?)\s(.*)]], "a\194\160b c" },
    { [[^(.{3})(.*)]], "سلام عليكم" },
    { [[^(.{3})(.*)\n]], "سلام عليكم\nx" },
  }) do
    run("--regex " .. case[1], case[2])
    equal(said, not case[3] and LISTED or nil, case[1])
    vim.cmd([[cclose | silent! %s//\2, \1/]])
    equal(table.concat(support.lines(), "\n"), case[3] or case[2], case[1])
  end
end)

test("Vim's own ways with case change no match", function()
  finds("--regex [[:upper:]]{2,}", "the <NASA> report")
  finds("--regex ^[[:lower:]]", "Hello\n<w>orld")
  finds("--regex ([[:upper:]])", "<H>ello")
  finds("--vim [[:upper:]]", "<H>ello")
  finds("--regex [[:upper:]]\\n.", "a\nb <C\nd>")
  finds([[--regex \d+ ω]], "R = <5 " .. OHM .. "> at most")
  finds([[--regex \d+ k]], "at <300 " .. KELVIN .. "> or so")
  finds([[--regex a\nk]], "<a\n" .. KELVIN .. "> or so")
  finds("--regex ist", "Es <iſt> gut")
  finds("--regex straße", "<STRAẞE> <straße>")
end)

test("no more is taken where Vim joins characters", function()
  finds("--regex ^.{3}", "<سلا>م عليكم")
  finds([[--regex \n.{3}]], "x<\nسلا>م عليكم")
  finds("--regex ^..", "<🇫🇷>ab")
  finds([[--regex (?!e)\w]], "<A>e" .. ACUTE .. " <b>")
end)

test("no match is dropped in silence", function()
  finds("--regex agac", "<ağac>ı <agac>")
  finds("--regex احم", "<أحم>ل <احم>")
  finds("--regex ete", "<été>\194\173s <ete>")
  finds("--regex ete", "<été>\226\128\142 <ete>")
  for _, case in ipairs({
    { "❤", "❤️ ❤", "❤️ X" },
    { "क", "कु क", "कु X" },
    { "--overlapping aa", "aaa", "Xa" },
    { [[--regex \b]], "a", "Xa" },
  }) do
    run(case[1], case[2])
    equal(
      said,
      "skipfind: n and :s// leave out 1 of the 2 matches; --quickfix lists them all",
      case[1]
    )
    vim.cmd("s//X/g")
    equal(support.lines(), { case[3] }, case[1])
  end
  run("❤", "I ❤️ it")
  equal({ said, #vim.fn.getqflist() }, { LISTED, 1 }, "none that Vim can match")
  vim.cmd("cclose")
end)

test("a regex that is empty or spans lines is handed over beside odd characters", function()
  finds("--regex ^", "<>a 🐍\n<>\n<>e" .. ACUTE)
  finds("--regex .*", "<a 🐍>\n<>\n<b>")
  run([[--regex \n\n+]], "🐍\n\n\nb\n\ne" .. ACUTE)
  vim.cmd([[%s//\r/]])
  equal(support.lines(), { "🐍", "b", "e" .. ACUTE }, "blank lines")
  run([[--regex ^(.+)(\n\1)+$]], "a\na\n🐍\nb\nb\nb")
  vim.cmd([[%s//\1/]])
  equal(support.lines(), { "a", "🐍", "b" }, "repeated lines")
end)

test("a pattern that would see the lines that :s has joined is told of, or refused", function()
  run([[--regex ^.*\bDEBUG\b.*\n]], "a DEBUG\nb DEBUG\nc")
  equal(said, ONLY_DELETES, "the message")
  vim.cmd("%s///")
  equal(support.lines(), { "c" }, "deleted")
  run([[--regex (?<!x)(a)\n]], "a\na\nxa\nb")
  equal(said, LISTED, "a look-behind")
  vim.cmd("cclose")
end)

test("a regex that would hold Vim up for ever is only listed", function()
  run("--regex (a+)+b", "ab\n" .. ("a"):rep(60) .. " b")
  equal({ said, #vim.fn.getqflist() }, { LISTED, 1 }, "the list")
  vim.cmd("cclose")
end)

test("random regexes: :s// takes the library's matches, or the user is told", function()
  local parts = {
    "a",
    "e",
    "k",
    "s",
    "A",
    " ",
    " ",
    "é",
    "e" .. ACUTE,
    "ſ",
    KELVIN,
    "لا",
    "ل",
    "🇫🇷",
    "❤️",
    "\0",
    "1",
  }
  local atoms =
    { "a", "e", "k", "s", ".", ".", " ", [[\w]], [[\W]], [[\S]], "[^a]", "[[:upper:]]", [[\n]] }
  local function made_up(depth)
    local regex = ""
    for _ = 1, math.random(3) do
      local kind = math.random(10)
      local part = kind <= 2 and depth < 1 and "(" .. made_up(1) .. ")" or support.among(atoms)
      part = part .. support.among({ "", "", "", "*", "+", "?", "{2}", "*?" })
      regex = regex
        .. (kind == 10 and support.among({ "^", "$", [[\b]], "(?!e)", "(?<=a)" }) or part)
    end
    return regex
  end
  math.randomseed(tonumber(vim.env.SEED) or 1)
  local replaced = 0
  for _ = 1, tonumber(vim.env.REGEXES) or 1000 do
    local arguments = "--regex " .. made_up(0)
    local text = table.concat(support.made_up_lines(3, parts), "\n")
    run(arguments, text)
    vim.cmd("cclose")
    local held = require("skipfind.held").of(vim.api.nvim_get_current_buf())
    local pattern = assert(require("skipfind.query").read(arguments)).pattern
    -- Each match becomes its length and that of its first group.
    local expected, count, covered = "", 0, nil
    for start, stop, groups in pattern:matches_with_groups(held.text, 0, held.text.length) do
      if stop > start or start ~= covered then
        local mark = ("<%d,%d>"):format(stop - start, groups and #groups[1] or 0)
        expected, count = expected .. text:sub((covered or 0) + 1, start) .. mark, count + 1
      end
      covered = stop
    end
    if vim.fn.getreg("/") ~= "" then
      local about = ("%s on %q as %s"):format(arguments, text, vim.fn.getreg("/"))
      vim.cmd([[silent %s//\=printf("<%d,%d>", len(submatch(0)), len(submatch(1)))/g]])
      local got = table.concat(support.lines(), "\n")
      if said == ONLY_DELETES then
        assert(select(2, got:gsub("<", "")) < count, about)
      elseif said then
        equal(count - select(2, got:gsub("<", "")), tonumber(said:match("leave out (%d+)")), about)
      else
        equal(got, expected .. text:sub(covered + 1), about)
      end
      replaced = replaced + 1
    else
      assert(said, arguments)
    end
  end
  assert(replaced > 400, replaced)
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

test("a mistake is explained, and leaves no earlier search for :s//", function()
  run("--regex a(", "a")
  equal(said, "skipfind: Missing closing parenthesis.", "the message")
  equal(vim.fn.getreg("/"), "", "the last search")
  assert(not pcall(vim.cmd, "s//x/"))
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

test("each buffer has its own 'iskeyword'", function()
  support.fill({ "foo-bar foo" })
  local plain = vim.api.nvim_get_current_buf()
  vim.cmd("hide enew | setlocal iskeyword+=-")
  run("--all-buffers --whole-word foo", "foo-bar foo")
  equal({ said, #vim.fn.getqflist() }, { nil, 3 }, "the list")
  vim.cmd("cclose | silent cfdo %s//X/g")
  equal(support.lines(), { "foo-bar X" }, "with - as a letter")
  equal(vim.fn.getbufline(plain, 1), { "X-bar X" }, "without")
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
