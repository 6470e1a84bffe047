-- A plain Neovim with the packaged folder, by a user's keys.
local support = dofile(vim.fs.dirname(_G.arg[0]) .. "/support.lua")

local LABEL =
  [[vim.tbl_get(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true }), 1, 4, "virt_text", 1, 1) or ""]]
local ROW =
  [[vim.trim(vim.iter(vim.fn.range(1, 80)):map(function(column) return vim.fn.screenstring(%s, column) end):join(""))]]
local LINES = "vim.api.nvim_buf_get_lines(0, 0, -1, true)"
local CURSOR = "vim.api.nvim_win_get_cursor(0)"

local function test(name, lines, body, ...)
  local options = { ... }
  support.test(name, function()
    local child = support.start_child(unpack(options))
    child.lua("vim.api.nvim_buf_set_lines(0, 0, -1, true, ...)", lines)
    child.lua("_G.said = {}; vim.notify = function(message) table.insert(said, message) end")
    local passed, problem = pcall(body, child)
    local last_error = child.lua("return vim.v.errmsg")
    child.stop()
    assert(passed, problem)
    support.equal(last_error, "", "v:errmsg")
  end)
end

test("shows a whole count with no set-up, and loads nothing before", { "x" }, function(child)
  child.lua([[vim.fn.append(1, vim.fn["repeat"]({ "a word" }, 1204551))]])
  child.keys("j")
  child.expect(CURSOR, { 2, 0 })
  child.expect([[package.loaded["skipfind.library"] == nil]], true)
  child.keys("/word<CR>nn")
  child.expect(LABEL, " 3 of 1,204,551 ")
  child.keys("dd")
  child.expect(LABEL, " 3 of 1,204,550 ")
  child.keys(":noh<CR>")
  child.expect(LABEL, "")
end)

local PROSE = { "none", "Résumé, resume", "re\204\129sume\204\129 a/b\\" }

test(":Skipfind hands its matches to n, cgn and :s", PROSE, function(child)
  child.keys(":Skipfind resume<CR>")
  child.expect(CURSOR, { 2, 0 })
  child.expect("require('skipfind').status()", "1 of 3")
  child.keys("nn")
  child.expect(CURSOR, { 3, 0 })
  child.expect(LINES, PROSE)
  child.keys("cgnx<Esc>:%s//y/g<CR>")
  child.expect(LINES, { "none", "y, y", "x a/b\\" })
  child.keys("gg:Skipfind<CR>a/b\\<CR>")
  child.expect(CURSOR, { 3, 2 })
end)

test("Escape restores the view and the last search", PROSE, function(child)
  child.keys("/one<CR>:Skipfind Resume")
  child.expect("vim.fn.getcmdline()", "Skipfind Resume")
  child.keys("<Esc>")
  child.expect("vim.fn.mode()", "n")
  child.expect(CURSOR, { 1, 1 })
  child.expect("vim.fn.getreg('/')", "one")
end)

test("a long search goes on between keys", { "x" }, function(child)
  child.lua(
    [[vim.fn.append(1, vim.fn["repeat"]({ "a word" }, 500000)); vim.fn.append("$", "Café")]]
  )
  child.keys(":Skipfind cafe")
  child.expect("vim.fn.getcmdline()", "Skipfind cafe")
  child.keys("<CR>")
  child.expect(CURSOR, { 500002, 0 })
end)

test("a key cancels a long search", { "x", "y" }, function(child)
  child.lua([[vim.fn.append(2, vim.fn["repeat"]({ "a word" }, 500000))]])
  child.keys(":Skipfind --quickfix word")
  child.expect("vim.fn.getcmdline()", "Skipfind --quickfix word")
  child.keys("<CR>")
  child.expect("vim.fn.getqflist({ size = 0 }).size > 0", true)
  child.keys("j")
  child.expect(ROW:format(24), "The search was cancelled")
  child.expect("vim.fn.getqflist({ title = 0 }).title", ":Skipfind --quickfix word (incomplete)")
end)

test(":s// during a long search does not take the search before it", { "keep" }, function(child)
  child.lua([[vim.fn.append(1, vim.fn["repeat"]({ "a word" }, 500000))]])
  child.keys("/keep<CR>:Skipfind --quickfix word")
  child.expect("vim.fn.getcmdline()", "Skipfind --quickfix word")
  child.keys("<CR>")
  child.expect("vim.fn.getqflist({ size = 0 }).size > 0", true)
  child.keys(":silent! 1,3s//x/g | let done = 1 | let v:errmsg = ''<CR>")
  child.expect("vim.g.done", 1)
  child.expect("vim.fn.getline(1, 2)", { "keep", "a word" })
end)

test("the label follows any search", { "a foo", "b foo", "c", "d foo" }, function(child)
  for _, case in ipairs({
    { "gg/foo/e<CR>n", " 2 of 3 " },
    { ":", "" },
    { "<Esc>", " 2 of 3 " },
    { "0", "" },
    { [[gg/\n\zs\S<CR>nn]], " 3 of 3 " },
    { [[gg/ \zsfoo<CR>j]], " 2 of 3 " },
    { "gg0/foo/+1<CR>", " 1 of 3 " },
    { ":set nohlsearch<CR>gg0?foo<CR>", " 3 of 3 " },
    { "l", "" },
    { "n", " 3 of 3 " },
    { "n", " 2 of 3 " },
    { "0fn", "" },
    { "gg0:Skipfind foo<CR>", " 1 of 3 " },
  }) do
    child.keys(case[1])
    child.expect(LABEL, case[2])
  end
end)

test("the label is whole, and leaves the match in sight", { "" }, function(child)
  child.lua("vim.o.number = true")
  for _, wraps in ipairs({ true, false }) do
    child.lua("vim.o.wrap = ...", wraps)
    for _, length in ipairs({ 62, 64, 65, 66, 67, 72, 73, 145, 3000 }) do
      for _, line in ipairs({ ("-"):rep(length) .. "foo", " foo" .. ("-"):rep(length - 1) }) do
        child.lua("vim.fn.setline(1, ...)", line)
        child.keys(":noh<CR>0")
        child.expect(LABEL, "")
        child.keys("/foo<CR>")
        local row = ROW:format("vim.fn.winline()")
        child.expect(row .. [[:match("1 of 1")]], "1 of 1")
        child.expect("vim.fn.screenstring(vim.fn.winline(), vim.fn.wincol())", "f")
      end
    end
  end
end)

test("the label is whole beside inline virtual text", { "foo" .. ("-"):rep(60) }, function(child)
  child.lua([[vim.api.nvim_buf_set_extmark(0, vim.api.nvim_create_namespace(""), 0, 63, {
    virt_text = { { ": inlay hint" } }, virt_text_pos = "inline" })]])
  child.keys("/foo<CR>")
  child.expect(ROW:format(1), "foo" .. ("-"):rep(60) .. ": inlay h 1 of 1")
end)

test("the label covers no part of a long match", { "" }, function(child)
  local function shows(line, keys, rows)
    child.lua("vim.fn.setline(1, ...)", line)
    child.keys(keys)
    child.expect(("{ %s, %s }"):format(ROW:format(1), ROW:format(2)), rows)
  end
  local long = ("x"):rep(66)
  shows(("-"):rep(10) .. long, [[/x\+<CR>]], { "1 of 1 --" .. long, "~" })
  shows(long .. ("-"):rep(10), [[/x\+/e<CR>]], { long .. "------ 1 of 1", "~" })
  shows(("x"):rep(78), [[/x\+<CR>]], { ("x"):rep(78), "1 of 1" })
end)

test("the label is only in the current window", { "a foo", "b foo" }, function(child)
  child.keys(":split<CR>/foo<CR>")
  local other = ROW:format("vim.fn.win_screenpos(2)[1]")
  local rows = ("{ %s, %s }"):format(ROW:format(1), other)
  child.expect(rows, { "a foo  1 of 2", "a foo" })
  child.keys("<C-W>wn")
  child.expect(rows, { "a foo", "a foo  1 of 2" })
end)

test("the label reads the same under 'rightleft'", { "foo" }, function(child)
  child.keys(":set rightleft<CR>:call append(1, repeat(['foo'], 11))<CR>/foo<CR>N")
  child.expect(ROW:format(1), "1 of 12  oof")
  child.lua("vim.fn.setline(1, ...)", "foo" .. ("-"):rep(75))
  child.keys("nN")
  child.expect(ROW:format(1), "1 of 12 " .. ("-"):rep(68) .. "oof")
  child.lua("vim.fn.setline(1, ...)", ("-"):rep(75) .. "foo")
  child.keys("jN")
  child.expect(ROW:format(1), "oof" .. ("-"):rep(66) .. " 1 of 12")
end)

test("the preview paints every match on the screen", { "" }, function(child)
  child.lua([[vim.o.wrap = false; vim.fn.setline(1, vim.fn["repeat"]({ ("é "):rep(2000) }, 30))]])
  child.keys(":Skipfind e")
  local is_painted = "vim.fn.screenattr(%d, 79) ~= vim.fn.screenattr(1, 2)"
  child.expect(is_painted:format(1) .. " and " .. is_painted:format(22), true)
  child.keys("<Esc>")
  child.expect(is_painted:format(22), false)
end)

for name, path in pairs({ missing = "/nowhere/libskipfind.so", ["not skipfind"] = _G.arg[0] }) do
  test(
    "a library that is " .. name .. " gives one message, and Vim counts",
    { "a a" },
    function(child)
      child.keys("/a<CR>/ a<CR>")
      child.expect("require('skipfind').count().total", 1)
      child.expect(("#said == 1 and said[1]:match(%q)"):format(name), name)
    end,
    "--cmd",
    ("let g:skipfind_library = '%s'"):format(path)
  )
end

local late = vim.fn.tempname()
test("a library that is built after the first search is taken up", { "a é" }, function(child)
  child.keys("/a<CR>")
  child.expect("#said", 1)
  assert(vim.uv.fs_symlink(vim.fn.fnamemodify(support.folder, ":p") .. "lib/libskipfind.so", late))
  child.keys(":Skipfind e<CR>")
  child.expect("vim.fn.col('.')", 3)
end, "--cmd", ("let g:skipfind_library = '%s'"):format(late))

test("has help and a health check", { "" }, function(child)
  child.keys(":help :Skipfind<CR>")
  child.expect("vim.fn.expand('%:t')", "skipfind.txt")
  child.lua("vim.cmd('silent checkhealth skipfind')")
  child.expect("vim.fn.search('The library works') > 0", true)
end)

support.finish()
